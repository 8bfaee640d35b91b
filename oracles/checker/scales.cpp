#include "oracles/checker/scales.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <type_traits>
#include <utility>
#include <vector>

#include "model/facts.hpp"
#include "oracles/checker/bounds.hpp"
#include "oracles/checker/conflict.hpp"
#include "oracles/checker/held.hpp"
#include "oracles/costs/types/quadratic.hpp"

namespace ladder::detail {
namespace {

/// An amount below this share of others is too small to be left over from their rounding.
constexpr Estimate smallest_residue = 0x1p-64L;

/// An amount this many times the answer's largest is out of its reach.
constexpr Estimate far_past = 16;

/// An amount as a double, which is quicker, or as an Estimate, which holds any Number.
template <class Amount, class N>
Amount amount_as(const N& value) {
  if constexpr (std::is_same_v<Amount, double>) {
    return nearest_double(value);
  } else {
    return estimate(value);
  }
}

/// The least amount that the constraints speak of, of those above `noise`. `largest` is the
/// largest variable, or 0 to take every bound at its word.
template <class Amount>
class LeastAmount {
 public:
  template <class N>
  LeastAmount(const BasicProblem<N>& problem, std::span<const N> x, Estimate noise,
              Estimate largest)
      : noise_(static_cast<Amount>(noise)),
        least_residue_(static_cast<Amount>(smallest_residue * largest)),
        greatest_residue_(static_cast<Amount>(few_roundings * largest)) {
    const auto [least_total, most_total] = stated_total(problem);
    const BySide<Amount> total{amount_as<Amount>(least_total), amount_as<Amount>(most_total)};
    const auto ranges = stated_ranges(problem);
    const auto sums = stated_sums(problem);
    for (std::size_t i = 0; i < x.size(); ++i) {
      const auto lower = amount_as<Amount>(ranges.below[i]);
      const auto upper = amount_as<Amount>(ranges.above[i]);
      note_range(lower, upper);
      hold(amount_as<Amount>(x[i]), lower, upper);
      if (i + 1 == x.size()) break;
      const auto low = amount_as<Amount>(sums.below[i]);
      const auto high = amount_as<Amount>(sums.above[i]);
      note_range(low, high);
      note_difference(low, total.below, least_gap_);
      note_difference(high, total.below, least_gap_);
      if (total.below != total.above) {
        note_difference(low, total.above, least_gap_);
        note_difference(high, total.above, least_gap_);
        // Where the total may stay clear of its ends, a prefix bound can be all that limits it.
        note_left(low);
        note_left(high);
      }
      if (low == high) pin(low);
    }
    note_range(total.below, total.above);
    // Either end of a range may be where the sum stands.
    if (is_finite_value(least_total)) note_left(total.below);
    if (is_finite_value(most_total)) note_left(total.above);
  }

  /// Of the bounds and widths, and of the gaps between sums.
  [[nodiscard]] std::pair<Estimate, Estimate> values() const {
    return {std::min<Estimate>(least_, unlimited), std::min<Estimate>(least_gap_, unlimited)};
  }

 private:
  static constexpr auto by_chance = static_cast<Amount>(chance_allowance);

  void note(Amount amount, Amount weight, Amount& least) const {
    if (amount * weight < least && amount > noise_) least = amount * weight;
  }

  void note_difference(Amount a, Amount b, Amount& least) const {
    const Amount gap = std::abs(a - b);
    if (gap < least && gap > 2 * static_cast<Amount>(few_roundings) * std::abs(a)) {
      note(gap, by_chance, least);
    }
  }

  void note_range(Amount low, Amount high) {
    note(std::max(std::abs(low), std::abs(high)), 1, least_);
    // One end alone may be a zero that was computed, such as 0.1 + 0.2 - 0.3.
    const Amount nearer = std::min(std::abs(low), std::abs(high));
    if (nearer > greatest_residue_ || nearer < least_residue_) note(nearer, by_chance, least_);
    // Ends that cross leave no width, only a conflict.
    note_difference(low, high, low > high ? least_gap_ : least_);
  }

