#pragma once

#include "oracles/costs/types/parts.hpp"

namespace ladder::detail::exact_types {

template <class N>
void validate(const Custom& c, const VariableRules<N>& rules) {
  if (!c || !c->value || !c->slope) {
    rules.refuse(ErrorCode::missing_field, "costs", "lacks a callable; set both value and slope");
  }
}

template <class To, class Convert>
BasicCost<To> converted(const Custom& c, const Convert& /*convert*/) {
  return c;
}

template <class N>
std::optional<N> end_passed(const Custom& /*c*/, const BasicProblem<N>& /*problem*/,
                            std::size_t /*i*/, const N& /*x*/) {
  return std::nullopt;
}

template <class Lift>
CostTerms<Lift> value(Lift& /*lift*/, const Custom& /*c*/, const PlainOf<Lift>& /*x*/) {
  throw Error(ErrorCode::not_applicable, "a cost given as callables has no exact value");
}

template <class Lift>
CostTerms<Lift> slope(Lift& lift, const Custom& c, const PlainOf<Lift>& x, Side /*side*/) {
  return value(lift, c, x);
}

template <class Lift>
CostTerms<Lift> step(Lift& lift, const Custom& c, const PlainOf<Lift>& x, Side /*side*/) {
  return value(lift, c, x);
}

inline GuessedSlope guess_slope(const Custom& /*c*/, double /*y*/) { return {}; }

inline GuessedSlope guess_step(const Custom& c, double y) { return guess_slope(c, y + 0.5); }

template <class Found>
void straight_pieces(const Custom& /*c*/, const Found& /*found*/) {}

inline FarSlope far_slope(const Custom& /*c*/, Side side) { return steep_far_slope(side); }

}  // namespace ladder::detail::exact_types
