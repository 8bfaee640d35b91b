#pragma once

#include "oracles/costs/types/parts.hpp"

namespace ladder::detail::exact_types {

template <class N>
void validate(const BasicHypot<N>& c, const VariableRules<N>& rules) {
  rules.finite("d", c.d);
  if (c.d <= N{}) {
    rules.refuse(ErrorCode::invalid_value, "d", "must be above 0; for |x|, use a piecewise cost");
  }
}

template <class To, class Convert, class N>
BasicCost<To> converted(const BasicHypot<N>& c, const Convert& convert) {
  return BasicHypot<To>{convert("d", c.d)};
}

template <class N>
std::optional<N> end_passed(const BasicHypot<N>& /*c*/, const BasicProblem<N>& /*problem*/,
                            std::size_t /*i*/, const N& /*x*/) {
  return std::nullopt;
}

template <class Lift, class N>
CostTerms<Lift> value(Lift& lift, const BasicHypot<N>& c, const PlainOf<Lift>& x) {
  return {lift.power(x * x + lift(c.d) * lift(c.d), lift(0.5))};
}

template <class Lift, class N>
CostTerms<Lift> slope(Lift& lift, const BasicHypot<N>& c, const PlainOf<Lift>& x, Side /*side*/) {
  return {x * lift.power(x * x + lift(c.d) * lift(c.d), lift(-0.5))};
}

template <class Lift, class N>
CostTerms<Lift> step(Lift& lift, const BasicHypot<N>& c, const PlainOf<Lift>& x, Side side) {
  return unit_step(lift, 0.0, x, side, [&](const auto& y) { return value(lift, c, y); });
}

template <class N>
GuessedSlope guess_slope(const BasicHypot<N>& c, double y) {
  return {y / std::hypot(y, of(c.d))};
}

template <class N>
GuessedSlope guess_step(const BasicHypot<N>& c, double y) {
  return {(2 * y + 1) / (std::hypot(y + 1, of(c.d)) + std::hypot(y, of(c.d)))};
}

template <class Found, class N>
void straight_pieces(const BasicHypot<N>& /*c*/, const Found& /*found*/) {}

template <class N>
FarSlope far_slope(const BasicHypot<N>& /*c*/, Side side) {
  return nearing(toward(side, 1.0), side);
}

}  // namespace ladder::detail::exact_types
