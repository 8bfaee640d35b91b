// The sizes that a cost lends to the tolerance. One that is too large lets a wrong answer pass.
#include "oracles/checker/estimates.hpp"

#include <gtest/gtest.h>

namespace ladder::detail {
namespace {

TEST(CostLength, OfAPowerIsWhereItsSlopeReachesThatOfTheLargestVariable) {
  const Surroundings around{.lower = 0, .upper = 1e9, .largest = 1e9, .slope = 300};
  EXPECT_NEAR(static_cast<double>(cost_length(Cost{Power{1, 3}}, 1, around)), 10, 1e-6);
  EXPECT_NEAR(static_cast<double>(cost_length(Cost{Power{3, -1}}, 0.01, around)), 0.1, 1e-8);
  EXPECT_EQ(cost_length(Cost{Power{1, 3}}, 50, around), 50);
}

TEST(GentlestChange, TakesTheCheaperSide) {
  EXPECT_EQ(gentlest_change(Cost{Piecewise{{{0, -100, 0}, {0, 3}}}}, 0, 2), 6);
  EXPECT_EQ(gentlest_change(Cost{Piecewise{{{0, -3, 0}, {0, 100}}}}, 0, 2), 6);
}

}  // namespace
}  // namespace ladder::detail
