#pragma once

#include "oracles/costs/types/parts.hpp"

namespace ladder::detail::exact_types {

template <class N>
void validate(const BasicLinear<N>& c, const VariableRules<N>& rules) {
  rules.finite("b", c.b);
}

template <class To, class Convert, class N>
BasicCost<To> converted(const BasicLinear<N>& c, const Convert& convert) {
  return BasicLinear<To>{convert("b", c.b)};
}

template <class N>
std::optional<N> end_passed(const BasicLinear<N>& /*c*/, const BasicProblem<N>& /*problem*/,
                            std::size_t /*i*/, const N& /*x*/) {
  return std::nullopt;
}

template <class Lift, class N>
CostTerms<Lift> value(Lift& lift, const BasicLinear<N>& c, const PlainOf<Lift>& x) {
  return {.plain = lift(c.b) * x};
}

template <class Lift, class N>
CostTerms<Lift> slope(Lift& lift, const BasicLinear<N>& c, const PlainOf<Lift>& /*x*/,
                      Side /*side*/) {
  return {.plain = lift(c.b)};
}

template <class Lift, class N>
CostTerms<Lift> step(Lift& lift, const BasicLinear<N>& c, const PlainOf<Lift>& /*x*/,
                     Side /*side*/) {
  return {.plain = lift(c.b)};
}

template <class N>
GuessedSlope guess_slope(const BasicLinear<N>& c, double /*y*/) {
  return {0, of(c.b)};
}

template <class N>
GuessedSlope guess_step(const BasicLinear<N>& c, double y) {
  return guess_slope(c, y + 0.5);
}

template <class Found, class N>
void straight_pieces(const BasicLinear<N>& c, const Found& found) {
  found(c.b, -infinity, infinity);
}

template <class N>
FarSlope far_slope(const BasicLinear<N>& c, Side /*side*/) {
  return {c.b};
}

}  // namespace ladder::detail::exact_types
