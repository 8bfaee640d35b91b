#include "oracles/verifier/feasibility.hpp"

#include "oracles/verifier/bounds.hpp"

namespace ladder::detail {
namespace {

/// A number with the sign of excess(lift), which is a value less its bound.
template <class N, class Excess>
[[gnu::noinline]] double lead_over(const N& bound, const Excess& excess) {
  return is_finite_value(bound) ? sign_of(excess) : -nearest_double(bound);
}

/// One end of the values that a running sum can reach: the last bound that cut it, plus the bounds
/// of the variables since.
template <class Bound>
struct ReachableEnd {
  explicit ReachableEnd(const Bound& of_variable) : bound(of_variable), sum(of_variable) {}

  void add(std::size_t i) {
    finite = finite && is_finite_value(bound(i));
    if (finite) sum.add_next();
  }

  /// Whether this end is further than a value to one side. An infinite end is asked only about the
  /// side away from its own.
  bool is_past(const Number& value, Side side) {
    return finite && value.is_finite() &&
           is_positive([&](auto& lift) { return toward(side, sum.minus(lift, value)); });
  }

  /// Moves the end inward to the bound on sum k, unless it is further in already.
  void cut(std::size_t k, const Number& value, Side inward) {
    if (!value.is_finite() || is_past(value, inward)) return;
    since = k + 1;
    sum.restart(since, value);
    finite = true;
  }

  Bound bound;
  RunningSum<Bound> sum;
  bool finite = true;
  std::size_t since = 0;
};

}  // namespace

template <class N>
[[gnu::flatten]] std::optional<std::vector<Freedom>> freedom_at(const BasicProblem<N>& problem,
                                                                OffsetPoint<N> y) {
  std::vector<Freedom> freedom;
  reserve_large(freedom, problem.size());
  freedom.resize(problem.size());
  RunningSum sum(
      [y](std::size_t j) -> const N& { return j % 2 == 0 ? y.base(j / 2) : y.offset(j / 2); });
  const ActingBounds bounds(problem);
  Rough rough;
  for (std::size_t i = 0; i < problem.size(); ++i) {
    IntervalSum variable(rough(y.base(i)));
    variable.add(rough(y.offset(i)));
    sum.add_next();
    sum.add_next();
    for (const Side side : both_sides) {
      const N own = bounds.variable(i, side);
      const N shared = bounds.sum(i, side);
      double of_variable = variable.lead_over(rough(own));
      double of_sum = sum.rough().lead_over(rough(shared));
      if (std::isnan(of_variable)) [[unlikely]] {
        of_variable = lead_over(own, [&](auto& lift) { return y(lift, i) - lift(own); });
      }
      if (std::isnan(of_sum)) [[unlikely]] {
        of_sum = lead_over(shared, [&](auto& lift) { return sum.minus(lift, shared); });
        if (of_sum == 0) sum.restart(2 * (i + 1), shared);  // which keeps the exact sum short
      }
      if (either_of(toward(side, of_variable) > 0, toward(side, of_sum) > 0)) return std::nullopt;
      freedom[i].variable[side] = of_variable != 0;
      freedom[i].sum[side] = of_sum != 0;
    }
  }
  return freedom;
}

// The values that a running sum can reach form an interval. The problem is feasible exactly when
// none of these intervals is empty, with the total as a last pair of bounds.
template <class N>
std::vector<Conflict> conflicts_of(const BasicProblem<N>& problem, std::size_t most) {
  const auto lower = [&](std::size_t i) -> Number {
    return variable_bound(problem, i, Side::below);
  };
  const auto upper = [&](std::size_t i) -> Number {
    return std::max<Number>(lower(i), variable_bound(problem, i, Side::above));
  };
  ReachableEnd low(lower);
  ReachableEnd high(upper);
  std::vector<Conflict> found;
  for (std::size_t k = 0; k < problem.size() && found.size() < most; ++k) {
    if (const N stated = variable_bound(problem, k, Side::above); stated != upper(k)) {
      found.push_back({k, true, Side::above, stated, upper(k)});
    }
    low.add(k);
    high.add(k);
    Number floor = sum_bound(problem, k, Side::below);
    Number ceiling = sum_bound(problem, k, Side::above);
    const auto close = [&](Side side, Number& bound, const Number& nearest, std::size_t since) {
      found.push_back({k, false, side, bound, nearest, since});
      bound = nearest;
    };
    const auto value = [](auto& end) {
      return value_of([&](auto& lift) { return end.sum(lift); });
    };
    if (low.is_past(ceiling, Side::above)) close(Side::above, ceiling, value(low), low.since);
    high.cut(k, ceiling, Side::below);
    if (high.is_past(floor, Side::below)) close(Side::below, floor, value(high), high.since);
    low.cut(k, floor, Side::above);
  }
  return found;
}

template std::optional<std::vector<Freedom>> freedom_at(const Problem&, OffsetPoint<double>);
template std::optional<std::vector<Freedom>> freedom_at(const ExactProblem&, OffsetPoint<Number>);
template std::vector<Conflict> conflicts_of(const Problem&, std::size_t);
template std::vector<Conflict> conflicts_of(const ExactProblem&, std::size_t);

}  // namespace ladder::detail
