#include "oracles/checker/witness.hpp"

#include <array>
#include <cmath>

#include "oracles/checker/bisection.hpp"
#include "oracles/checker/words.hpp"
#include "oracles/numbers/number_access.hpp"
#include "oracles/verifier/optimality.hpp"

namespace ladder::detail {
namespace {

template <class N>
class WitnessMove {
 public:
  WitnessMove(const BasicProblem<N>& problem, std::span<const N> x, Exchange pair)
      : problem_(problem),
        x_(x),
        pair_(pair),
        giver_(pair.from < x.size() ? lift_(x[pair.from]) : Rational()),
        taker_(pair.to < x.size() ? lift_(x[pair.to]) : Rational()),
        room_(find_room()) {}

  std::optional<Rational> amount() {
    if (room_ && falls_up_to(*room_)) return room_;
    const auto power_passes = [&](long k) { return falls_up_to(times_power_of_ten(1, k)); };
    // Gallop to a power of ten that passes and one that fails. A unit step passes for integers.
    constexpr long least_exponent = -(1L << 15);
    long passes = 0;
    long fails = 1;
    while (power_passes(fails)) {
      if (!room_ && fails > -least_exponent) return times_power_of_ten(1, fails);
      passes = std::exchange(fails, 2 * fails);
    }
    while (!power_passes(passes)) {
      if (passes < least_exponent) return std::nullopt;
      fails = std::exchange(passes, 2 * passes - 1);
    }
    const long exponent = last_passing(passes, fails, power_passes);
    const long digit =
        last_passing(1L, 10L, [&](long d) { return falls_up_to(times_power_of_ten(d, exponent)); });
    return times_power_of_ten(digit, exponent);
  }

  std::string saving(const Rational& moved) {
    const auto giver_before = value_terms(lift_, cost(pair_.from), giver_);
    const auto taker_before = value_terms(lift_, cost(pair_.to), taker_);
    if (giver_before.infinite != 0 || taker_before.infinite != 0) return "inf";
    const ClosedForm saved = giver_before.sum() + taker_before.sum() -
                             value_terms(lift_, cost(pair_.from), giver_ - moved).sum() -
                             value_terms(lift_, cost(pair_.to), taker_ + moved).sum();
    const Enclosure value = narrowest([&](int precision) { return saved.enclose(precision); });
    return value.is_narrow() ? value.text() : unprintable_saving;
  }

 private:
  /// The outside costs nothing.
  [[nodiscard]] const BasicCost<N>& cost(std::size_t i) const {
    return i < x_.size() ? problem_.costs[i] : no_cost_;
  }

  /// Nothing if no bound stops the move.
  std::optional<Rational> find_room() {
    std::optional<Rational> room;
    const auto limit_to = [&](const N& bound, Side side, const Rational& value) {
      if (!is_finite_value(bound)) return;
      Rational left = toward(side, lift_(bound) - value);
      if (!room || left < *room) room = std::move(left);
    };
    const std::size_t n = x_.size();
    if (pair_.from < n)
      limit_to(variable_bound(problem_, pair_.from, Side::below), Side::below, giver_);
    if (pair_.to < n)
      limit_to(variable_bound(problem_, pair_.to, Side::above), Side::above, taker_);
    const Side side = pair_.from < pair_.to ? Side::below : Side::above;
    auto sum = running_sum_of(x_);
    for (std::size_t k = 0; k < std::max(pair_.from, pair_.to); ++k) {
      sum.add_next();
      if (k >= std::min(pair_.from, pair_.to))
        limit_to(sum_bound(problem_, k, side), side, sum(lift_));
    }
    return room;
  }

  /// Whether this much can move, with the cost still falling at the end, and so all the way.
  bool falls_up_to(const Rational& moved) {
    try {
      return (!room_ || moved <= *room_) &&
             is_less(
                 slope_terms(lift_, cost(pair_.to), taker_ + moved, Side::below, problem_.integer),
                 slope_terms(lift_, cost(pair_.from), giver_ - moved, Side::above,
                             problem_.integer));
    } catch (const Undecided&) {
      return false;
    }
  }

