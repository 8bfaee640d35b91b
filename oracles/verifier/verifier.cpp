#include "oracles/verifier/verifier.hpp"

#include <algorithm>
#include <limits>

#include "oracles/numbers/arithmetic/long_sum.hpp"
#include "oracles/verifier/bounds.hpp"
#include "oracles/verifier/endless.hpp"
#include "oracles/verifier/optimality.hpp"

namespace ladder::detail {
namespace {

constexpr double least_double = std::numeric_limits<double>::denorm_min();

template <class N>
N magnitude(const N& value) {
  return std::max(value, -value);
}

template <class N>
bool is_zero_optimal(const BasicProblem<N>& problem) {
  const auto freedom = freedom_at<N>(problem, {});
  return freedom && !improving_exchange<N>(problem, {}, *freedom, Allowances({}));
}

template <class N>
Rational largest_sum(Precise& lift, std::span<const N> x) {
  Rational sum;
  Rational largest;
  for (const N& value : x) largest = std::max(largest, abs(sum += lift(value)));
  return largest;
}

/// Each step rounds a sum, and a term that is at most twice the largest sum.
template <class N>
Interval largest_sum(Rough& /*lift*/, std::span<const N> x) {
  double sum = 0;
  double largest = 0;
  for (const N& value : x) largest = std::max(largest, std::abs(sum += nearest_double(value)));
  return {largest, 4 * static_cast<double>(x.size()) * Interval::rounded(largest).radius};
}

/// B: the smallest bound, total or width of a variable's range that is not 0, or infinity.
template <class N>
[[gnu::flatten]] Number smallest_bound(const BasicProblem<N>& problem) {
  N bound{infinity};
  Number width = infinity;
  const ActingBounds bounds(problem);
  for (std::size_t i = 0; i < problem.size(); ++i) {
    const N lower = bounds.variable(i, Side::below);
    const N upper = bounds.variable(i, Side::above);
    for (const N& value : {lower, upper, bounds.sum(i, Side::below), bounds.sum(i, Side::above)}) {
      bound = std::min(bound, chosen_by(value == N{}, N{infinity}, magnitude(value)));
    }
    // A range that holds 0 is no narrower than its bounds are small.
    if (lower <= N{} && N{} <= upper) continue;
    if (lower != upper) width = std::min(width, magnitude(Number(upper) - lower));
  }
  return std::min(Number(bound), width);
}

/// The cost at x, which is infinite on a barrier and on the far side of one from the variable's
/// range. A range below its pole is the exception: there the formula is read as it stands.
template <class Lift, class N>
CostTerms<Lift> cost_at(Lift& lift, const BasicProblem<N>& problem, std::size_t i, const N& x) {
  const std::optional<N> pole = pole_of(problem.costs[i]);
  if (pole && x < *pole && *pole <= problem.lower_at(i)) return {.infinite = 1};
  return value_terms(lift, problem.costs[i], lift(x));
}

/// All variables but those whose offsets doubles show to be within a share of x, or within the
/// least double. The share loses eight roundings, of which the test makes five.
template <class N>
std::vector<std::size_t> perhaps_past_rounding(OffsetPoint<N> y, const Number& rounding) {
  const double share = rounding.nearest() * (1 - 0x1p-50) - least_double;
  std::vector<std::size_t> found;
  reserve_large(found, y.offsets.size());
  for (std::size_t i = 0; i < y.offsets.size(); ++i) {
    const double size =
        std::min(std::abs(nearest_double(y.x[i])), std::numeric_limits<double>::max());
    if (std::abs(nearest_double(y.offsets[i])) > share * size) found.push_back(i);
  }
  return found;
}

/// Whether |error(lift, 0) + ...| is at most `start` + allowed(lift, 0) + ..., with so many terms
/// each.
template <class Error, class Allowed>
bool is_sum_within(std::size_t errors, const Error& error, const Number& start,
                   std::size_t allowances, const Allowed& allowed) {
  Rough rough;
  IntervalSum sum;
  IntervalSum most(rough(start));
  for (std::size_t i = 0; i < errors; ++i) sum.add(error(rough, i));
  for (std::size_t i = 0; i < allowances; ++i) most.add(allowed(rough, i));
  const int sign = rough.sign(abs(sum.value()) - most.value());
  if (!rough.guessed) return sign <= 0;
  Precise precise;
  return std::ranges::all_of(both_sides, [&](Side side) {
    const auto term = [&](std::size_t i) {
      return i < errors ? toward(side, error(precise, i)) : -allowed(precise, i - errors);
    };
    return LongSum(-precise(start), errors + allowances, term).sign() <= 0;
  });
}

}  // namespace

template <class N>
Verifier<N>::Verifier(const BasicProblem<N>& problem, std::span<const N> x,
                      const Tolerance& tolerance)
    : stated_(problem), x_(x), allowances_(tolerance) {
  Rough lift;
  rough_slack_ = derive_slack(lift);
}

template <class N>
const Rational& Verifier<N>::slack(Precise& lift) {
  if (!exact_slack_) exact_slack_ = derive_slack(lift);
  return *exact_slack_;
}

/// delta = min(allow(S), sqrt(tau) V, sqrt(tau) max(1, B)) + the least double + absolute
template <class N>
template <class Lift>
typename Lift::Plain Verifier<N>::derive_slack(Lift& lift) const {
  if (stated_.integer || allowances_.relative == 0) return lift(allowances_.absolute);
  N largest{};
  for (const N& value : x_) largest = std::max(largest, magnitude(value));
  const Number smallest = smallest_bound(stated_);
  Number variable = largest;
  if (const Number unit = std::min(Number(1), smallest);
      variable < unit && is_zero_optimal(stated_)) {
    variable = unit;
  }
  const Number cap = std::min(variable, std::max(Number(1), smallest));
  const auto by_scale = allowances_.allow(lift, lift.larger(lift(variable), largest_sum(lift, x_)));
  return lift.smaller(by_scale, lift(allowances_.root) * lift(cap)) + lift(least_double) +
         lift(allowances_.absolute);
}

/// delta + tau |x|, where the second term is at most sqrt(tau) of the range's width, plus rounding.
template <class N>
template <class Lift>
typename Lift::Plain Verifier<N>::reach(Lift& lift, std::size_t i) {
  const auto size = abs(lift(x_[i]));
  auto own = lift(allowances_.relative) * size;
  const N lower = problem().lower_at(i);
  const N upper = problem().upper_at(i);
  if (is_finite_value(lower) && is_finite_value(upper) && lower < upper) {
    own = lift.smaller(own, lift(allowances_.root) * (lift(upper) - lift(lower)) +
                                lift(allowances_.rounding) * size);
  }
  return slack(lift) + own;
}

/// Clause 1. For integers, y is x rounded, and only the absolute tolerance lets it differ.
template <class N>
bool Verifier<N>::variables_are_near(OffsetPoint<N> y) {
  for (std::size_t i = 0; i < x_.size(); ++i) {
    const N& offset = y.offset(i);
    if (stated_.integer) {
      // The difference of a double and its nearest integer is exact.
      if (offset != nearest_integer(x_[i]) - x_[i] || magnitude(offset) > allowances_.absolute) {
        return false;
      }
    } else if (offset != 0 &&
               is_positive([&](auto& lift) { return abs(lift(offset)) - reach(lift, i); })) {
      return false;
    }
  }
  return true;
}

template <class N>
bool Verifier<N>::sums_hold() {
  auto sum = running_sum_of(x_);
  RunningSum terms([this](std::size_t i) { return magnitude(x_[i]); });
  for (std::size_t k = 0; k < x_.size(); ++k) {
    sum.add_next();
    terms.add_next();
    for (const Side side : both_sides) {
      const N bound = sum_bound(stated_, k, side);
      const auto miss = [&](auto& lift) { return toward(side, sum.minus(lift, bound)); };
      const auto past_allowed = [&](auto& lift) {
        return miss(lift) - lift(allowances_.relative) * abs(lift(bound)) - lift(2) * slack(lift) -
               lift(allowances_.rounding) * terms(lift) -
               lift(static_cast<double>(k)) * lift(allowances_.absolute);
      };
      if (is_finite_value(bound) && is_positive(past_allowed)) return false;
    }
  }
  return true;
}

/// Clause 3.
template <class N>
bool Verifier<N>::costs_agree(OffsetPoint<N> y) {
  const auto cost_of_y = [&](auto& lift, std::size_t i) {
    return value_terms(lift, stated_.costs[i], y(lift, i));
  };
  const auto cost_of_x = [&](auto& lift, std::size_t i) {
    return cost_at(lift, stated_, i, x_[i]);
  };
  const auto is_infinite = [](const auto& cost, std::size_t i) {
    return decide([&](auto& lift) { return cost(lift, i).infinite != 0; });
  };
  const auto differs = [&](std::size_t i, const Number& by) __attribute__((flatten)) {
    return is_positive([&](auto& lift) {
      return abs(lift(y.offset(i))) - lift(allowances_.rounding) * abs(lift(x_[i])) -
             lift(least_double) - lift(by);
    });
  };
  std::vector<std::size_t> counted;
  for (const std::size_t i : perhaps_past_rounding(y, allowances_.rounding)) {
    if (pole_of(stated_.costs[i])) {
      if (!differs(i, 0) || is_infinite(cost_of_y, i)) continue;
      if (is_infinite(cost_of_x, i)) return false;
    }
    if (differs(i, allowances_.absolute)) counted.push_back(i);
  }
  const auto error = [&](auto& lift, std::size_t j) __attribute__((flatten)) {
    return cost_of_x(lift, counted[j]).sum() - cost_of_y(lift, counted[j]).sum();
  };
  const auto allowed = [&](auto& lift, std::size_t i) {
    return lift(allowances_.root) * abs(cost_of_y(lift, i).sum());
  };
  return is_sum_within(counted.size(), error, allowances_.root, 0, allowed) ||
         is_sum_within(counted.size(), error, 0, x_.size(), allowed);
}

template <class N>
bool Verifier<N>::close_conflicts()
  requires std::same_as<N, Number>
{
  const std::size_t n = x_.size();
  const std::vector<Conflict> conflicts = conflicts_of(stated_, 3 * n);
  if (conflicts.empty()) return true;
  if (stated_.integer) return false;
  ExactProblem closed{.costs = stated_.costs, .total_range = ExactTotalRange{}};
  for (std::size_t i = 0; i < n; ++i) {
    closed.lower.push_back(stated_.lower_at(i));
    closed.upper.push_back(stated_.upper_at(i));
    closed.prefix_min.push_back(sum_bound(stated_, i, Side::below));
    closed.prefix_max.push_back(sum_bound(stated_, i, Side::above));
  }
  for (const Conflict& conflict : conflicts) {
    const auto past_allowed = [&](auto& lift) {
      return abs(lift(conflict.nearest) - lift(conflict.bound)) -
             lift(allowances_.relative) * abs(lift(conflict.bound)) - lift(2) * slack(lift);
    };
    if (is_positive(past_allowed)) return false;
    auto& sums = conflict.side == Side::below ? closed.prefix_min : closed.prefix_max;
    (conflict.of_variable ? closed.upper : sums)[conflict.index] = conflict.nearest;
  }
  closed_ = std::move(closed);
  return true;
}

template <class N>
std::optional<Clause> Verifier<N>::failed_clause(std::span<const N> offsets) {
  const OffsetPoint<N> y{x_, offsets};
  const auto freedom = freedom_at(problem(), y);
  if (!freedom) return Clause::feasible;
  // If the offsets together are within delta of a point that meets the stated bounds, clauses 1 and
  // 2 hold. Doubling covers the rounding of their sum, and the least normal double their underflow.
  double distance = std::numeric_limits<double>::min();
  for (const N& offset : offsets) distance += std::abs(nearest_double(offset));
  if (closed_ || stated_.integer || !(2 * distance < rough_slack_.low())) {
    if (!variables_are_near(y)) return Clause::variables;
    if (!sums_hold()) return Clause::sums;
  }
  if (find_endless_move(stated_)) return Clause::bounded;
  if (improving_exchange<N>(problem(), {y, y}, *freedom, allowances_)) return Clause::optimal;
  if (!stated_.integer && !costs_agree(y)) return Clause::cost;
  return std::nullopt;
}

template <class N>
bool is_nearly_feasible(const BasicProblem<N>& problem, const Tolerance& tolerance) {
  if (conflicts_of(problem, 1).empty()) return true;
  if (problem.integer) return false;
  // Half of four ulps, which are 2^-50 of a double.
  const Number share = std::min(tolerance.relative, Number(0x1p-50)) * 0.5;
  const auto moved = [&](const Number& bound, Side side) {
    if (!bound.is_finite()) return bound;
    return bound + toward(side, share * magnitude(bound) + tolerance.absolute);
  };
  ExactProblem wider{.costs = std::vector<ExactCost>(problem.size()),
                     .total_range = ExactTotalRange{}};
  for (std::size_t i = 0; i < problem.size(); ++i) {
    wider.lower.push_back(moved(problem.lower_at(i), Side::below));
    wider.upper.push_back(moved(problem.upper_at(i), Side::above));
    wider.prefix_min.push_back(moved(sum_bound(problem, i, Side::below), Side::below));
    wider.prefix_max.push_back(moved(sum_bound(problem, i, Side::above), Side::above));
  }
  return conflicts_of(wider, 1).empty();
}

template class Verifier<double>;
template class Verifier<Number>;
template Interval Verifier<double>::reach(Rough&, std::size_t);
template Interval Verifier<Number>::reach(Rough&, std::size_t);
template Rational Verifier<Number>::reach(Precise&, std::size_t);
template bool is_nearly_feasible(const Problem&, const Tolerance&);
template bool is_nearly_feasible(const ExactProblem&, const Tolerance&);

}  // namespace ladder::detail
