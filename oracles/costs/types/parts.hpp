// What the cost types share. oracles/costs/types.hpp says what each must define.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>

#include "oracles/costs/terms.hpp"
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

/// The same as two terms.
template <class Lift, class Parabola>
CostTerms<Lift> parabola_slope(Lift& lift, const Parabola& c, const PlainOf<Lift>& from,
                               const PlainOf<Lift>& to) {
  return {lift(c.a) * (from + to), lift(c.b)};
}

template <class Lift>
PlainOf<Lift> neighbour(Lift& lift, const PlainOf<Lift>& x, Side side) {
  return x + lift(toward(side, 1.0));
}

/// The slope over a unit step, of a curved cost with the straight term b.
template <class Lift, class N, class Value>
CostTerms<Lift> unit_step(Lift& lift, const N& b, const PlainOf<Lift>& x, Side side,
                          const Value& value_at) {
  const CostTerms<Lift> here = value_at(x);
  const CostTerms<Lift> there = value_at(neighbour(lift, x, side));
  return {toward(side, there.curved - here.curved), lift(b),
          toward(side, there.infinite - here.infinite)};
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
