// The algorithms for integer one-sided problems.
#include <string>

#include "solvers/algorithms/testing.hpp"

namespace ladder::known {
namespace {

class IntegerAlgorithm : public testing::TestWithParam<Algorithm> {
 protected:
  static Values x_of(Problem problem) {
    problem.integer = true;
    const Solution solution = solve(problem, {GetParam()});
    EXPECT_EQ(solution.epsilon, 0);
    return solution.x;
  }
};

class AnyIntegerAlgorithm : public IntegerAlgorithm {};
class AlgorithmForLargeTotals : public IntegerAlgorithm {};

INSTANTIATE_TEST_SUITE_P(OneSided, AnyIntegerAlgorithm,
                         testing::Values(Algorithm::greedy, Algorithm::scaling, Algorithm::nested),
                         name_of);
INSTANTIATE_TEST_SUITE_P(OneSided, AlgorithmForLargeTotals,
                         testing::Values(Algorithm::scaling, Algorithm::nested), name_of);

TEST_P(AnyIntegerAlgorithm, ComparesUnitStepsAndNotDerivatives) {
  EXPECT_EQ(x_of(with_demands({Quadratic{1, 0}, Quadratic{9, 0}}, {0, 4})), (Values{4, 0}));
}

TEST_P(AnyIntegerAlgorithm, ServesEarlierDemandOnlyFromEarlierVariables) {
  EXPECT_EQ(x_of(with_demands({Linear{3}, Linear{1}, Linear{2}, Linear{0}}, {20, 30, 40, 50})),
            (Values{20, 70, 0, 50}));
}

TEST_P(AnyIntegerAlgorithm, RoundsBoundsInward) {
  const Problem problem{.costs = {Linear{0}, Linear{1}, Linear{3}, Linear{2}},
                        .total = 9,
                        .lower = {0, 0, -2.5, 0},
                        .upper = {1.5, 9, 9, 9},
                        .prefix_max = {infinity, 4.5, infinity}};
  EXPECT_EQ(x_of(problem), (Values{1, 3, -2, 7}));
}

TEST_P(AnyIntegerAlgorithm, PlacesNothingWhenThereIsNoDemand) {
  EXPECT_EQ(x_of(with_demands({Log{1}, Log{1}}, {0, 0})), (Values{0, 0}));
}

TEST_P(AnyIntegerAlgorithm, CountsUnitsExactlyWhenSumsPassTheDoubles) {
  constexpr double top = largest_integer;
  const Problem problem{.costs = {Linear{2}, Linear{1}, Linear{3}},
                        .total = 3 * top - 4,
                        .lower = {top - 3, top - 3, top - 3}};
  EXPECT_EQ(x_of(problem), (Values{top - 1, top, top - 3}));
}

TEST_P(AlgorithmForLargeTotals, SolvesFromLooseBounds) {
  const Problem problem{.costs = squares(3),
                        .total = 3e12 + 1,
                        .lower = Values(3, -1e30),
                        .prefix_min = {2e12 + 1, -1e30}};
  EXPECT_EQ(x_of(problem), (Values{2e12 + 1, 5e11, 5e11}));
}

}  // namespace
}  // namespace ladder::known