  void hold(Amount x, Amount lower, Amount upper) {
    const Amount nearer = chosen_by(x - lower < upper - x, lower, upper);
    const bool away = std::abs(x - nearer) >= std::abs(nearer) / 1024;
    const Estimate bound = chosen_by<Amount>(away, 0, nearer);
    any_away_ |= away;
    held_count_ += away ? 0 : 1;
    held_ += bound;
    held_squares_ += chosen_by(away, 0.0, 1.0) * held_ * held_ + bound * bound;
  }

  /// What a known sum leaves to the variables that are not on a bound can be far less than it.
  void note_left(Estimate sum) {
    const Estimate left = std::abs(sum - held_);
    // Equal bounds round alike, so a sum of k in doubles may be off by the rounding of every
    // partial sum. That is at most the root of k times their squares, and few_roundings holds four.
    const Estimate alike = std::max(Estimate{1}, static_cast<Estimate>(held_count_) / 16);
    if (any_away_ && left > few_roundings * std::sqrt(alike * held_squares_)) {
      note(static_cast<Amount>(left), by_chance, least_gap_);
    }
  }

  void pin(Estimate sum) {
    note_left(sum);
    any_away_ = false;
    held_count_ = 0;
    held_ = sum;
    held_squares_ = sum * sum;
  }

