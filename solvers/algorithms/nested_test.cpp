#include "solvers/algorithms/testing.hpp"

namespace ladder::known {
namespace {

TEST(Nested, TightensFloorsThatTheVariablesCannotJoin) {
  const Problem problem{.costs = {Linear{4}, Linear{3}, Linear{2}, Linear{1}},
                        .total = 10,
                        .lower = {0, 2, 0, 0},
                        .upper = {9, 2, 1, 1},
                        .prefix_min = {1, 0, 2}};
  EXPECT_EQ(solve(problem, {Algorithm::nested}).x, (Values{6, 2, 1, 1}));
}

TEST(Nested, RecursesOverTheFewBoundsOfALargeProblem) {
  constexpr std::size_t n = 30'000;
  Problem problem{.costs = squares(n), .total = 70'000, .prefix_min = Values(n - 1, -infinity)};
  problem.prefix_min[9'999] = 50'000;
  problem.prefix_min[19'999] = 55'000;
  Values wanted(10'000, 5);
  wanted.resize(n, 1);
  expect_near(solve(problem, {Algorithm::nested}).x, wanted);
}

TEST(Nested, KeepsTiedIntegersAwayFromLooseBounds) {
  const Problem problem{.costs = {Linear{1}, Linear{1}, Linear{1}},
                        .total = 6,
                        .lower = Values(3, -1e30),
                        .prefix_min = {-1e15, -1e14},
                        .integer = true};
  EXPECT_EQ(solve(problem, {Algorithm::nested}).x, (Values{2, 2, 2}));
}

}  // namespace
}  // namespace ladder::known
