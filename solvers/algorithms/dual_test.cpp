#include <memory>

#include "solvers/algorithms/testing.hpp"

namespace ladder::known {
namespace {

TEST(Dual, PoolsBackThroughBlocksThatWereInOrder) {
  const Solution solution = solve(with_demands(squares(5), {9, 3, 2, 1, 10}), {Algorithm::dual});
  expect_near(solution.x, {9, 4, 4, 4, 4});
  EXPECT_EQ(block_starts(solution), (Starts{1, 0}));
  expect_near(block_levels(solution), {8, 18});
}

TEST(Dual, PoolsAcrossAFixedVariable) {
  Problem problem = with_demands(squares(3), {1, 2, 5});
  problem.lower = {0, 2, 0};
  problem.upper = {9, 2, 9};
  expect_near(solve(problem, {Algorithm::dual}).x, {3, 2, 3});
}

TEST(Dual, EndsNoBlockAtAFloorThatIsNotMet) {
  Problem problem = with_demands(squares(2), {1, 5});
  problem.upper = {9, 1};
  const Solution solution = solve(problem, {Algorithm::dual});
  expect_near(solution.x, {5, 1});
  expect_near(block_levels(solution), {10});
}

TEST(Dual, StopsAtAKinkBetweenCurves) {
  const Piecewise kinked{{{1, 0, 1}, {1, 10}}};
  expect_near(solve(with_demands({kinked, Quadratic{1, 0}}, {0, 4}), {Algorithm::dual}).x, {1, 3});
}

TEST(Dual, KeepsItsFloorsWhereLevelsCannotTellCostsApart) {
  const Quadratic nearly_flat{1e-30, 1};
  const Values x = solve(with_demands({3, nearly_flat}, {2, 5, 1}), {Algorithm::dual}).x;
  EXPECT_GE(x[0], 2);
  EXPECT_GE(x[0] + x[1], 7);
  EXPECT_EQ(x[0] + x[1] + x[2], 8);
}

TEST(Dual, SearchesForNoLevelWhenEveryBoundIsTight) {
  int slopes_read = 0;
  const Custom square = std::make_shared<CostFunctions>(CostFunctions{
      [](double x) { return x * x; }, [&](double x) { return ++slopes_read, 2 * x; }});
  Values falling;
  for (int demand = 500; demand > 0; --demand) falling.push_back(demand);
  EXPECT_EQ(solve(with_demands({500, square}, falling), {Algorithm::dual}).x, falling);
  // One slope of each cost gives its level. The look for a penalty price reads both sides, and one
  // more slope shows that there is none.
  EXPECT_EQ(slopes_read, 3 * 500 + 1);
}

}  // namespace
}  // namespace ladder::known
