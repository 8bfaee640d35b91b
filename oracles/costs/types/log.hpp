#pragma once

#include "oracles/costs/types/parts.hpp"

namespace ladder::detail::exact_types {

template <class N>
void validate(const BasicLog<N>& c, const VariableRules<N>& rules) {
  rules.weight(c.a);
  rules.finite("shift", c.shift);
  rules.finite("b", c.b);
  if (c.a != N{} && rules.reaches_below(-c.shift)) {
    rules.refuse(ErrorCode::not_convex, "lower",
                 "lets x + shift fall below 0, where the log is not defined; raise \"lower\" or "
                 "\"shift\"");
  }
}

template <class To, class Convert, class N>
BasicCost<To> converted(const BasicLog<N>& c, const Convert& convert) {
  return BasicLog<To>{convert("a", c.a), convert("shift", c.shift), convert("b", c.b)};
}

template <class N>
std::optional<N> end_passed(const BasicLog<N>& c, const BasicProblem<N>& /*problem*/,
                            std::size_t /*i*/, const N& x) {
  if (c.a != N{} && x < -c.shift) return -c.shift;
  return std::nullopt;
}

template <class Lift, class N>
CostTerms<Lift> value(Lift& lift, const BasicLog<N>& c, const PlainOf<Lift>& x) {
  if (c.a == N{}) return {.plain = lift(c.b) * x};
  const PlainOf<Lift> base = x + lift(c.shift);
  if (lift.sign(base) == 0) return {.infinite = 1};
  return {-lift(c.a) * lift.log(base), lift(c.b) * x};
}

template <class Lift, class N>
CostTerms<Lift> slope(Lift& lift, const BasicLog<N>& c, const PlainOf<Lift>& x, Side /*side*/) {
  if (c.a == N{}) return {.plain = lift(c.b)};
  const PlainOf<Lift> base = x + lift(c.shift);
  if (lift.sign(base) == 0) return {.infinite = -1};
  return {-lift(c.a) * lift.power(base, lift(-1)), lift(c.b)};
}

template <class Lift, class N>
CostTerms<Lift> step(Lift& lift, const BasicLog<N>& c, const PlainOf<Lift>& x, Side side) {
  return unit_step(lift, c.b, x, side, [&](const auto& y) { return value(lift, c, y); });
}

template <class N>
GuessedSlope guess_slope(const BasicLog<N>& c, double y) {
  return {of(c.a) == 0 ? 0 : -of(c.a) / (y + of(c.shift)), of(c.b)};
}

template <class N>
GuessedSlope guess_step(const BasicLog<N>& c, double y) {
  return {of(c.a) == 0 ? 0 : -of(c.a) * std::log1p(1 / (y + of(c.shift))), of(c.b)};
}

template <class Found, class N>
void straight_pieces(const BasicLog<N>& c, const Found& found) {
  if (c.a == N{}) found(c.b, -infinity, infinity);
}

template <class N>
FarSlope far_slope(const BasicLog<N>& c, Side side) {
  return c.a == N{} ? FarSlope{c.b} : nearing(c.b, side);
}

}  // namespace ladder::detail::exact_types
