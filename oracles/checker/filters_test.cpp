// Filters in front of the exact arithmetic, against that arithmetic.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <string>

#include "oracles/checker/conflict.hpp"
#include "oracles/checker/testing.hpp"

namespace ladder::detail::filters_test {
namespace {

using checker_testing::Dice;
using checker_testing::num;
using checker_testing::Values;

/// A double, a decimal or a fraction, in [-1, 1] times a power of ten.
Number any_amount(Dice& dice, int exponent = 0) {
  const std::string digits = std::to_string(dice.between(-999, 999));
  const Number scale = num("1e" + std::to_string(exponent - 3));
  switch (dice.between(0, 3)) {
    case 0:
      return 0;
    case 1:
      return (num(digits) * scale).nearest();
    case 2:
      return num(digits) * scale;
    default:
      return num(digits + "/7") * scale;
  }
}

TEST(Filters, RoundingHidesNoConflict) {
  Dice dice(5);
  for (int round = 0; round < 3000; ++round) {
    // The total lies a hair's breadth from the least or the greatest sum.
    const int exponent = std::array{-325, -310, 0, 0, 308, 309}[dice.between(0, 5)];
    const int side = 2 * dice.between(0, 1) - 1;
    const int beyond = dice.between(-1, 1);
    ExactProblem problem;
    std::vector<Number>& bounds = side > 0 ? problem.upper : problem.lower;
    for (int i = dice.between(1, 6); i > 0; --i) {
      problem.costs.push_back(checker_testing::linear(1));
      bounds.push_back(any_amount(dice, std::min(exponent, 308)) * (exponent > 308 ? 10 : 1));
      problem.total = problem.total + bounds.back();
    }
    if (side > 0) problem.lower.assign(problem.size(), -infinity);
    problem.total = problem.total + side * beyond * num("1e-400");
    if (round % 2 == 1) {
      problem.total_range = {side > 0 ? problem.total : Number(-infinity),
                             side > 0 ? Number(infinity) : problem.total};
    }
    ASSERT_EQ(find_conflict(problem).empty(), beyond <= 0) << round;
  }
}

}  // namespace
}  // namespace ladder::detail::filters_test
