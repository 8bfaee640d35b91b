#pragma once

#include "oracles/costs/types/parts.hpp"

namespace ladder::detail::exact_types {

template <class N>
void validate(const BasicExp<N>& c, const VariableRules<N>& rules) {
  rules.weight(c.a);
  rules.finite("k", c.k);
  rules.finite("b", c.b);
}

template <class To, class Convert, class N>
BasicCost<To> converted(const BasicExp<N>& c, const Convert& convert) {
  return BasicExp<To>{convert("a", c.a), convert("k", c.k), convert("b", c.b)};
}

template <class N>
std::optional<N> end_passed(const BasicExp<N>& /*c*/, const BasicProblem<N>& /*problem*/,
                            std::size_t /*i*/, const N& /*x*/) {
  return std::nullopt;
}

template <class Lift, class N>
CostTerms<Lift> value(Lift& lift, const BasicExp<N>& c, const PlainOf<Lift>& x) {
  return {lift(c.a) * lift.exp(lift(c.k) * x), lift(c.b) * x};
}

template <class Lift, class N>
CostTerms<Lift> slope(Lift& lift, const BasicExp<N>& c, const PlainOf<Lift>& x, Side /*side*/) {
  return {lift(c.k) * value(lift, c, x).curved, lift(c.b)};
}

template <class Lift, class N>
CostTerms<Lift> step(Lift& lift, const BasicExp<N>& c, const PlainOf<Lift>& x, Side side) {
  return unit_step(lift, c.b, x, side, [&](const auto& y) { return value(lift, c, y); });
}

template <class N>
GuessedSlope guess_slope(const BasicExp<N>& c, double y) {
  return {of(c.a) == 0 ? 0 : of(c.a) * of(c.k) * std::exp(of(c.k) * y), of(c.b)};
}

template <class N>
GuessedSlope guess_step(const BasicExp<N>& c, double y) {
  return {of(c.a) == 0 ? 0 : of(c.a) * std::exp(of(c.k) * y) * std::expm1(of(c.k)), of(c.b)};
}

template <class Found, class N>
void straight_pieces(const BasicExp<N>& c, const Found& found) {
  if (c.a == N{} || c.k == N{}) found(c.b, -infinity, infinity);
}

template <class N>
FarSlope far_slope(const BasicExp<N>& c, Side side) {
  if (c.a == N{} || c.k == N{}) return {c.b};
  return toward(side, c.k) > N{} ? steep_far_slope(side) : nearing(c.b, side);
}

}  // namespace ladder::detail::exact_types
