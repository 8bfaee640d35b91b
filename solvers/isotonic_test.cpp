#include "solvers/isotonic.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <random>
#include <vector>

#include "ladder/solve.hpp"

namespace ladder::detail::isotonic_test {

using Values = std::vector<double>;

Values fitted(const Values& y, const Values& weights = {}, const IsotonicOptions& options = {}) {
  Values fit(y.size());
  isotonic(y, weights, options, fit);
  return fit;
}

TEST(Isotonic, IsTheTautStringOfItsRunningSums) {
  std::mt19937 random(1);
  for (int round = 0; round < 200; ++round) {
    const std::size_t n = 1 + random() % (round % 4 == 0 ? 1500 : 12);
    Values y;
    Values weights;
    Problem problem;
    for (std::size_t i = 0; i < n; ++i) {
      y.push_back(static_cast<double>(i * (round % 3) + random() % (2 + round)));
      weights.push_back(1 << random() % 4);
      problem.costs.emplace_back(Quadratic{1 / weights[i], 0});
      problem.prefix_max.push_back(problem.total += weights[i] * y[i]);
    }
    const Values x = solve(problem, {Algorithm::string}).x;
    const Values fit = fitted(y, weights);
    ASSERT_TRUE(std::ranges::is_sorted(fit));
    for (std::size_t i = 0; i < n; ++i) ASSERT_NEAR(fit[i], x[i] / weights[i], 1e-11) << round;
  }
}

TEST(Isotonic, KeepsSmallValuesBesideLargeOnes) {
  EXPECT_EQ(fitted({-1e300, 3, 1, 4, 1e300}), (Values{-1e300, 2, 2, 4, 1e300}));
  EXPECT_EQ(fitted({1, 5, 3, 7}, {1e30, 0x1p-99, 0x1p-99, 1}), (Values{1, 4, 4, 7}));
  EXPECT_EQ(fitted({0x3p1022, 0x1p1022}, {0x1p1023, 0x1p1023}), (Values{0x1p1023, 0x1p1023}));
  EXPECT_EQ(fitted({0x3p-1000, 0x1p-1000}, {0x1p-99, 0x1p-99}), (Values{0x1p-999, 0x1p-999}));
}

// In doubles, 0.1 * 3 / 3 is not 0.1.
TEST(Isotonic, KeepsEveryDigitOfAValueThatIsNotPooled) {
  EXPECT_EQ(fitted({0.1, 5, 4}, {3, 1, 1}), (Values{0.1, 4.5, 4.5}));
}

TEST(Isotonic, FitsValuesWithoutWeightBetweenTheirNeighbours) {
  const Values weights{0, 1, 0, 0, 1, 0};
  EXPECT_EQ(fitted({9, 1, 4, 2, 5, 7}, weights), (Values{1, 1, 3, 3, 5, 7}));
  EXPECT_EQ(fitted({9, 5, 2, 4, 1, 7}, weights, {false, 2, 8}), (Values{8, 5, 3, 3, 2, 2}));
}

}  // namespace ladder::detail::isotonic_test
