#pragma once

#include <fmt/format.h>

#include "oracles/costs/types/parts.hpp"

namespace ladder::detail::exact_types {

template <class N>
void validate(const BasicPower<N>& c, const VariableRules<N>& rules) {
  rules.finite("a", c.a);
  rules.finite("p", c.p);
  rules.finite("shift", c.shift);
  rules.finite("b", c.b);
  if (c.a == N{} || c.p == N{} || c.p == N{1}) return;
  bool needs_positive_a = c.p < N{} || c.p > N{1};
  if (rules.reaches_below(-c.shift)) {
    const Number p = c.p;
    const bool even = (p * 0.5).is_integer();
    const bool straddles = rules.upper() > -c.shift;
    if (!p.is_integer() || (straddles && !(even && p > 0))) {
      rules.refuse(
          ErrorCode::not_convex, "lower",
          fmt::format("lets x + shift fall below 0, where the power p = {} is not convex or "
                      "not defined; raise \"lower\" or \"shift\"",
                      p.text()));
    }
    needs_positive_a = even;
  }
  if ((c.a > N{}) != needs_positive_a) {
    rules.refuse(ErrorCode::not_convex, "a",
                 fmt::format("makes the power p = {} concave on the variable's range, not convex; "
                             "change its sign",
                             Number(c.p).text()));
  }
}

template <class To, class Convert, class N>
BasicCost<To> converted(const BasicPower<N>& c, const Convert& convert) {
  return BasicPower<To>{convert("a", c.a), convert("p", c.p), convert("shift", c.shift),
                        convert("b", c.b)};
}

template <class N>
std::optional<N> end_passed(const BasicPower<N>& c, const BasicProblem<N>& problem, std::size_t i,
                            const N& x) {
  if (c.a == N{} || (c.p >= N{} && whole_below(c.p) == c.p)) return std::nullopt;
  const N end = -c.shift;
  const bool ends_above = inward_min(problem, problem.lower_at(i)) < end;
  return (ends_above ? x > end : x < end) ? std::optional<N>(end) : std::nullopt;
}

template <class Lift, class N>
CostTerms<Lift> value(Lift& lift, const BasicPower<N>& c, const PlainOf<Lift>& x) {
  if (c.a == N{}) return {.plain = lift(c.b) * x};
  const PlainOf<Lift> base = x + lift(c.shift);
  if (c.p < N{} && lift.sign(base) == 0) return {.infinite = 1};
  // A root that rounding has put past the end of its domain is read at that end.
  if (whole_below(c.p) != c.p && lift.sign(base) < 0) return {.plain = lift(c.b) * x};
  return {lift(c.a) * lift.power(base, lift(c.p)), lift(c.b) * x};
}

template <class Lift, class N>
CostTerms<Lift> slope(Lift& lift, const BasicPower<N>& c, const PlainOf<Lift>& x, Side side) {
  if (c.a == N{} || c.p == N{}) return {.plain = lift(c.b)};
  const PlainOf<Lift> base = x + lift(c.shift);
  if (c.p < N{1} && lift.sign(base) == 0) return {.infinite = toward(side, -1)};
  return {lift(c.a) * lift(c.p) * lift.power(base, lift(c.p) - lift(1)), lift(c.b)};
}

template <class Lift, class N>
CostTerms<Lift> step(Lift& lift, const BasicPower<N>& c, const PlainOf<Lift>& x, Side side) {
  return unit_step(lift, c.b, x, side, [&](const auto& y) { return value(lift, c, y); });
}

inline double quick_power(double base, double exponent) {
  const double size = std::abs(exponent);
  if (size > 4 || size != static_cast<int>(size)) return std::pow(base, exponent);
  double result = 1;
  for (int count = static_cast<int>(size); count > 0; --count) result *= base;
  return exponent < 0 ? 1 / result : result;
}

template <class N>
GuessedSlope guess_slope(const BasicPower<N>& c, double y) {
  if (of(c.a) == 0 || of(c.p) == 0) return {0, of(c.b)};
  if (of(c.p) == 1) return {0, of(c.a) + of(c.b)};
  return {of(c.a) * of(c.p) * quick_power(y + of(c.shift), of(c.p) - 1), of(c.b)};
}

template <class N>
GuessedSlope guess_step(const BasicPower<N>& c, double y) {
  // Past this distance from its pole a step is better read as the slope at its middle.
  constexpr double far = 1e4;
  const double base = y + of(c.shift);
  if (of(c.a) == 0 || of(c.p) == 1 || std::abs(base) > far) return guess_slope(c, y + 0.5);
  if (of(c.p) < 0 && base == -1) return {infinity};
  return {of(c.a) * (quick_power(base + 1, of(c.p)) - quick_power(base, of(c.p))), of(c.b)};
}

template <class Found, class N>
void straight_pieces(const BasicPower<N>& c, const Found& found) {
  if (c.a == N{} || c.p == N{}) found(c.b, -infinity, infinity);
  if (c.p == N{1}) found(Number(c.a) + c.b, -infinity, infinity);
}

template <class N>
FarSlope far_slope(const BasicPower<N>& c, Side side) {
  if (c.a == N{} || c.p == N{}) return {c.b};
  if (c.p == N{1}) return {Number(c.a) + c.b};
  return c.p > N{1} ? steep_far_slope(side) : nearing(c.b, side);
}

}  // namespace ladder::detail::exact_types
