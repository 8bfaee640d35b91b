// Orders of magnitude, from which the slacks are chosen. No comparison that decides a verdict is
// made in this arithmetic.
#pragma once

#include <cmath>
#include <limits>

#include "oracles/numbers/arithmetic/filter.hpp"

namespace ladder::detail {

/// Wider in range than a double, so that it holds the product of any two.
using Estimate = long double;

/// Stands for infinity, on which x87 arithmetic is a hundred times slower.
inline constexpr Estimate unlimited = 1e4900L;

Estimate estimate_past_doubles(const Number& value);

inline Estimate estimate(double value) {
  if (std::isinf(value)) return value > 0 ? unlimited : -unlimited;
  return value;
}
/// Whether the nearest double has all the digits that a double can.
inline bool is_held_by_double(double /*value*/) { return true; }
inline bool is_held_by_double(const Number& value) {
  const double size = std::abs(value.nearest());
  return either_of(value.is_double(),
                   both_of(size >= std::numeric_limits<double>::min(), size < infinity));
}
inline Estimate estimate(const Number& value) {
  if (is_held_by_double(value)) [[likely]] {
    return estimate(value.nearest());
  }
  return estimate_past_doubles(value);
}

/// Once chosen, a slack is an exact number like any other.
inline Interval lift_slack(Rough& /*lift*/, Estimate slack) {
  const auto nearest = static_cast<double>(slack);
  return nearest == slack ? Interval{nearest} : Interval::rounded(nearest);
}
Rational lift_slack(Precise& lift, Estimate slack);

/// A cost near one point.
struct CostEstimate {
  Estimate left = 0;     ///< the slope on the left
  Estimate right = 0;    ///< the slope on the right
  Estimate size = 0;     ///< of the slope, with terms that may cancel counted apart
  Estimate worth = 0;    ///< the money at stake in the variable's value
  bool barrier = false;  ///< the cost is infinite here

  [[nodiscard]] Estimate steepness() const { return std::max(std::abs(left), std::abs(right)); }
  /// On a barrier, or a root at 0, whose slope is finite just past it.
  [[nodiscard]] bool is_vertical() const {
    return barrier || (steepness() > 1e2000L && worth == 0);
  }
};

template <class N>
CostEstimate estimate_cost(const BasicCost<N>& cost, Estimate x);

/// What a cost's length depends on, beside the cost.
struct Surroundings {
  Estimate lower;  ///< the bounds of its variable
  Estimate upper;
  Estimate largest;  ///< the largest variable
  Estimate slope;    ///< of that one
};

/// The cost's own unit of length near x: how far its kinks within the bounds are from 0, or how far
/// its curve must go to match its linear term or the largest variable's slope. It is unlimited for
/// a cost that has none.
template <class N>
Estimate cost_length(const BasicCost<N>& cost, Estimate x, const Surroundings& around);

/// What moving by `distance` from x costs on the gentlest part that costs anything; 0 if none does.
template <class N>
Estimate gentlest_change(const BasicCost<N>& cost, Estimate x, Estimate distance);

/// A stretch on which a cost has one slope.
struct Straight {
  Number slope;               ///< exact, since only equal slopes tie
  Estimate nearest_zero = 0;  ///< the point of the stretch that is nearest to 0
};

/// The stretch that leads from x toward 0, unless the cost curves there.
template <class N>
std::optional<Straight> straight_toward_zero(const BasicCost<N>& cost, Estimate x);

}  // namespace ladder::detail
