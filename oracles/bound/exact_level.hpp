// A level that is one rounding off the slope of a straight piece loses that rounding over the
// piece's whole length, which can be 1e30 or endless. So such a level is made that exact slope.
#pragma once

#include <algorithm>
#include <utility>
#include <vector>

#include "oracles/bound/levels.hpp"
#include "oracles/bound/limits.hpp"
#include "oracles/costs/types.hpp"
#include "oracles/verifier/endless.hpp"

namespace ladder::detail::dual {

/// Calls found(slope, from, to) for each straight piece of a cost.
template <class N, class Found>
void for_straight_pieces(const BasicCost<N>& cost, const Found& found) {
  std::visit([&](const auto& c) { exact_types::straight_pieces(c, found); }, cost);
}

/// The level of the run that starts at `begin`. Of several such slopes, it takes the one with the
/// most room around x.
template <class N>
Number exact_level(const BasicProblem<N>& problem, std::span<const N> x, std::size_t begin,
                   const Run& run) {
  if (run.exact) return *run.exact;
  Number level = run.level;
  std::pair<double, double> most_room{-infinity, 0};
  for (std::size_t i = begin; i < begin + run.length; ++i) {
    for_straight_pieces(problem.costs[i], [&](const auto& slope, double from, double to) {
      if (!same_but_for_rounding(run.level, nearest_double(slope))) return;
      const Range<double> range = EstimatedLimits<N>(problem).variable(i);
      const Range<double> piece{std::max(from, range.low), std::min(to, range.high)};
      const double y = piece.nearest_to(nearest_double(x[i]));
      const std::pair room{std::min(y - piece.low, piece.high - y), piece.high - piece.low};
      if (piece.low < piece.high && room > most_room) {
        most_room = room;
        level = slope;
      }
    });
  }
  return level;
}

/// The furthest level to each side at which a variable has a best point.
template <class N>
class FarLevels {
 public:
  explicit FarLevels(const BasicProblem<N>& problem) : problem_(problem) {
    for (std::size_t i = 0; i < problem.size(); ++i) {
      for (const Side side : both_sides) {
        Number limit = far_slope(i, side).limit;
        if (limit.is_finite()) limits_.push_back(std::move(limit));
      }
    }
    std::ranges::sort(limits_);
  }

  /// No tangent has a slope that a curve only tends to, so this stays inside it: by one double, or
  /// by less where another variable's limit is as near.
  [[nodiscard]] Number of(std::size_t i, Side side) const {
    const auto [limit, offset] = far_slope(i, side);
    if (offset == 0) return limit;
    Number inside = std::nextafter(limit.nearest(), offset * infinity);
    const auto [first, past] = std::ranges::equal_range(limits_, limit);
    if (offset < 0 ? first == limits_.begin() : past == limits_.end()) return inside;
    const Number halfway = (limit + (offset < 0 ? *(first - 1) : *past)) * 0.5;
    return offset < 0 ? std::max(inside, halfway) : std::min(inside, halfway);
  }

 private:
  [[nodiscard]] exact_types::FarSlope far_slope(std::size_t i, Side side) const {
    return open_far_slope(problem_, i, side).value_or(exact_types::steep_far_slope(side));
  }

  const BasicProblem<N>& problem_;
  std::vector<Number> limits_;
};

/// The dual function is finite only at levels between the far slopes of each variable without
/// bounds, which change only across a bound on a sum. Slopes a rounding apart share a run, and no
/// one level may serve them. This gives each variable the nearest level that does.
template <class N>
Levels within_far_slopes(const BasicProblem<N>& problem, std::span<const N> x,
                         const Levels& levels) {
  const FarLevels<N> far(problem);
  const auto is_bounded = [&](std::size_t k, Side side) {
    return is_finite_value(sum_bound(problem, k, side));
  };
  Levels each;
  Range<Number> possible{-infinity, infinity};
  for (const Run& run : levels) {
    const Number wanted = exact_level(problem, x, each.size(), run);
    for (std::size_t i = each.size(), end = i + run.length; i < end; ++i) {
      possible.low = std::max(possible.low, far.of(i, Side::below));
      possible.high = std::min(possible.high, far.of(i, Side::above));
      each.push_back({1, run.level, possible.nearest_to(wanted)});
      if (is_bounded(i, Side::below)) possible.low = -infinity;
      if (is_bounded(i, Side::above)) possible.high = infinity;
    }
  }
  Number next = 0;
  for (std::size_t i = each.size(); i-- > 0;) {
    const Range<Number> joined{is_bounded(i, Side::above) ? -infinity : next,
                               is_bounded(i, Side::below) ? infinity : next};
    each[i].exact = next = joined.nearest_to(*each[i].exact);
  }
  return each;
}

}  // namespace ladder::detail::dual
