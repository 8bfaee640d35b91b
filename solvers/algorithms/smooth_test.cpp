#include "solvers/algorithms/testing.hpp"
#include "solvers/costs/separable.hpp"

namespace ladder::known {
namespace {

Solution by_smooth(const Problem& problem) { return solve(problem, {Algorithm::smooth}); }

TEST(Smooth, UsesMortonsClosedForm) {
  const Problem problem =
      with_demands({Power{1, 3}, Power{4, 3}, Power{1, 3}, Power{1, 3}}, {5, 1, 2, 0});
  ASSERT_TRUE(detail::has_morton_form(problem));
  const Solution solution = by_smooth(problem);
  expect_near(solution.x, {5, 1, 2, 0});
  EXPECT_EQ(block_starts(solution), (Starts{3, 1, 0}));
  EXPECT_EQ(solution.blocks[0].level, -infinity);
  EXPECT_DOUBLE_EQ(solution.blocks[1].level, 12);
  EXPECT_DOUBLE_EQ(solution.blocks[2].level, 75);
}

TEST(Smooth, SearchesWhereTheClosedFormDoesNotHold) {
  for (const Cost& cost : {Cost{Power{1, 3, 1}}, Cost{Power{1, 3, 0, 1}}, Cost{Power{1, -1}},
                           Cost{Hypot{1}}, Cost{Log{1}}}) {
    EXPECT_FALSE(detail::has_morton_form(with_demands({cost, cost}, {1, 1})));
  }
  EXPECT_FALSE(detail::has_morton_form(with_demands({Power{1, 3}, Power{1, 4}}, {1, 1})));
}

TEST(Smooth, StartsABlockAtTheLeftmostTiedIndex) {
  const Solution solution =
      by_smooth(with_demands(std::vector<Cost>(4, Quadratic{1, 1}), {5, 1, 1, 1}));
  EXPECT_EQ(block_starts(solution), (Starts{1, 0}));
  expect_near(block_levels(solution), {3, 11});
}

// Every slope rounds to 1, so the level alone says nothing about the amounts.
TEST(Smooth, MeetsFloorsWhenTheCurvatureIsBelowRounding) {
  const Solution solution =
      by_smooth(with_demands(std::vector<Cost>(4, Quadratic{1e-40, 1}), {5, 0, 3, 1}));
  expect_near(solution.x, {5, 1.5, 1.5, 1});
  EXPECT_EQ(block_starts(solution), Starts{0});
}

}  // namespace
}  // namespace ladder::known
