// Each filter in front of the exact arithmetic, against that arithmetic.
#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "oracles/checker/conflict.hpp"
#include "oracles/checker/exchange.hpp"
#include "oracles/checker/grid.hpp"
#include "oracles/checker/nearby.hpp"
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

/// A point within its bounds, beside bounds that it meets, or misses by about `noise`.
struct NoisyPoint {
  NoisyPoint(Dice& dice, int noise) {
    Number sum;
    const auto gap = [&]() -> Number {
      return std::array<Number, 4>{0, 1, 1e30, infinity}[dice.between(0, 3)];
    };
    for (int i = dice.between(1, 6); i > 0; --i) {
      const Number value = any_amount(dice);
      const Number a = dice.between(0, 2) * num("0.3");
      const Number b = (dice.between(0, 3) == 3 ? 1 : 0) - 2 * a * value + any_amount(dice, noise);
      problem.costs.push_back(a == 0 ? checker_testing::linear(b)
                                     : checker_testing::quadratic(a, b));
      problem.lower.push_back(value - gap());
      problem.upper.push_back(value + gap());
      sum = sum + value;
      problem.prefix_min.push_back(sum - gap());
      problem.prefix_max.push_back(sum + gap());
      x.push_back(
          std::clamp(value + any_amount(dice, noise), problem.lower.back(), problem.upper.back()));
    }
    problem.total = sum;
    scales = measure_scales<Number>(problem, x);
  }

  ExactProblem problem;
  Values x;
  Scales scales;
};

TEST(Filters, ABinnedSumIsTheSumOfItsTerms) {
  Dice dice(4);
  BinnedSum sum;
  Rational exact;
  Values terms{5e-324, -0x1p-1022, 0x1p-1023, 1.7e308, 1.7e308, -1, num("1e400")};
  for (int i = 0; i < 2000; ++i) terms.push_back(any_amount(dice, dice.between(-60, 30)));
  for (const Number& term : terms) {
    sum.add(term);
    exact += to_rational(term);
  }
  EXPECT_TRUE(sum.value() == exact);
}

TEST(Filters, TheGridRoundsToTheSideThatIsAsked) {
  Dice dice(1);
  for (const int bits : {-20, 0, 40}) {
    const FineGrid grid(std::ldexp(Estimate{1}, bits));
    for (int round = 0; round < 1000; ++round) {
      const Number amount = any_amount(dice, dice.between(-45, 15));
      const Rational most = to_rational(0x1p120);
      const Rational exact = std::clamp<Rational>(
          to_rational(amount) * to_rational(std::ldexp(1.0, 111 - bits)), -most, most);
      ASSERT_TRUE(rational_count(grid.steps(amount, Side::below)) == floor_of(exact));
      ASSERT_TRUE(rational_count(grid.steps(amount, Side::above)) == ceil_of(exact));
    }
  }
}

TEST(Filters, TheSearchOnTheGridEndsWhereThatInRationalsDoes) {
  Dice dice(2);
  int found = 0;
  for (int round = 0; round < 2000; ++round) {
    const int noise = dice.between(-17, -5);
    const NoisyPoint point(dice, noise);
    const ToleranceRule<Number> rule(point.problem, point.x, point.scales,
                                     {std::pow(10.0, noise - dice.between(0, 1))});
    Rates<Number> rates(point.problem, point.x, rule, Effort::full);
    const auto end = [&](Sums sums) {
      return end_of_nearby_points<Number>(point.problem, point.x, rule, 10,
                                          round % 4 == 0 ? nullptr : &rates, sums);
    };
    const auto exact = end(Sums::rationals);
    ASSERT_EQ(end(Sums::grid_first), exact) << round;
    found += exact ? 0 : 1;
  }
  EXPECT_GT(found, 300);
  EXPECT_LT(found, 1700);
}

TEST(Filters, TheSearchSeesAMissFarBelowTheGrid) {
  const Values x{num("1/3")};
  for (const double side : {-1, 1}) {
    ExactProblem problem{.costs = {checker_testing::linear(1)}, .total = x[0]};
    const Scales scales = measure_scales<Number>(problem, x);
    const ToleranceRule<Number> rule(problem, x, scales, {1e-9});
    const Number furthest = x[0] + side * (Number(static_cast<double>(rule.carried_slack(0, 1))) +
                                           static_cast<double>(rule.sum_slack()));
    for (const double miss : {-1e-60, 0.0, 1e-60}) {
      problem.total = furthest + side * miss;
      EXPECT_EQ(end_of_nearby_points<Number>(problem, x, rule, 1, nullptr).has_value(), miss > 0);
    }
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

/// The first variable that has an improving pair with an earlier one, by trying every pair.
std::optional<std::size_t> first_improvable(Rates<Number>& rates,
                                            std::span<const BySide<bool>> room) {
  for (std::size_t i = 0; i < room.size(); ++i) {
    for (const Side side : both_sides) {
      for (std::size_t j = i; j-- > 0 && room[j][side];) {
        if (rates.is_beyond(opposite(side), rates.of(j)[side], rates.of(i)[opposite(side)])) {
          return i;
        }
      }
    }
  }
  return std::nullopt;
}

TEST(Filters, OutlinesHideNoPair) {
  Dice dice(3);
  int improvable = 0;
  for (int round = 0; round < 150; ++round) {
    // Long enough for the scan to change between outlines and whole rates several times.
    ExactProblem problem;
    Values x;
    std::vector<BySide<bool>> room;
    for (int i = 0; i < 250; ++i) {
      x.push_back(any_amount(dice));
      const Number a = dice.between(0, 2) * num("0.3");
      const Number off = dice.between(0, 40) == 0 ? num("2e-9") * any_amount(dice) : 0;
      problem.costs.push_back(checker_testing::quadratic(a, 1 - 2 * a * x.back() + off));
      problem.lower.push_back(x.back() - dice.between(0, 2) * num("0.5"));
      problem.upper.push_back(x.back() + dice.between(0, 2) * num("0.5"));
      room.push_back({dice.between(0, 9) > 0, dice.between(0, 9) > 0});
    }
    const Scales scales = measure_scales<Number>(problem, x);
    const ToleranceRule<Number> rule(problem, x, scales, {5e-10});
    Rates<Number> rates(problem, x, rule, Effort::full);
    const auto pair = improving_pair<Number>(rates, room);
    ASSERT_EQ(pair ? std::optional(std::max(pair->from, pair->to)) : std::nullopt,
              first_improvable(rates, room));
    improvable += pair ? 1 : 0;
  }
  EXPECT_GT(improvable, 15);
  EXPECT_LT(improvable, 135);
}

}  // namespace
}  // namespace ladder::detail::filters_test
