#include <string>

#include "solvers/algorithms/testing.hpp"

namespace ladder::known {
namespace {

void expect_refused(const Problem& problem, Algorithm algorithm, const std::string& cause) {
  const std::string reason = why_not(problem, algorithm);
  EXPECT_TRUE(reason.starts_with(algorithm_name(algorithm))) << reason;
  EXPECT_NE(reason.find(cause), std::string::npos) << reason;
}

std::string algorithms_for(const Problem& problem) {
  std::string names;
  for (const Algorithm algorithm : all_algorithms) {
    if (why_not(problem, algorithm).empty()) names += std::string(algorithm_name(algorithm)) + " ";
  }
  return names;
}

Problem beside_square(const Cost& cost) { return with_demands({Quadratic{1, 0}, cost}, {1, 1}); }

TEST(Refusal, FollowsTheKindOfProblem) {
  Problem problem = with_demands(squares(2), {1, 1});
  EXPECT_EQ(algorithms_for(problem), "split chain smooth scaling nested taut string dual sweep ");
  problem.integer = true;
  EXPECT_EQ(algorithms_for(problem), "split greedy scaling nested sweep ");
  problem.prefix_max = {2};
  EXPECT_EQ(algorithms_for(problem), "split sweep ");
  EXPECT_EQ(why_not(problem, Algorithm::automatic), "");
  expect_refused(problem, Algorithm::nested, "one-sided");
}

TEST(Refusal, KeepsFlatCostsFromSmooth) {
  for (const Cost& cost : std::vector<Cost>{Linear{1}, Quadratic{0, 1}, Power{0, 3}, Power{1, 1},
                                            Power{1, 0}, Log{0}, Exp{0, 1}, Exp{1, 0}}) {
    expect_refused(beside_square(cost), Algorithm::smooth, "variable 2");
    expect_refused(beside_square(cost), Algorithm::dual, "variable 2 has a flat piece");
    expect_refused(beside_square(cost), Algorithm::string, "variable 2 is not a strictly convex");
  }
}

TEST(Refusal, JudgesAPiecewiseCostOnItsRange) {
  Problem problem = beside_square(Piecewise{{{0, 0, 0}, {1, 0, 1}, {2, -2, 2}, {2, 5}}});
  expect_refused(problem, Algorithm::smooth, "kink");
  EXPECT_EQ(why_not(problem, Algorithm::dual), "");
  problem.upper = {9, 2};
  EXPECT_EQ(why_not(problem, Algorithm::smooth), "");
  problem.lower = {0, -1};
  expect_refused(problem, Algorithm::smooth, "flat");
  expect_refused(problem, Algorithm::dual, "flat");
}

TEST(Refusal, PointsFromGreedyToScaling) {
  Problem problem{.costs = squares(2), .total = 1e7 - 1, .lower = {-1.5, 0}, .integer = true};
  EXPECT_EQ(why_not(problem, Algorithm::greedy), "");
  problem.total += 1;
  expect_refused(problem, Algorithm::greedy, "use scaling");
}

TEST(Refusal, LimitsTheQuadraticAlgorithms) {
  EXPECT_EQ(algorithms_for({.costs = squares(20'000)}),
            "split chain smooth scaling nested taut string dual sweep ");
  EXPECT_EQ(algorithms_for({.costs = squares(20'001)}), "split scaling nested taut string sweep ");
  expect_refused({.costs = squares(100'001)}, Algorithm::taut, "at most 100000 variables");
}

TEST(Refusal, NamesWhatIsNotDSeparable) {
  expect_refused({.costs = {Linear{1}}}, Algorithm::taut, "linear cost of variable 1");
  expect_refused(beside_square(Log{1}), Algorithm::string, "type or exponent");
  expect_refused(beside_square(Quadratic{1, 1}), Algorithm::string, "linear term or shift");
  expect_refused(beside_square(Quadratic{1e-300, 0}), Algorithm::string, "weights");
  expect_refused(beside_square(Quadratic{1e300, 0}), Algorithm::string, "weights");
  expect_refused({.costs = {Log{1}, Log{1, 1}}}, Algorithm::string, "linear term or shift");
  expect_refused({.costs = {Log{1}, Log{1, 0, 1}}}, Algorithm::string, "linear term or shift");
  expect_refused({.costs = squares(2), .upper = {infinity, 9}}, Algorithm::string,
                 "no upper bounds, and variable 2");
}

TEST(Refusal, AllowsTheStringOnlyLowerBoundsThatCannotBind) {
  Problem problem{.costs = squares(3), .total = 9, .lower = {0, -5, 3}};
  EXPECT_EQ(why_not(problem, Algorithm::string), "");
  problem.prefix_min = {-infinity, 6.5};
  expect_refused(problem, Algorithm::string, "could bind, and variable 3");
  problem = {.costs = squares(3), .total = 9, .lower = {2, 0, 0}, .prefix_max = {infinity, 4}};
  EXPECT_EQ(why_not(problem, Algorithm::string), "");
  problem.prefix_max[1] = 3.5;
  expect_refused(problem, Algorithm::string, "could bind, and variable 1");
  problem = {.costs = {Quadratic{1, 1e30}, Quadratic{1, 1e30}}, .total = -8, .lower = {-10, -1}};
  expect_refused(problem, Algorithm::string, "could bind, and variable 2");
}

}  // namespace
}  // namespace ladder::known