  Amount noise_;
  Amount least_residue_;
  Amount greatest_residue_;
  Amount least_ = std::numeric_limits<Amount>::max();
  Amount least_gap_ = least_;  ///< between two sums
  bool any_away_ = false;
  std::int64_t held_count_ = 0;
  Estimate held_ = 0;
  Estimate held_squares_ = 0;  ///< of the bounds and their partial sums
};

/// The lower median of the sizes of the variables and their ranges, without loose bounds.
template <class N>
Estimate median_magnitude(const BasicProblem<N>& problem, std::span<const N> x, Estimate largest) {
  std::vector<Estimate> sizes(x.size());
  for (std::size_t i = 0; i < x.size(); ++i) {
    sizes[i] = std::min(std::abs(estimate(x[i])), largest);
    for (const Estimate bound : {estimate(problem.lower_at(i)), estimate(problem.upper_at(i))}) {
      if (std::abs(bound) <= 4 * largest) sizes[i] = std::max(sizes[i], std::abs(bound));
    }
  }
  const auto median = sizes.begin() + static_cast<std::ptrdiff_t>((sizes.size() - 1) / 2);
  std::nth_element(sizes.begin(), median, sizes.end());
  return *median;
}

/// Flattened, so that what it carries from one variable to the next stays in registers.
template <class Amount, class N>
[[gnu::flatten]] std::pair<Estimate, Estimate> least_amounts(const BasicProblem<N>& problem,
                                                             std::span<const N> x, Estimate noise,
                                                             Estimate largest) {
  return LeastAmount<Amount>(problem, x, noise, largest).values();
}

template <class Amount, class N>
Estimate least_above(const BasicProblem<N>& problem, std::span<const N> x, Estimate noise,
                     Estimate largest) {
  const auto [stated, gap] = least_amounts<Amount>(problem, x, noise, largest);
  // In an infeasible problem a tiny gap is the conflict itself, and no amount.
  if (gap < stated / 1024 && !find_conflict(problem).empty()) return stated;
  return std::min(stated, gap);
}

template <class Amount, class N>
Estimate least_amount_of(const BasicProblem<N>& problem, std::span<const N> x, Estimate largest) {
  const Estimate least = least_above<Amount>(problem, x, 0, 0);
  if (least > chance_allowance * few_roundings * largest) return least;
  // A tie must not make the other amounts look like noise.
  largest = std::min(largest, needed_magnitude(problem, x));
  // A whole range such as [0, sin(pi)] stands for 0 only if it is a residue of most variables.
  const Estimate median = median_magnitude(problem, x, largest);
  const Estimate noise = least < smallest_residue * median ? 0 : few_roundings * median;
  return least_above<Amount>(problem, x, noise, largest);
}

/// The most that one variable can move to a side, as far as the sums on each side of it allow too.
template <class N>
Estimate longest_move_between_sums(const BasicProblem<N>& problem, std::span<const N> x,
                                   Side side) {
  const auto room_of = [](Side to, const N& bound, Estimate value) {
    return std::clamp(toward(to, estimate(bound) - value), Estimate{}, unlimited);
  };
  Estimate sum = 0;
  Estimate before = 0;
  Estimate longest = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    sum += estimate(x[i]);
    const N end = i + 1 < x.size() ? prefix_bound(problem, i, side) : total_bound(problem, side);
    const Estimate own = room_of(side, variable_bound(problem, i, side), estimate(x[i]));
    longest = std::max(longest, std::min(own, before + room_of(side, end, sum)));
    before = room_of(opposite(side), prefix_bound(problem, i, opposite(side)), sum);
  }
  return longest;
}

template <class Amount, class N>
void measure_amounts(const BasicProblem<N>& problem, std::span<const N> x, Scales& scales) {
  Amount sum = 0;
  Amount largest_sum = 0;
  Amount largest = 0;
  BySide<Amount> all_room{};
  BySide<Amount> most_room{};
  const auto ranges = stated_ranges(problem);
  for (std::size_t i = 0; i < x.size(); ++i) {
    const auto value = amount_as<Amount>(x[i]);
    sum += value;
    largest_sum = std::max(largest_sum, std::abs(sum));
    if (std::abs(value) > largest) {
      largest = std::abs(value);
      scales.leader = i;
    }
    const BySide<Amount> room{value - amount_as<Amount>(ranges.below[i]),
                              amount_as<Amount>(ranges.above[i]) - value};
    for (const Side side : both_sides) {
      all_room[side] += room[side];
      most_room[side] = std::max(most_room[side], room[side]);
    }
  }
  if (problem.total_range) {  // the outside gives what the total gains
    all_room.below += amount_as<Amount>(problem.total_max()) - sum;
    all_room.above += sum - amount_as<Amount>(problem.total_min());
  }
  scales.largest_variable = largest;
  scales.largest = std::max(largest, largest_sum);
  for (const Side side : both_sides) {
    scales.longest_move[side] =
        std::min<Estimate>(std::min(most_room[side], all_room[opposite(side)]), unlimited);
    if (scales.longest_move[side] > far_past * scales.largest) {
      scales.longest_move[side] =
          std::min(scales.longest_move[side], longest_move_between_sums(problem, x, side));
    }
  }
  if (!problem.integer) scales.least = least_amount_of<Amount>(problem, x, largest);
}

/// Where every constraint is large, only the costs show that the other variables are small. The
/// longest length counts, since any one may be short by chance.
template <class N>
Estimate least_beside_costs(const BasicProblem<N>& problem, std::span<const N> x,
                            const Scales& scales) {
  Estimate longest = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (i == scales.leader || std::holds_alternative<BasicLinear<N>>(problem.costs[i])) continue;
    // A fixed variable's cost is a constant. Its curve would refute a sum for one rounding.
    if (problem.lower_at(i) == problem.upper_at(i)) continue;
    const Estimate length =
        cost_length(problem.costs[i], estimate(x[i]), scales.around(problem, i));
    const bool underflows =
        scales.may_have_underflowed() && length < std::numeric_limits<double>::min();
    // A cost that bends only far past the answer is a line here, and shows no more than one does.
    const bool is_straight = scales.largest > 0 && length > far_past * scales.largest;
    if (length == unlimited || underflows || is_straight) continue;
    longest = std::max(longest, length);
    if (chance_allowance * longest >= scales.least) return scales.least;
  }
  return longest > 0 ? chance_allowance * longest : scales.least;
}

