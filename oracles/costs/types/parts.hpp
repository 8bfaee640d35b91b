// What the cost types share. oracles/costs/types.hpp says what each must define.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "oracles/checker/estimates.hpp"
#include "oracles/costs/formulas.hpp"
#include "oracles/problems/variable_rules.hpp"

namespace ladder::detail::exact_types {

template <class Lift>
using PlainOf = typename Lift::Plain;

/// The slope of a x^2 + b x between two points, or at one.
template <class Lift, class Parabola>
PlainOf<Lift> chord(Lift& lift, const Parabola& c, const PlainOf<Lift>& from,
                    const PlainOf<Lift>& to) {
  return lift(c.a) * (from + to) + lift(c.b);
}

/// w(x + 1) - w(x) for the curved costs.
template <class Lift, class Value>
CostTerms<Lift> unit_step(Lift& lift, const PlainOf<Lift>& x, const Value& value_at) {
  const CostTerms<Lift> from = value_at(x);
  const CostTerms<Lift> to = value_at(PlainOf<Lift>(x + lift(1)));
  return {to.curved - from.curved, to.plain - from.plain, to.infinite - from.infinite};
}

/// factor * growth, for a growth that may have left the range, with room to multiply by amounts.
/// The whole product saturates, or of two equal slopes one would seem a penalty price to the other.
inline Estimate within_range(Estimate factor, Estimate growth) {
  const Estimate size = std::abs(factor) * std::clamp(growth, 1 / unlimited, unlimited);
  return std::copysign(std::clamp(size, 1e-3000L, 1e3000L), factor);
}

/// curved + b, where the curved part of the cost changes by its own size over `length`.
inline CostEstimate smooth_estimate(Estimate curved, Estimate b, Estimate x, Estimate length) {
  const Estimate magnitude = std::abs(x);
  return {curved + b, curved + b, std::abs(curved) + std::abs(b),
          std::abs(curved) * std::min(length, magnitude) + std::abs(b) * magnitude};
}

template <class N>
Estimate steeper(const N& b, Estimate slope) {
  return std::max(std::abs(estimate(b)), slope);
}

template <class Parabola>
Estimate parabola_slope(const Parabola& c, Estimate x) {
  return 2 * estimate(c.a) * x + estimate(c.b);
}

/// The distance at which a x^2 matches the steeper of b and `slope`.
template <class Parabola>
Estimate parabola_length(const Parabola& c, Estimate x, Estimate slope) {
  const Estimate reference = steeper(c.b, slope);
  if (c.a == 0 || reference == 0) return unlimited;
  return std::max(std::abs(x), reference / (2 * estimate(c.a)));
}

inline std::optional<Straight> line_if(bool straight, const Number& b) {
  if (!straight) return std::nullopt;
  return Straight{b};
}

/// curved + straight. Only `curved` has been through any arithmetic.
struct GuessedSlope {
  double curved = 0;
  double straight = 0;

  [[nodiscard]] double sum() const { return curved + straight; }
};

template <class N>
double of(const N& number) {
  return nearest_double(number);
}

/// Where 2 a y reaches `rise`.
inline double ramp(double a, double rise) {
  if (a == 0) return rise > 0 ? infinity : -infinity;
  return rise / (2 * a);
}

/// The slope of a cost far out on one side, in an order that tells a limit from a value.
struct FarSlope {
  Number limit;
  int offset = 0;  ///< -1 or 1 for a slope that stays below or above its limit

  friend auto operator<=>(const FarSlope&, const FarSlope&) = default;
};

inline FarSlope steep_far_slope(Side side) { return {toward(side, infinity)}; }
inline FarSlope nearing(const Number& limit, Side side) { return {limit, toward(side, -1)}; }

template <class Parabola>
FarSlope parabola_far_slope(const Parabola& c, Side side) {
  return c.a == 0 ? FarSlope{c.b} : steep_far_slope(side);
}

}  // namespace ladder::detail::exact_types
