#pragma once

#include "oracles/costs/types/parts.hpp"

namespace ladder::detail::exact_types {

template <class N>
void validate(const BasicQuadratic<N>& c, const VariableRules<N>& rules) {
  rules.weight(c.a);
  rules.finite("b", c.b);
}

template <class To, class Convert, class N>
BasicCost<To> converted(const BasicQuadratic<N>& c, const Convert& convert) {
  return BasicQuadratic<To>{convert("a", c.a), convert("b", c.b)};
}

template <class N>
std::optional<N> end_passed(const BasicQuadratic<N>& /*c*/, const BasicProblem<N>& /*problem*/,
                            std::size_t /*i*/, const N& /*x*/) {
  return std::nullopt;
}

template <class Lift, class N>
CostTerms<Lift> value(Lift& lift, const BasicQuadratic<N>& c, const PlainOf<Lift>& x) {
  return {.plain = chord(lift, c, {}, x) * x};
}

template <class Lift, class N>
CostTerms<Lift> slope(Lift& lift, const BasicQuadratic<N>& c, const PlainOf<Lift>& x,
                      Side /*side*/) {
  return parabola_slope(lift, c, x, x);
}

template <class Lift, class N>
CostTerms<Lift> step(Lift& lift, const BasicQuadratic<N>& c, const PlainOf<Lift>& x, Side side) {
  return parabola_slope(lift, c, x, neighbour(lift, x, side));
}

template <class N>
GuessedSlope guess_slope(const BasicQuadratic<N>& c, double y) {
  return {2 * of(c.a) * y, of(c.b)};
}

template <class N>
GuessedSlope guess_step(const BasicQuadratic<N>& c, double y) {
  return guess_slope(c, y + 0.5);
}

template <class Found, class N>
void straight_pieces(const BasicQuadratic<N>& c, const Found& found) {
  if (c.a == N{}) found(c.b, -infinity, infinity);
}

template <class N>
FarSlope far_slope(const BasicQuadratic<N>& c, Side side) {
  return parabola_far_slope(c, side);
}

}  // namespace ladder::detail::exact_types
