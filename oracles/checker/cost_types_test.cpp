// The checker on each cost type: slopes, ties, barriers and extreme magnitudes.
#include "oracles/costs/formulas.hpp"

#include <cmath>

#include "oracles/checker/testing.hpp"

namespace ladder::checker_testing {
namespace {

TEST(CheckCosts, EachSlopeMatchesItsFormula) {
  struct Case {
    ExactCost cost;
    double x;
    double slope;
  };
  const Number step = 1e-12;
  for (const Case& c : std::vector<Case>{{quadratic(3, -1), 2, 11},
                                         {power(2, 1.5, 1, 5), 2, 5 + 3 * std::sqrt(3.0)},
                                         {power(-2, 0.25, 1, 5), 2, 5 - 0.5 * std::pow(3, -0.75)},
                                         {power(2, -2, 1, 5), 2, 5 - 4.0 / 27},
                                         {power(7, 0, -2, 5), 2, 5},
                                         {power(0, -1, -2, 5), 2, 5},
                                         {power(7, 1, -2, 5), 2, 12},
                                         {log_cost(2, 1, 5), 2, 5 - 2.0 / 3},
                                         {log_cost(0, -2, 5), 2, 5},
                                         {exp_cost(3, -0.5, 5), 4, 5 - 1.5 * std::exp(-2.0)},
                                         {hypot_cost(3), 2, 2 / std::sqrt(13.0)}}) {
    for (const double sign : {-1.0, 1.0}) {
      const CheckResult off = judged_pair(c.cost, c.x, linear(c.slope + sign * 1e-13), 1);
      ASSERT_TRUE(off.pair) << c.slope;
      EXPECT_EQ(off.pair.value_or(ImprovingPair{}).from, sign > 0 ? 1 : 0) << c.slope;
    }
    EXPECT_EQ(judged_pair(c.cost, c.x, linear(c.slope), 1, step).verdict, Verdict::certified);
  }
}

TEST(CheckCosts, EachUnitStepMatchesItsFormula) {
  using Value = double (*)(double);
  for (const auto& [cost, value] : std::vector<std::pair<ExactCost, Value>>{
           {power(2, 1.5, 1, 5), [](double x) { return 2 * std::pow(x + 1, 1.5) + 5 * x; }},
           {power(0, -1, -2, 5), [](double x) { return 5 * x; }},
           {log_cost(2, 1, 5), [](double x) { return -2 * std::log(x + 1) + 5 * x; }},
           {log_cost(0, -2, 5), [](double x) { return 5 * x; }},
           {exp_cost(3, -0.5, 5), [](double x) { return 3 * std::exp(-x / 2) + 5 * x; }},
           {hypot_cost(3), [](double x) { return std::hypot(x, 3); }}}) {
    for (const int side : {-1, 1}) {
      const double step = (value(2 + side) - value(2)) * side;
      EXPECT_TRUE(judged_pair(cost, 2, linear(step + side * 1e-13), 1, 0, true).pair) << step;
      EXPECT_EQ(judged_pair(cost, 2, linear(step), 1, 1e-13, true).verdict, Verdict::certified);
    }
  }
}

TEST(CheckCosts, FindsThePieceWhereDoublesCannot) {
  const ExactCost kinked = piecewise({{0, 0, num("1e-30") + 1}, {0, 2}});
  EXPECT_EQ(judged_pair(kinked, 1, linear(1), 1).verdict, Verdict::refuted);
  EXPECT_EQ(judged_pair(kinked, num("1e-30") + 1, linear(1), 1).verdict, Verdict::certified);
}

TEST(CheckCosts, RecognisesIrrationalTies) {
  const Verdict certified = Verdict::certified;
  EXPECT_EQ(judged_pair(hypot_cost(1), 2, hypot_cost(3), 6).verdict, certified);
  EXPECT_EQ(judged_pair(hypot_cost(4), 3, linear(num("0.6")), 1).verdict, certified);
  EXPECT_EQ(judged_pair(power(2, 1.5), 2, power(1, 1.5), 8).verdict, certified);
  EXPECT_EQ(judged_pair(exp_cost(2, 1), 2, exp_cost(1, 2), 1).verdict, certified);
  EXPECT_EQ(judged_pair(power(1, 1e30), 3, power(1, 1e30), 3).verdict, certified);
  EXPECT_EQ(judged_pair(log_cost(1), 2, log_cost(1), 3, 0, true).verdict, certified);
  EXPECT_EQ(judged_pair(hypot_cost(1), 2, hypot_cost(3), num("1e-500") + 6).verdict,
            Verdict::refuted);
}

TEST(CheckCosts, IsInconclusivePastTheHighestPrecision) {
  const Number next = num("1e-5000") + 1;
  const CheckResult result = judged_pair(exp_cost(1, 1), 1, exp_cost(1, 1), next);
  EXPECT_EQ(result.verdict, Verdict::inconclusive);
  EXPECT_EQ(result.reason,
            "the slope of variable 2 could not be ordered with another in 8192 bits; if they tie, "
            "a tolerance above 0 settles it");
  EXPECT_EQ(judged_pair(exp_cost(1, 1), 1, exp_cost(1, 1), next, 1e-30).verdict,
            Verdict::certified);
}

TEST(CheckCosts, AnUndecidedPairDoesNotHideARefutation) {
  const Number next = num("1e-5000") + 1;
  const ExactProblem problem{.costs = {exp_cost(1, 1), exp_cost(1, 1), linear(9)},
                             .total = next + 2};
  EXPECT_EQ(judged(problem, {1, next, 1}).verdict, Verdict::refuted);
}

TEST(CheckCosts, RefutesEvenWhereNoMoveCanBeShown) {
  // The slopes are in the wrong order, but only over a distance of about e^-1000000.
  const ExactProblem problem{
      .costs = {log_cost(1), exp_cost(1, -1)}, .total = -1e6, .lower = {0, -2e6}};
  EXPECT_EQ(judged(problem, {0, -1e6}).verdict, Verdict::refuted);
}

TEST(CheckCosts, OrdersSlopesPastTheRangeOfADouble) {
  for (const auto& [cost, x] : std::vector<std::pair<ExactCost, double>>{{exp_cost(1, 1), 1e15},
                                                                         {exp_cost(1, -1), 1e15},
                                                                         {exp_cost(1, 1), 1e100},
                                                                         {power(1, -3), 1e-100},
                                                                         {power(1, 1e9), 3}}) {
    EXPECT_EQ(judged_pair(cost, x, cost, x * (1 + 1e-15), 1e-12).verdict, Verdict::certified) << x;
    EXPECT_EQ(judged_pair(cost, x, cost, x * (1 + 1e-9), 1e-12).verdict, Verdict::refuted) << x;
  }
  EXPECT_EQ(judged_pair(exp_cost(1, 1), 0, exp_cost(1, 1), num("3e100")).reason,
            "moving 1e100 from variable 2 to variable 1 saves an amount too extreme to print");
}

TEST(CheckCosts, SlopesAreInfiniteAtBarriers) {
  const ExactCost cheap = linear(num("-1e999"));
  for (const bool integer : {false, true}) {
    for (const ExactCost& cost : {log_cost(1), power(1, -1)}) {
      EXPECT_EQ(judged_pair(cost, 0, cheap, 2, 0, integer).pair.value_or(ImprovingPair{}).saving,
                "inf");
    }
    // On the negative side the barrier is at the upper end.
    const ExactProblem mirrored{.costs = {power(1, -2), linear(num("1e999"))},
                                .lower = {-2, 0},
                                .upper = {0, 2},
                                .integer = integer};
    EXPECT_EQ(judged(mirrored, {0, 0}).pair.value_or(ImprovingPair{}).saving, "inf");
  }
  EXPECT_EQ(judged_pair(log_cost(1), 0, linear(-5), 2).verdict, Verdict::refuted);
  EXPECT_FALSE(detail::is_less({.infinite = -1}, {.infinite = -1}));
  EXPECT_EQ(judged_pair(power(-1, 0.5), 0, cheap, 2).verdict, Verdict::refuted);
  EXPECT_EQ(judged_pair(log_cost(1), 0, log_cost(1), 1, 0, true).verdict, Verdict::certified);
  EXPECT_TRUE(
      certifies({.costs = {log_cost(1), log_cost(1)}, .total = 1, .prefix_min = {1}}, {1, 0}));
}

TEST(CheckCosts, AcceptsRoundingJustOutsideTheDomain) {
  EXPECT_EQ(judged_pair(power(1, 1.5), -1e-17, linear(-1), 1, 1e-12).verdict, Verdict::certified);
  EXPECT_EQ(judged_pair(power(1, 1.5), -1e-17, linear(3), 1, 1e-12).reason,
            "moving 1 from variable 2 to variable 1 saves 2");
}

}  // namespace
}  // namespace ladder::checker_testing