/// What the variables that are not fixed add up to.
struct CostTotals {
  void add(const CostEstimate& cost, Estimate amount, Estimate most_counted) {
    worth += amount > most_counted ? cost.worth * (most_counted / amount) : cost.worth;
    counted += std::min(amount, most_counted);
  }
  void add_moves(const CostEstimate& cost, bool can_fall, bool can_rise) {
    if (both_of(can_fall, cost.left > steepest)) steepest = cost.left;
    if (both_of(can_rise, -cost.right > steepest)) steepest = -cost.right;
  }

  Estimate counted = 0;
  Estimate worth = 0;
  Estimate steepest = 0;
};

/// Adds the variables from i on that are lines or parabolas in the range of doubles, and returns
/// the first that is not. The loop calls nothing, or every Estimate would go through memory.
template <class N>
[[gnu::noinline, gnu::flatten]] std::size_t add_parabolas(const BasicProblem<N>& problem,
                                                          std::span<const N> x, std::size_t i,
                                                          Estimate most_counted,
                                                          CostTotals& result) {
  const auto ranges = stated_ranges(problem);
  CostTotals totals = result;
  for (; i < x.size(); ++i) {
    Quadratic near;
    if (const auto* c = std::get_if<BasicQuadratic<N>>(&problem.costs[i])) {
      if (!is_held_by_double(c->a) || !is_held_by_double(c->b)) break;
      near = {nearest_double(c->a), nearest_double(c->b)};
    } else {
      const auto* line = std::get_if<BasicLinear<N>>(&problem.costs[i]);
      if (line == nullptr || !is_held_by_double(line->b)) break;
      near.b = nearest_double(line->b);
    }
    const N& lower = ranges.below[i];
    const N& upper = ranges.above[i];
    if (!is_held_by_double(x[i]) || round_together(lower, x[i]) || round_together(x[i], upper)) {
      break;
    }
    const double at = nearest_double(x[i]);
    const bool can_fall = nearest_double(lower) < at;
    const bool can_rise = at < nearest_double(upper);
    if (!either_of(can_fall, can_rise)) continue;
    const CostEstimate cost = exact_types::estimate_of(near, at);
    totals.add(cost, std::abs(at), most_counted);
    totals.add_moves(cost, can_fall, can_rise);
  }
  result = totals;
  return i;
}

template <class N>
void measure_costs(const BasicProblem<N>& problem, std::span<const N> x, Scales& scales) {
  // So that a large variable does not make the cost of the small ones look negligible.
  const Estimate most_counted = 16 * scales.least;
  const Estimate step = std::min(scales.least, scales.largest);
  CostTotals totals;
  scales.may_have_callables = false;
  for (std::size_t i = 0; (i = add_parabolas(problem, x, i, most_counted, totals)) < x.size();
       ++i) {
    if (std::holds_alternative<Custom>(problem.costs[i])) scales.may_have_callables = true;
    const bool can_fall = x[i] > problem.lower_at(i);
    const bool can_rise = x[i] < problem.upper_at(i);
    if (!can_fall && !can_rise) continue;
    const CostEstimate cost = estimate_cost(problem.costs[i], estimate(x[i]));
    totals.add(cost, std::abs(estimate(x[i])), most_counted);
    if (!cost.is_vertical()) {
      totals.add_moves(cost, can_fall, can_rise);
      continue;
    }
    if (scales.held.empty()) scales.held = held_variables(problem, x);
    if (!scales.held[i]) totals.steepest = unlimited;
  }
  const auto [counted, worth, steepest] = totals;
  scales.steepest_move = steepest;
  // An optimum that costs nothing is measured by the cheapest way to leave it.
  Estimate gentlest = unlimited;
  for (std::size_t i = 0; i < x.size() && gentlest > worth; ++i) {
    const Estimate change = gentlest_change(problem.costs[i], estimate(x[i]), step);
    if (change > 0) gentlest = std::min(gentlest, change);
  }
  scales.worth = std::min(std::max(worth, gentlest), unlimited);
  scales.typical_slope = counted > 0 ? std::min(scales.worth / counted, unlimited) : 0;
}

