#include "oracles/checker/rule.hpp"

#include <algorithm>
#include <limits>

#include "model/facts.hpp"
#include "oracles/checker/bounds.hpp"

namespace ladder::detail {
namespace {

/// Keeps an error of exactly the tolerance inside, whichever way the estimates round.
constexpr Estimate inclusive = 1 + 0x1p-40L;

/// Four to eight ulps: a solver in doubles cannot do better for certain.
constexpr Estimate few_ulps = 0x1p-50L;

/// What a slope 2 a x + b may lose in doubles, as a share of b, with a wide margin.
constexpr double cancellation = 0x1p-48;

/// The share of a power's slope that a few ulps of x + shift are worth. It stays level no further.
template <class N>
Estimate shift_rounding(const BasicCost<N>& cost) {
  const auto* power = std::get_if<BasicPower<N>>(&cost);
  if (power == nullptr || power->shift == N{} || power->a == N{}) return 0;
  return few_ulps * std::abs(estimate(power->p) - 1);
}

/// Fewer digits make the exact arithmetic quicker, and let intervals hold the slack exactly.
Estimate shortened(Estimate slack) {
  const auto nearest = static_cast<double>(slack);
  return std::isnormal(nearest) ? nearest : std::min(slack, unlimited);
}

}  // namespace

template <class N>
ToleranceRule<N>::ToleranceRule(const BasicProblem<N>& problem, std::span<const N> x,
                                const Scales& scales, const Tolerance& tolerance)
    : problem_(problem),
      x_(x),
      scales_(scales),
      relative_(tolerance.relative),
      noise_(std::min<Number>(tolerance.relative, cancellation)) {
  if (relative_ > 0) {
    const Estimate unit = problem.integer ? 1 : scales.least < unlimited ? scales.least : 0;
    far_ = (scales.largest > 0 ? scales.largest : unit) / std::sqrt(estimate(relative_));
  }
  for (const Side side : both_sides) {
    const bool lesser = scales.longest_move[side] > far_;
    least_share_[side] = (lesser ? noise_ : relative_).nearest();
  }
  if (problem.integer) return;
  absolute_ = estimate(tolerance.absolute) * inclusive;
  share_ = estimate(tolerance.relative) * inclusive;
  if (share_ == 0) return;
  half_digits_ = std::sqrt(share_);
  rounding_ = std::min(share_, few_ulps);
  const Estimate widest = share_ * scales.largest;
  floor_ = std::min(widest, half_digits_ * scales.least);
  // Such an answer has lost its digits, unless the problem itself is that small.
  const bool may_underflow =
      scales.may_have_underflowed() && scales.least > std::numeric_limits<double>::min();
  underflow_ =
      std::min<Estimate>(may_underflow ? 1 : widest, std::numeric_limits<double>::denorm_min());
  // The variables share the objective's allowance, or a long horizon would multiply it.
  budget_ = half_digits_ * scales.worth * std::min<Estimate>(1, chance_allowance / x.size());
  level_ = steepest_level();
  // Twice, because putting the variables within their bounds may have moved the sums once.
  sum_slack_ = std::min(2 * widest, half_digits_ * scales.least);
  if (level_ * sum_slack_ > budget_) sum_slack_ = budget_ / level_;
  sum_slack_ = shortened(std::max(sum_slack_, std::min(widest, underflow_)));
}

/// A variable that stops short of its bound makes a steeper one take the rest, and so costs at that
/// one's slope. A variable within its own slack of its best value is not such a one.
template <class N>
Estimate ToleranceRule<N>::steepest_level() const {
  const Estimate widest = std::max(2 * floor_, share_ * scales_.largest_variable);
  if (scales_.steepest_move * widest <= budget_) return 0;
  // Where the terms of a slope cancel to their rounding, doubles cannot tell it from 0, and the
  // test of a pair does not either. So it is no price.
  const auto resolved = [this](std::size_t i, Estimate at) {
    const CostEstimate cost = estimate_cost(problem_.costs[i], at);
    return cost.steepness() < rounding_ * cost.size ? CostEstimate{} : cost;
  };
  Estimate level = 0;
  for (std::size_t i = 0; i < x_.size(); ++i) {
    const Estimate at = estimate(x_[i]);
    const CostEstimate cost = estimate_cost(problem_.costs[i], at);
    if (!scales_.held.empty() && scales_.held[i]) continue;
    if (!cost.barrier && cost.steepness() <= level) continue;
    const Estimate slack = slack_at_level(i, 0);
    if (at - slack > estimate(problem_.lower_at(i))) {
      level = std::max(level, resolved(i, at - slack).left);
    }
    if (at + slack < estimate(problem_.upper_at(i))) {
      level = std::max(level, -resolved(i, at + slack).right);
    }
  }
  return level;
}

template <class N>
Estimate ToleranceRule<N>::affordable(std::size_t i, Estimate slack, Estimate magnitude,
                                      Estimate level) const {
  const Estimate at = estimate(x_[i]);
  const CostEstimate cost = estimate_cost(problem_.costs[i], at);
  // Only an optimum that rounds onto the barrier excuses an infinite cost.
  if (cost.barrier) return std::max(std::min(share_, 0x1p-53L) * magnitude, underflow_);
  Estimate slope = cost.steepness();
  if (cost.is_vertical()) slope = estimate_cost(problem_.costs[i], at + slack).steepness();
  slope = std::max(slope, level);
  const Estimate budget = std::max(budget_, half_digits_ * magnitude * scales_.typical_slope);
  if (slope * slack > budget) slack = budget / slope;
  const Estimate length = cost_length(problem_.costs[i], at, scales_.around(problem_, i));
  slack = std::min(slack, chance_allowance * half_digits_ * length);
  return std::max({slack, rounding_ * magnitude, underflow_}) + absolute_;
}

/// A narrow range far from 0 is judged by its width.
template <class N>
Estimate ToleranceRule<N>::own_slack(Estimate magnitude, const N& low, const N& high) const {
  const Estimate own = share_ * magnitude;
  if (own <= floor_) return own;
  const Estimate width = estimate(high) - estimate(low);
  if (width <= 2 * few_roundings * magnitude) return own;
  return std::min(own, chance_allowance * half_digits_ * width);
}

template <class N>
Estimate ToleranceRule<N>::slack_at_level(std::size_t i, Estimate level) const {
  const Estimate magnitude = std::abs(estimate(x_[i]));
  const Estimate own = own_slack(magnitude, problem_.lower_at(i), problem_.upper_at(i));
  return affordable(i, std::max(own, floor_), magnitude, level);
}

template <class N>
Estimate ToleranceRule<N>::variable_slack(std::size_t i) const {
  return has_slack() ? shortened(slack_at_level(i, level_)) : 0;
}

template <class N>
Estimate ToleranceRule<N>::carried_slack(std::size_t i, Estimate needed) const {
  const Estimate magnitude = std::min(std::abs(estimate(x_[i])), needed);
  const Estimate own = own_slack(magnitude, problem_.lower_at(i), problem_.upper_at(i));
  return shortened(affordable(i, own, magnitude, level_));
}

template <class N>
Estimate ToleranceRule<N>::widest_sum_slack(std::size_t k, Estimate bound, Estimate terms) const {
  const auto [low, high] =
      problem_.total_range && k + 1 == problem_.size()
          ? last_sum_range(problem_)
          : BasicTotalRange<N>{problem_.prefix_min_at(k), problem_.prefix_max_at(k)};
  const Estimate own = own_slack(std::abs(bound), low, high);
  return shortened(sum_slack_ + own + rounding_ * (std::abs(bound) / 2 + terms) +
                   (absolute_ + underflow_) * static_cast<Estimate>(k + 1));
}

template <class N>
Estimate ToleranceRule<N>::rounding_of_bound(const Tolerance& tolerance, Estimate bound) {
  return std::min(estimate(tolerance.relative), few_ulps) / 2 * std::abs(bound) +
         estimate(tolerance.absolute);
}

/// A near tie between loose bounds is worth far more than the whole answer, so a slope that stays
/// level for that far keeps only the share of the tolerance that the answer's scale can pay for.
template <class N>
std::optional<Number> ToleranceRule<N>::lesser_share(std::size_t i, Side side) const {
  const Estimate longest = scales_.longest_move[side];
  if (longest <= far_) return std::nullopt;
  const Estimate at = estimate(x_[i]);
  const Estimate bound = estimate(variable_bound(problem_, i, side));
  const Estimate room = std::min(longest, std::abs(bound - at));
  if (room <= far_) return std::nullopt;
  const CostEstimate here = estimate_cost(problem_.costs[i], at);
  const CostEstimate there = estimate_cost(problem_.costs[i], at + toward(side, far_));
  const Estimate climb = side == Side::below ? here.left - there.left : there.right - here.right;
  const Estimate share = estimate(relative_);
  if (climb > share * here.size) return std::nullopt;
  const Estimate least = std::min(share, shift_rounding(problem_.costs[i]));
  return std::max(noise_, Number(static_cast<double>(std::max(least, share * far_ / room))));
}

template class ToleranceRule<double>;
template class ToleranceRule<Number>;

}  // namespace ladder::detail
