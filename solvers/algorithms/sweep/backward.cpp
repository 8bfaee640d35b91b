// From the last variable to the first, the level changes only where a bound binds. The running sums
// of the answer are taken in two doubles, and held against those bounds.
#include <algorithm>
#include <cmath>
#include <cstring>

#include "solvers/algorithms/sweep/passes.hpp"

namespace ladder::detail::sweep {
namespace {

/// Where variable i, now at x, has the slope `level` to well within any tolerance.
TotalRange leeway(const Course& course, std::size_t i, double x, double level) {
  TotalRange range{x, x};
  for_each_leg(course.costs[i], course.lower[i], course.upper[i], [&](const Leg& leg) {
    if (x < leg.from || x > leg.to || (leg.a == 0 && leg.b != level)) return true;
    double least = leg.from;
    double most = leg.to;
    if (leg.a != 0) {
      // That is 2^-46 of the slope, and a large one may be off by only 1/32 of the tolerance.
      const double reach = 0x1p-47 * std::abs(level) / leg.a +
                           0x1p-46 * std::min({std::abs(x), x - leg.from, leg.to - x});
      least = std::max(least, leg.amount_at(level) - reach);
      most = std::min(most, leg.amount_at(level) + reach);
    }
    if (least <= most) range = {std::min(range.low, least), std::max(range.high, most)};
    return true;
  });
  return range;
}

struct Mended {
  double moved = 0;       ///< the sum of the changes
  double worst_miss = 0;  ///< of the bounds between the variables that changed
};

/// The sum before variable `begin` is `sum`, which is `surplus` too much. Passes that on to the
/// variables up to `end` that share the level of the first, and have leeway.
[[gnu::noinline]] Mended mend(const Course& course, const Trail& trail, std::size_t begin,
                              std::size_t end, CompensatedSum sum, double surplus, double enough) {
  Mended mended;
  const double level = trail.turns[2 * begin];
  if (std::isinf(level)) return mended;
  // Were all of it passed on, these would be the sums.
  sum.add(-surplus);
  for (std::size_t i = begin;; ++i) {
    double& x = trail.x[i];
    const TotalRange range = leeway(course, i, x, level);
    const double changed = std::clamp(x + (surplus - mended.moved), range.low, range.high);
    mended.moved += changed - x;
    x = changed;
    const bool is_rounded = changed != range.low && changed != range.high;
    if (is_rounded || std::abs(surplus - mended.moved) <= enough) break;
    if (i + 1 == end || trail.turns[2 * i + 2] != level) break;
    sum.add(x);
    mended.worst_miss = std::max({mended.worst_miss, (course.floor[i] - sum.rounded) - sum.lost,
                                  (sum.rounded - course.ceiling[i]) + sum.lost});
  }
  return mended;
}

Lanes both_signs(double value) { return Lanes{value, -value}; }

// Each pair of lanes holds a quantity for the floor, and its negative for the ceiling.
template <bool is_curved>
[[gnu::flatten]] double walk_back(const Course& course, Trail& trail) {
  const std::size_t n = course.costs.size();
  // A long problem bears some ulps of a variable, since mending at every pin would be slow.
  const double borne = n < 64 ? 0 : std::min(0x1p-47, 0x1p-56 * static_cast<double>(n));
  const Column floor = course.floor;
  const Column ceiling = course.ceiling;
  double* const amounts = trail.x.data();
  double* const levels = trail.turns;
  Lanes level = both_signs(trail.last_level);
  Lanes sum = both_signs(trail.total);
  Lanes lost{};
  Lanes most_lost{};
  Lanes largest{};
  double worst = 0;
  double quiet = 0;  // no miss up to this needs a look
  double shortest = infinity;
  std::size_t unmended = n;

  const auto look_at = [&](std::size_t count, Lanes beyond, Lanes misses) {
    double miss = std::max(misses[0], misses[1]);
    const double bearable = borne * std::max(largest[0], largest[1]);
    if (miss > bearable && count < n && !course.integer) {
      const double surplus = misses[0] > misses[1] ? -beyond[0] : beyond[1];
      const Mended mended =
          mend(course, trail, count, unmended, {sum[0], lost[0]}, surplus, bearable / 16);
      lost -= both_signs(mended.moved);
      if constexpr (is_curved) trail.most_bent = std::max(trail.most_bent, std::abs(mended.moved));
      most_lost = greater_lanes(most_lost, both_signs(surplus));
      miss = std::max(std::abs(surplus - mended.moved), mended.worst_miss);
      unmended = count;
    }
    worst = std::max(worst, miss);
    quiet = std::min(worst, bearable);
  };
  const auto hold_against = [&](std::size_t count, Lanes bounds, Lanes turns) {
    const Lanes beyond = (bounds - sum) - lost;
    const Lanes misses = greater_lanes(turns > level ? -beyond : Lanes{}, beyond);
    if (std::max(misses[0], misses[1]) > quiet) [[unlikely]]
      look_at(count, beyond, misses);
  };

  for (std::size_t i = n; i-- > 0;) {
    Lanes turns;
    std::memcpy(&turns, levels + 2 * i, sizeof turns);
    const Lanes bounds =
        i + 1 < n ? Lanes{floor[i], ceiling[i]} : Lanes{course.last.low, course.last.high};
    hold_against(i + 1, bounds * Lanes{1, -1}, turns);
    level = lesser_lanes(greater_lanes(level, turns), -Lanes{turns[1], turns[0]});
    levels[2 * i] = level[0];
    double x = amounts[i];
    if constexpr (is_curved) {
      for_each_leg(course.costs[i], course.lower[i], course.upper[i], [&](const Leg& leg) {
        if (leg.a == 0) return true;
        const double rate = 1 / (2 * leg.a);
        const Lanes amount = lesser_lanes((level - leg.b) * rate, Lanes{leg.to});
        x = greater_lanes(amount > leg.from ? amount : Lanes{x}, Lanes{x})[0];
        // Its scale is the amount that would double the terms of its slope. At rest it has none,
        // and any miss may be its whole amount.
        const double size = std::max(std::abs(leg.b), std::abs(level[0]));
        if (size * rate < shortest) [[unlikely]] {
          shortest = std::min(shortest, std::max(size * rate, std::abs(x)));
        }
        return true;
      });
      amounts[i] = x + 0.0;  // -0 becomes 0
    }
    const Lanes term = Lanes{x, x} * Lanes{-1, 1};
    const Lanes next = sum + term;
    const Lanes added = next - sum;
    lost += (sum - (next - added)) + (term - added);
    most_lost = greater_lanes(most_lost, lost);
    sum = next;
    largest = greater_lanes(largest, term);
  }
  hold_against(0, Lanes{}, Lanes{-infinity, -infinity});
  trail.shortest_curve = shortest;
  if (!std::isfinite(sum[0] + lost[0])) return infinity;
  // Amounts far below the scale of every curve may be nothing but the rounding of the level.
  const double widest = std::max(largest[0], largest[1]);
  if (widest > 0 && shortest < infinity && widest < 0x1p-20 * shortest) return infinity;
  // What the sums lost is rounded too, and that may have hidden the miss of a tiny bound.
  worst += 4 * roundoff * static_cast<double>(n) * std::max(most_lost[0], most_lost[1]);
  // An amount on a curve may have underflowed, so such an answer is never known to be exact.
  return is_curved ? std::max(worst, 1e-300) : worst;
}

}  // namespace

double sweep_backward(const Course& course, Trail& trail) {
  return trail.is_curved ? walk_back<true>(course, trail) : walk_back<false>(course, trail);
}

}  // namespace ladder::detail::sweep