/// The size of amounts, where those at one slope cancel.
Estimate net_magnitude(std::vector<std::pair<Number, Estimate>> amounts) {
  std::ranges::stable_sort(amounts, {}, &std::pair<Number, Estimate>::first);
  Estimate magnitude = 0;
  Estimate net = 0;
  for (std::size_t i = 0; i < amounts.size(); ++i) {
    net += amounts[i].second;
    if (i + 1 < amounts.size() && amounts[i + 1].first == amounts[i].first) continue;
    magnitude += std::abs(std::exchange(net, 0));
  }
  return magnitude;
}

}  // namespace

template <class N>
bool are_held_by_doubles(const BasicProblem<N>& problem, std::span<const N> x) {
  if constexpr (std::is_same_v<N, Number>) {
    const auto is_held = [](const Number& value) { return is_held_by_double(value); };
    for (const auto* bounds :
         {&problem.lower, &problem.upper, &problem.prefix_min, &problem.prefix_max}) {
      if (!std::all_of(bounds->begin(), bounds->end(), is_held)) return false;
    }
    return is_held(problem.total_min()) && is_held(problem.total_max()) &&
           std::all_of(x.begin(), x.end(), is_held);
  }
  return true;
}

template <class N>
Scales measure_scales(const BasicProblem<N>& problem, std::span<const N> x) {
  Scales scales;
  const bool quick = are_held_by_doubles(problem, x);
  if (quick) measure_amounts<double>(problem, x, scales);
  if (!quick || scales.largest > 1e300 || scales.largest < 1e-280) {
    measure_amounts<Estimate>(problem, x, scales);
  }
  if (problem.integer) return scales;
  const std::size_t leader = scales.leader;
  // Read halfway to 0 too, since the slope of a cost such as (x - t)^2 may be all noise at its
  // optimum.
  const Estimate halfway = std::max(estimate(x[leader]) / 2, estimate(problem.lower_at(leader)));
  const CostEstimate leading = estimate_cost(problem.costs[leader], estimate(x[leader]));
  const Estimate inside = std::min(halfway, estimate(problem.upper_at(leader)));
  scales.leading_slope = std::max(leading.size, estimate_cost(problem.costs[leader], inside).size);
  if (chance_allowance * scales.least > scales.largest_variable) {
    scales.least = least_beside_costs(problem, x, scales);
  }
  measure_costs(problem, x, scales);
  return scales;
}

template <class N>
Estimate needed_magnitude(const BasicProblem<N>& problem, std::span<const N> x) {
  std::vector<std::pair<Number, Estimate>> free_amounts;  // by slope
  Estimate needed = 0;
  Estimate demanded =
      std::max({Estimate{}, estimate(problem.total_min()), -estimate(problem.total_max())});
  const auto sums = stated_sums(problem);
  for (std::size_t i = 0; i < x.size(); ++i) {
    demanded = std::max({demanded, estimate(sums.below[i]), -estimate(sums.above[i])});
    const Estimate value = estimate(x[i]);
    const auto* parabola = std::get_if<BasicQuadratic<N>>(&problem.costs[i]);
    if (parabola != nullptr && nearest_double(parabola->a) != 0) {
      needed += std::abs(value);
      continue;
    }
    const auto straight = straight_toward_zero(problem.costs[i], value);
    if (!straight) {
      needed += std::abs(value);
      continue;
    }
    const Estimate forced =
        std::min(std::max(straight->nearest_zero, estimate(problem.lower_at(i))),
                 estimate(problem.upper_at(i)));
    needed += std::abs(forced);
    const bool ties_with_outside = problem.total_range && straight->slope == 0;
    if (!ties_with_outside) free_amounts.emplace_back(straight->slope, value - forced);
  }
  return needed + net_magnitude(std::move(free_amounts)) + 2 * demanded;
}

template bool are_held_by_doubles(const ExactProblem&, std::span<const Number>);
template Scales measure_scales(const Problem&, std::span<const double>);
template Scales measure_scales(const ExactProblem&, std::span<const Number>);
template Estimate needed_magnitude(const Problem&, std::span<const double>);
template Estimate needed_magnitude(const ExactProblem&, std::span<const Number>);

}  // namespace ladder::detail
