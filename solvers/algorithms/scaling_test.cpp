#include <cmath>

#include "solvers/algorithms/testing.hpp"

namespace ladder::known {
namespace {

Solution on_grid(const Problem& problem, double epsilon) {
  return solve(problem, {Algorithm::scaling, epsilon});
}

TEST(Scaling, FindsTheOptimumOfTheGrid) {
  // The real optimum is (0.9, 0.1). On the grid, (1, 0) costs 1 and (0.75, 0.25) costs 1.125.
  const Solution solution = on_grid(with_demands({Quadratic{1, 0}, Quadratic{9, 0}}, {0, 1}), 0.25);
  EXPECT_EQ(solution.x, (Values{1, 0}));
  EXPECT_EQ(solution.epsilon, 0.25);
}

TEST(Scaling, TellsAnOptimumOfZerosFromOneThatIsOnlySmall) {
  for (const double small : {0.0, 0x1p-300}) {
    const Problem problem{.costs = {Quadratic{1, -4 * small}, Quadratic{1, 0}}, .lower = {-8, -8}};
    const Solution solution = solve(problem, {Algorithm::scaling});
    EXPECT_EQ(solution.x, (Values{small, -small}));
    EXPECT_LT(solution.epsilon, 0x1p-340);
  }
  // A coarse pass loses this total, and ends at zeros that are not feasible.
  const Problem lost{.costs = {Quadratic{2, -2}, Quadratic{2, 2}, Quadratic{1, 0}},
                     .total = 2.341876692347556e-17,
                     .lower = {-1, -2.1122226038598764e18, 0},
                     .upper = {0, 0, infinity},
                     .prefix_max = {2, infinity}};
  expect_near(solve(lost, {Algorithm::scaling}).x, {0, -1.0 / 3, 1.0 / 3});
}

TEST(Scaling, ReachesBoundsThatAreOffTheGrid) {
  const Problem problem{.costs = {Linear{3}, Linear{4}, Linear{1}, Linear{2}},
                        .total = 4.05,
                        .lower = {-0.3, 0.1, -1e30, -1e30},
                        .upper = {9, 9, 1.7, 9},
                        .prefix_min = {0.35, -infinity, -infinity}};
  expect_near(on_grid(problem, 0.5).x, {0.35, 0.1, 1.7, 1.9});
}

TEST(Scaling, StaysWithinTheProximityBound) {
  const Problem problem = with_demands({Log{1}, Log{2}, Log{4}}, {0, 0, 1});
  for (const double epsilon : {3.0, 0.1, 1e-3, 1e-9}) {
    expect_near(on_grid(problem, epsilon).x, {1.0 / 7, 2.0 / 7, 4.0 / 7}, 2 * epsilon);
  }
}

// In doubles, the last slope is 0 over thousands of cells.
TEST(Scaling, StaysWithinTheProximityBoundWhereASlopeCancels) {
  const Problem problem{
      .costs = {Power{1, 40, 1e-16}, Power{1, 60}, Exp{1, -1, 1}}, .total = 0, .lower = {-1, 0, 0}};
  EXPECT_NEAR(on_grid(problem, 1e-20).x.at(1), 1e-16, 2e-20);
}

TEST(Scaling, StopsAtTheFinestGridThatDoublesCount) {
  for (const double epsilon : {0.0, 1e-200}) {
    const Solution solution = on_grid(with_demands(squares(3), {0, 0, 1}), epsilon);
    EXPECT_GT(solution.epsilon, 1e-16);
    EXPECT_LT(solution.epsilon, 1e-15);
    expect_near(solution.x, Values(3, 1.0 / 3), 2 * solution.epsilon);
  }
}

}  // namespace
}  // namespace ladder::known