  Precise lift_;
  const BasicProblem<N>& problem_;
  std::span<const N> x_;
  Exchange pair_;
  Rational giver_;
  Rational taker_;
  std::optional<Rational> room_;
  BasicCost<N> no_cost_;
};

/// The shares of the slack that a fault is held against, in turn, so that a gross one is named
/// before a rounding error.
constexpr std::array slack_shares{1.0, 0x1p-4, 0x1p-8, 0x1p-16, 0.0};

/// About that share of what the rule grants a variable or a sum of this size. Integers get none.
template <class N>
double granted(const Refuted<N>& answer, const N& size, double share) {
  if (share == 0 || answer.problem.integer) return 0;
  const double most =
      answer.slack.nearest() + answer.tolerance.relative.nearest() * std::abs(nearest_double(size));
  return most < infinity ? share * most : 0;
}

/// The answer as it is judged: integers within the absolute tolerance are rounded.
template <class N>
std::vector<N> as_rounded(const Refuted<N>& answer) {
  std::vector<N> x(answer.x.begin(), answer.x.end());
  for (std::size_t i = 0; answer.problem.integer && i < x.size(); ++i) {
    const Number whole = nearest_integer(x[i]);
    const bool near = std::max(whole - x[i], x[i] - whole) <= answer.tolerance.absolute;
    if (near && whole.is_double()) x[i] = whole.nearest();
  }
  return x;
}

/// The variable that is furthest outside its bounds, if any is by more than it is granted.
template <class N>
std::optional<Breach> worst_variable(const Refuted<N>& answer, std::span<const N> x, double share) {
  std::optional<Breach> worst;
  Number furthest;
  std::size_t outside = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (const Side side : both_sides) {
      const N bound = variable_bound(answer.problem, i, side);
      if (side == Side::below ? x[i] >= bound : x[i] <= bound) continue;
      ++outside;
      const Number distance = toward(side, Number(x[i]) - bound);
      if (distance <= furthest || distance <= granted(answer, x[i], share)) continue;
      furthest = distance;
      worst = Breach{{variable_field(side), i, x[i], bound}};
    }
  }
  if (worst) worst->others = outside - 1;
  return worst;
}

template <class N>
std::optional<Breach> first_sum(const Refuted<N>& answer, std::span<const N> x, double share) {
  auto sum = running_sum_of(x);
  for (std::size_t k = 0; k < x.size(); ++k) {
    sum.add_next();
    for (const Side side : both_sides) {
      const N bound = sum_bound(answer.problem, k, side);
      const auto excess = [&](auto& lift) {
        return toward(side, sum.minus(lift, bound)) - lift(granted(answer, bound, share));
      };
      if (!is_finite_value(bound) || !is_positive(excess)) continue;
      return Breach{{sum_field(answer.problem, k, side), k,
                     value_of([&](auto& lift) { return sum(lift); }), bound}};
    }
  }
  return std::nullopt;
}

/// An exchange that has more room than is granted, and still pays once it has used that.
template <class N>
std::optional<Exchange> lasting_exchange(const Refuted<N>& answer, std::span<const N> x,
                                         double share) {
  std::vector<Freedom> freedom(x.size());
  BySide<std::vector<N>> ends;
  auto sum = running_sum_of(x);
  for (std::size_t i = 0; i < x.size(); ++i) {
    sum.add_next();
    for (const Side side : both_sides) {
      const auto has_room = [&](const N& bound, double least, const auto& excess) {
        return !is_finite_value(bound) || is_positive([&](auto& lift) {
          return toward(opposite(side), excess(lift)) - lift(least);
        });
      };
      const N own = variable_bound(answer.problem, i, side);
      const N shared = sum_bound(answer.problem, i, side);
      const double step = granted(answer, x[i], share);
      ends[side].emplace_back(toward(side, step));
      freedom[i].variable[side] =
          has_room(own, step, [&](auto& lift) { return lift(x[i]) - lift(own); });
      freedom[i].sum[side] = has_room(shared, granted(answer, shared, share),
                                      [&](auto& lift) { return sum.minus(lift, shared); });
    }
  }
  try {
    return improving_exchange<N>(answer.problem, {{x, ends.below}, {x, ends.above}}, freedom,
                                 Allowances(answer.tolerance));
  } catch (const Undecided&) {
    return std::nullopt;
  }
}

}  // namespace

template <class N>
std::optional<Breach> find_breach(const Refuted<N>& answer) {
  const std::vector<N> x = as_rounded(answer);
  for (std::size_t i = 0; answer.problem.integer && i < x.size(); ++i) {
    if (whole_below(x[i]) != x[i]) return Breach{{"integer", i, x[i], whole_below(x[i])}};
  }
  for (const double share : slack_shares) {
    if (auto breach = worst_variable<N>(answer, x, share)) return breach;
    if (auto breach = first_sum<N>(answer, x, share)) return breach;
  }
  return std::nullopt;
}

template <class N>
std::optional<ImprovingPair> find_move(const Refuted<N>& answer) {
  std::vector<N> x = as_rounded(answer);
  for (std::size_t i = 0; i < x.size(); ++i) {
    x[i] = std::max(std::min(x[i], answer.problem.upper_at(i)), answer.problem.lower_at(i));
  }
  for (const double share : slack_shares) {
    const std::optional<Exchange> pair = lasting_exchange<N>(answer, x, share);
    if (!pair) continue;
    WitnessMove<N> move(answer.problem, x, *pair);
    if (const std::optional<Rational> amount = move.amount()) {
      return ImprovingPair{pair->from, pair->to, to_number(*amount), move.saving(*amount)};
    }
  }
  return std::nullopt;
}

template std::optional<Breach> find_breach(const Refuted<double>&);
template std::optional<Breach> find_breach(const Refuted<Number>&);
template std::optional<ImprovingPair> find_move(const Refuted<double>&);
template std::optional<ImprovingPair> find_move(const Refuted<Number>&);

}  // namespace ladder::detail
