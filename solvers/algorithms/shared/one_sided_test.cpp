// What every algorithm for real one-sided problems must get right, whatever its method.
#include <cmath>
#include <memory>
#include <string>

#include "solvers/algorithms/testing.hpp"

namespace ladder::known {
namespace {

class RealAlgorithm : public testing::TestWithParam<Algorithm> {
 protected:
  static Values x_of(const Problem& problem) { return solve(problem, {GetParam()}).x; }
};

class AnyRealAlgorithm : public RealAlgorithm {};
class AlgorithmWithUpperBounds : public RealAlgorithm {};
class AlgorithmForFlatCosts : public RealAlgorithm {};

INSTANTIATE_TEST_SUITE_P(OneSided, AnyRealAlgorithm,
                         testing::Values(Algorithm::chain, Algorithm::smooth, Algorithm::scaling,
                                         Algorithm::nested, Algorithm::taut, Algorithm::string,
                                         Algorithm::dual),
                         name_of);
INSTANTIATE_TEST_SUITE_P(OneSided, AlgorithmWithUpperBounds,
                         testing::Values(Algorithm::chain, Algorithm::smooth, Algorithm::scaling,
                                         Algorithm::nested, Algorithm::dual),
                         name_of);
INSTANTIATE_TEST_SUITE_P(OneSided, AlgorithmForFlatCosts,
                         testing::Values(Algorithm::chain, Algorithm::scaling, Algorithm::nested),
                         name_of);

TEST_P(AnyRealAlgorithm, MeetsFloors) {
  expect_near(x_of(with_demands(squares(4), {1, 7, 0, 2})), {4, 4, 1, 1});
}

TEST_P(AnyRealAlgorithm, StaysUnderCeilings) {
  const Problem problem{.costs = {Quadratic{1, 0}, Quadratic{0.5, 0}, Quadratic{1, 0}},
                        .total = 10,
                        .prefix_max = {infinity, 3}};
  expect_near(x_of(problem), {1, 2, 7});
}

TEST_P(AnyRealAlgorithm, SolvesOneVariable) {
  EXPECT_EQ(x_of(with_demands(squares(1), {0.1})), Values{0.1});
}

TEST_P(AnyRealAlgorithm, GivesExactZerosForNoDemand) {
  Problem problem = with_demands(squares(3), {0, 0, 0});
  EXPECT_EQ(x_of(problem), Values(3, 0));
  problem.lower = {-1, -2, -1e30};
  EXPECT_EQ(x_of(problem), Values(3, 0));
}

TEST_P(AnyRealAlgorithm, KeepsItsDigitsBesideLooseBounds) {
  const Problem problem{.costs = squares(5),
                        .total = 1.3,
                        .lower = Values(5, -1e30),
                        .prefix_min = {-1e25, 1, -1e20, -1e6}};
  expect_near(x_of(problem), {0.5, 0.5, 0.1, 0.1, 0.1});
}

TEST_P(AnyRealAlgorithm, WorksAtEveryScale) {
  for (const double scale : {1e-100, 1e100}) {
    const Problem problem =
        with_demands({Power{1, -3}, Power{16, -3}, Power{1, -3}}, {0, 9 * scale, scale});
    expect_near(x_of(problem), {3 * scale, 6 * scale, scale}, 1e-13 * scale);
  }
}

TEST_P(AnyRealAlgorithm, BearsLowerBoundsThatPassTheTotalByRounding) {
  const Problem problem{
      .costs = {Log{1}, Log{2}}, .total = 0.3, .lower = {0.1, 0.2}, .prefix_min = {0}};
  EXPECT_EQ(x_of(problem), problem.lower);
}

TEST_P(AlgorithmWithUpperBounds, BearsUpperBoundsThatFallShortByRounding) {
  const Problem problem{.costs = squares(2), .total = 0.8, .upper = {0.1, 0.7}};
  expect_near(x_of(problem), problem.upper);
}

TEST_P(AlgorithmWithUpperBounds, RespectsBoundsAndFixedVariables) {
  const Problem problem{.costs = {Quadratic{1, 0}, Linear{5}, Quadratic{1, 0}, Quadratic{1, 0}},
                        .total = 7,
                        .lower = {-4, 2, -4, 0},
                        .upper = {1, 2, 9, 9},
                        .prefix_min = {-infinity, -infinity, 6}};
  expect_near(x_of(problem), {1, 2, 3, 1});
}

TEST_P(AlgorithmWithUpperBounds, OrdersSlopesPastTheRangeOfDoubles) {
  const Problem problem = with_demands({Exp{1, 1}, Exp{1, 2}, Exp{1, 1}}, {0, 0, 5000});
  const double x = (10000 + std::log(2.0)) / 5;
  expect_near(x_of(problem), {x, 5000 - 2 * x, x}, 1e-10);
}

TEST_P(AlgorithmWithUpperBounds, TakesCallables) {
  const Custom cube = std::make_shared<CostFunctions>(
      CostFunctions{[](double x) { return x * x * x; }, [](double x) { return 3 * x * x; }});
  expect_near(x_of(with_demands({cube, cube, Quadratic{1.5, 0}}, {5, 0, 2})), {5, 1, 1});
}

TEST_P(AlgorithmForFlatCosts, StopsAtKinks) {
  const Piecewise kinked{{{0, 0, 1}, {0, 2}}};
  Problem problem = with_demands({Linear{1}, Quadratic{0.5, 0}, kinked}, {1, 0, 3});
  expect_near(x_of(problem), {2, 1, 1});
}

TEST_P(AlgorithmForFlatCosts, KeepsTiedVariablesAwayFromLooseBounds) {
  const Problem problem{.costs = {Linear{1}, Linear{1}, Quadratic{1, 0}},
                        .total = 1.5,
                        .lower = Values(3, -1e30),
                        .upper = Values(3, 1e30)};
  const Values x = x_of(problem);
  expect_near({std::abs(x[0]) + std::abs(x[1]), x[2]}, {1, 0.5});
}

TEST_P(AlgorithmForFlatCosts, TellsSlopesOneUlpApart) {
  constexpr double dearer = 1 + 0x1p-52;
  expect_near(x_of(with_demands({Linear{dearer}, Linear{1}, Linear{dearer}}, {1, 0, 2})),
              {1, 2, 0});
}

}  // namespace
}  // namespace ladder::known
