// Short ways to write problems in the tests of numbers, the checker and the objective.
#pragma once

#include <gtest/gtest.h>

#include <string>
#include <utility>
#include <vector>

#include "ladder/check.hpp"
#include "model/testing.hpp"

namespace ladder::checker_testing {

using detail::throws_error;
using Dice = detail::TestDice;
using Values = std::vector<Number>;

inline Number num(std::string_view text) { return Number::parse(text); }

inline ExactCost linear(const Number& b) { return BasicLinear<Number>{b}; }
inline ExactCost quadratic(const Number& a, const Number& b = 0) {
  return BasicQuadratic<Number>{a, b};
}
inline ExactCost piecewise(std::vector<BasicPiece<Number>> pieces) {
  return BasicPiecewise<Number>{std::move(pieces)};
}
inline ExactCost power(const Number& a, const Number& p, const Number& shift = 0,
                       const Number& b = 0) {
  return BasicPower<Number>{a, p, shift, b};
}
inline ExactCost log_cost(const Number& a, const Number& shift = 0, const Number& b = 0) {
  return BasicLog<Number>{a, shift, b};
}
inline ExactCost exp_cost(const Number& a, const Number& k, const Number& b = 0) {
  return BasicExp<Number>{a, k, b};
}
inline ExactCost hypot_cost(const Number& d) { return BasicHypot<Number>{d}; }
inline ExactCost callables() {
  return std::make_shared<const CostFunctions>(
      CostFunctions{[](double x) { return x; }, [](double) { return 1.0; }});
}

inline CheckResult judged(const ExactProblem& problem, const Values& x,
                          const Number& tolerance = 0) {
  return check(problem, {Status::optimal, x}, tolerance);
}

inline bool certifies(const ExactProblem& problem, const Values& x, const Number& tolerance = 0) {
  const CheckResult result = judged(problem, x, tolerance);
  EXPECT_NE(result.verdict, Verdict::inconclusive);
  return result.verdict == Verdict::certified;
}

/// Two variables that are free to exchange at x = (first, second).
inline CheckResult judged_pair(const ExactCost& a, const Number& first, const ExactCost& b,
                               const Number& second, const Number& tolerance = 0,
                               bool integer = false) {
  return judged({.costs = {a, b}, .total = first + second, .integer = integer}, {first, second},
                tolerance);
}

}  // namespace ladder::checker_testing
