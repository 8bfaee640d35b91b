#include <cmath>

#include "solvers/algorithms/testing.hpp"

namespace ladder::known {
namespace {

Solution by_chain(const Problem& problem) { return solve(problem, {Algorithm::chain}); }

TEST(Chain, ReturnsBlocksByRisingLevel) {
  const Solution solution = by_chain(with_demands(squares(5), {9, 1, 7, 0, 2}));
  EXPECT_EQ(block_starts(solution), (Starts{3, 1, 0}));
  expect_near(block_levels(solution), {2, 8, 18});
  EXPECT_EQ(solution.blocks[1].end, 3);
}

TEST(Chain, NumbersBlocksUnderCeilingsInTheProblemsOrder) {
  const Solution solution = by_chain({.costs = squares(3), .total = 7, .prefix_max = {1, 9}});
  ASSERT_EQ(block_starts(solution), (Starts{0, 1}));
  EXPECT_EQ(solution.blocks[0].end, 1);
  EXPECT_EQ(solution.blocks[1].end, 3);
  expect_near(block_levels(solution), {2, 6});
}

TEST(Chain, GivesASuffixWithoutDemandTheLowestLevel) {
  const Solution solution = by_chain(with_demands(squares(3), {2, 0, 0}));
  EXPECT_EQ(block_starts(solution), (Starts{1, 0}));
  EXPECT_EQ(block_levels(solution), (Values{-infinity, 4}));
}

TEST(Chain, TakesTheLeastLevelAtAKink) {
  const Piecewise kinked{{{0, 3, 1}, {0, 7}}};
  EXPECT_EQ(block_levels(by_chain(with_demands({kinked}, {1}))), Values{3});
}

TEST(ChainSubroutine1, JoinsSuffixesThatTieExactly) {
  const Solution solution = by_chain(with_demands(squares(3), {1, 1, 1}));
  EXPECT_EQ(block_starts(solution), Starts{0});
}

// Every suffix meets its demand at level 1, but only through the last variable's flat piece.
TEST(ChainSubroutine1, RejectsATiedIndexThatCannotCoverItsOwnStretch) {
  const Solution solution = by_chain(with_demands({Linear{3}, Linear{2}, Linear{1}}, {1, 1, 1}));
  EXPECT_EQ(solution.x, (Values{1, 1, 1}));
  EXPECT_EQ(block_starts(solution), (Starts{2, 1, 0}));
  EXPECT_EQ(block_levels(solution), (Values{1, 2, 3}));
}

TEST(ChainSubroutine1, PassesOverARejectedIndexToOneThatJustCovers) {
  Problem problem = with_demands({Linear{3}, Linear{1}, Linear{2}, Linear{1}}, {1, 1, 1, 1});
  problem.upper = {9, 2, 9, infinity};
  const Solution solution = by_chain(problem);
  EXPECT_EQ(solution.x, (Values{1, 2, 0, 1}));
  EXPECT_EQ(block_starts(solution), (Starts{1, 0}));

  problem.upper[1] = 1.5;
  EXPECT_EQ(block_starts(by_chain(problem)), (Starts{3, 1, 0}));
}

TEST(ChainSubroutine2, FillsEachTiedSuffixInTurn) {
  const Solution solution = by_chain(with_demands({Linear{1}, Linear{1}, Linear{1}}, {1, 2, 3}));
  EXPECT_EQ(solution.x, (Values{1, 2, 3}));
  EXPECT_EQ(block_starts(solution), Starts{0});
}

// At level 2 the quadratic takes 1 and has no demand of its own, so the last variable yields.
TEST(ChainSubroutine2, LeavesRoomForTheLeastAmountsFurtherLeft) {
  const Solution solution =
      by_chain(with_demands({Linear{2}, Quadratic{1, 0}, Linear{2}}, {2, 0, 3}));
  expect_near(solution.x, {2, 1, 2});
  EXPECT_EQ(block_starts(solution), Starts{0});
}

}  // namespace
}  // namespace ladder::known
