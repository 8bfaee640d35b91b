// The sizes that a cost lends to the tolerance. One that is too large lets a wrong answer pass.
#include "oracles/checker/estimates.hpp"

#include <gtest/gtest.h>

#include "oracles/checker/scales.hpp"

namespace ladder::detail {
namespace {

TEST(CostLength, OfAPowerIsWhereItsSlopeReachesThatOfTheLargestVariable) {
  const Surroundings around{.lower = 0, .upper = 1e9, .largest = 1e9, .slope = 300};
  EXPECT_NEAR(static_cast<double>(cost_length(Cost{Power{1, 3}}, 1, around)), 10, 1e-6);
  EXPECT_NEAR(static_cast<double>(cost_length(Cost{Power{3, -1}}, 0.01, around)), 0.1, 1e-8);
  EXPECT_EQ(cost_length(Cost{Power{1, 3}}, 50, around), 50);
}

TEST(CostLength, OfAHyperbolaOrAnExponentialIsItsOwnScaleOrTheAmount) {
  for (const Cost& cost : {Cost{Hypot{4}}, Cost{Exp{1, -0.25}}}) {
    EXPECT_EQ(cost_length(cost, 1, {}), 4);
    EXPECT_EQ(cost_length(cost, -9, {}), 9);
  }
}

TEST(CostLength, IsTheLeastAmountOfAnAnswerOfZerosBetweenWideBounds) {
  const Problem problem{.costs = {Linear{0}, Piecewise{{{0, 0, 0.5}, {0, 1}}}},
                        .lower = {-1e9, -1e9},
                        .upper = {1e9, 1e9}};
  EXPECT_EQ(measure_scales<double>(problem, std::vector{0.0, 0.0}).least, chance_allowance * 0.5);
}

TEST(CostLength, CountsAKinkOnEitherBoundAndNoneOutside) {
  const Cost cost = Piecewise{{{0, 0, -2}, {0, 1, 3}, {0, 2}}};
  EXPECT_EQ(cost_length(cost, 1, {.lower = -2, .upper = 9}), 2);
  EXPECT_EQ(cost_length(cost, 1, {.lower = -1, .upper = 3}), 3);
  EXPECT_EQ(cost_length(cost, 1, {.lower = -1, .upper = 2}), unlimited);
}

TEST(LeadingSlope, IsTheSteeperOfThoseAtTheLargestVariableAndHalfwayToZero) {
  for (const auto& [shift, slope] : {std::pair{0.0, 16.0}, {-8.0, 8.0}}) {
    const Problem problem{.costs = {Power{1, 2, shift}}, .total = 8};
    const Scales scales = measure_scales<double>(problem, std::vector{8.0});
    EXPECT_NEAR(static_cast<double>(scales.leading_slope), slope, 1e-6);
  }
}

TEST(GentlestChange, TakesTheCheaperSide) {
  EXPECT_EQ(gentlest_change(Cost{Piecewise{{{0, -100, 0}, {0, 3}}}}, 0, 2), 6);
  EXPECT_EQ(gentlest_change(Cost{Piecewise{{{0, -3, 0}, {0, 100}}}}, 0, 2), 6);
}

}  // namespace
}  // namespace ladder::detail
