#include "solvers/costs/cost.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <numbers>

#include "ladder/error.hpp"

namespace ladder::detail {
namespace {

struct CostOnRange {
  Cost cost;
  double least;
  double most;
  double value_at_most;
};

Cost custom_cost(double (*value)(double), double (*slope)(double)) {
  return std::make_shared<CostFunctions>(CostFunctions{value, slope});
}

std::vector<CostOnRange> strictly_convex_costs() {
  return {
      {Quadratic{1.5, -2}, -4, 4, 16},
      {Piecewise{{{1, 0, -0.5}, {2, 2, 1.25}, {3, 1}}}, -4, 4, 5.625 + 43.3125 + 2.75},
      {Power{2, 4, 0.25, 1}, -4, 4, 2 * std::pow(4.25, 4) + 4},
      {Power{1, 1.5, 5, -1}, -4, 4, 23},
      {Power{-2, 0.5, 5, 1}, -4, 4, -2},
      {Power{8, -3, 1, 0}, 0, 3, 0.125},
      {Power{-1, 3, 1, 2}, -6, -2, -3},
      {Power{-4, -1, 0, 0}, -6, -2, 2},
      {Power{4, -2, 0, 0}, -6, -2, 1},
      {Log{3, 0.5, 2}, 0, 4, 8 - 3 * std::log(4.5)},
      {Exp{2, 0.5, 1}, -4, 2, 2 * std::numbers::e + 2},
      {Exp{2, -0.5, 1}, -4, 0, 2},
      {Hypot{3}, -4, 4, 5},
      {custom_cost([](double x) { return std::cosh(x); }, [](double x) { return std::sinh(x); }),
       -4, 4, std::cosh(4.0)}};
}

TEST(Cost, SlopesAreThoseOfTheValues) {
  for (const auto& [cost, least, most, value_at_most] : strictly_convex_costs()) {
    SCOPED_TRACE(type_name(cost));
    EXPECT_NEAR(cost_value(cost, most), value_at_most, 1e-12);
    for (int unit = 0; least + unit < most; ++unit) {
      const double x = least + unit;
      for (const double step : {1.0, 0.25}) {
        EXPECT_NEAR(step_slope(cost, x, step).value(),
                    (cost_value(cost, x + step) - cost_value(cost, x)) / step, 1e-11);
      }
      EXPECT_NEAR(right_slope(cost, x).value(), step_slope(cost, x, 0x1p-40).value(), 1e-9);
      EXPECT_NEAR(left_slope(cost, x + 1).value(), right_slope(cost, x + 1 - 1e-13).value(), 1e-9);
    }
  }
}

// Rounding makes the steps equal in runs of 2^17, so the real amount is a poor first probe: the
// widening probes leave the range, and bisection must take over.
TEST(Cost, TheWholeAmountIsFoundFarFromTheRealOne) {
  const Cost cost = Quadratic{0x1p-70, 1};
  EXPECT_EQ(amount_at(cost, 1, 0, 1e9), 0);
  for (const double most : {2.0, 5.0, 100.0, 65535.0, 65537.0, 70000.0, 1e9}) {
    EXPECT_EQ(whole_amount_at(cost, 1, 0, most), std::min(most, 65536.0)) << most;
  }
}

TEST(Cost, AmountsInvertTheSlopes) {
  for (const auto& [cost, least, most, value_at_most] : strictly_convex_costs()) {
    SCOPED_TRACE(type_name(cost));
    for (int unit = 0; least + unit < most; ++unit) {
      const double x = least + unit;
      EXPECT_NEAR(amount_at(cost, right_slope(cost, x + 0.125), least, most), x + 0.125, 1e-12);
      EXPECT_EQ(whole_amount_at(cost, step_slope(cost, x), least, most), x + 1);
      EXPECT_EQ(whole_amount_at(cost, step_slope(cost, x).previous(), least, most), x);
    }
    for (const double level : {1e9, infinity}) {
      EXPECT_EQ(amount_at(cost, level, least, most), most);
      EXPECT_EQ(amount_at(cost, -level, least, most), least);
    }
  }
}

TEST(Cost, AFlatCostIsTakenWholeAtItsSlope) {
  for (const Cost& cost :
       std::vector<Cost>{Linear{2}, Quadratic{0, 2}, Power{0, 3, 0, 2}, Power{5, 0, 0, 2},
                         Power{3, 1, 7, -1}, Log{0, 0, 2}, Exp{0, 1, 2}, Exp{1, 0, 2}}) {
    EXPECT_EQ(amount_at(cost, 2, -1, 3), 3);
    EXPECT_EQ(amount_at(cost, Level(2).previous(), -1, 3), -1);
    EXPECT_EQ(right_slope(cost, 0).value(), 2);
    EXPECT_EQ(step_slope(cost, 0).value(), 2);
    EXPECT_EQ(cost_value(cost, 0) - cost_value(cost, -1), 2);
  }
}

TEST(Cost, AKinkHasTwoSlopes) {
  const Cost table = Piecewise{{{0, -1, 2}, {0, 3}}};
  const Cost callable = custom_cost([](double x) { return x < 2 ? -x : 3 * x - 8; },
                                    [](double x) { return x < 2 ? -1.0 : 3.0; });
  for (const Cost& cost : {table, callable}) {
    EXPECT_EQ(left_slope(cost, 2).value(), -1);
    EXPECT_EQ(right_slope(cost, 2).value(), 3);
    EXPECT_EQ(amount_at(cost, -1, 0, 5), 2);
    EXPECT_EQ(amount_at(cost, 0, 0, 5), 2);
  }
}

TEST(Cost, BarriersHaveInfiniteSlopesOnEitherSide) {
  for (const Cost& cost : std::vector<Cost>{Log{1}, Power{1, -1}, Power{1, -0.5}}) {
    EXPECT_EQ(cost_value(cost, 0), infinity);
    EXPECT_TRUE(right_slope(cost, 0) == -infinity);
    EXPECT_TRUE(step_slope(cost, 0) == -infinity);
  }
  const Cost callable =
      custom_cost([](double x) { return -std::log(x); }, [](double x) { return -1 / x; });
  EXPECT_EQ(amount_at(callable, -infinity, 0, 1), 0);
  const Cost mirrored = Power{-1, -1};
  EXPECT_EQ(cost_value(mirrored, 0), infinity);
  EXPECT_TRUE(left_slope(mirrored, 0) == infinity);
  EXPECT_TRUE(step_slope(mirrored, -1) == infinity);
}

TEST(Cost, UnitStepsSurviveCancellation) {
  EXPECT_EQ(step_slope(Quadratic{1, -0x1p54}, 0x1p53 - 1).value(), -1);
  EXPECT_EQ(step_slope(Quadratic{1, -0x1p53}, 0x1p52).value(), 1);
  EXPECT_EQ(step_slope(Piecewise{{{0, -1, 0.5}, {0, 1}}}, 0).value(), 0);
  // In doubles, 0.9 exceeds 1 - 0.1 by 2^-55.
  EXPECT_NEAR(step_slope(Piecewise{{{0, -0.1, -0.1}, {0, 0.9}}}, -1).value(), 0.1 * 0x1p-55, 1e-30);
  EXPECT_EQ(step_slope(Power{1, 4, 0.5}, -1).value(), 0);
  EXPECT_NEAR(step_slope(Power{1, 2}, 1e15).value(), 2e15 + 1, 2);
  // 0.1 is 1/10 + 2^-54 / 10, so the product is 1e11 + 1e11 * 2^-54.
  EXPECT_NEAR((right_slope(Exp{10, 0.1}, 1e12) / Level::exp(1e11)).value(),
              std::exp(1e11 * 0x1p-54), 1e-14);
}

TEST(Cost, SlopesMayOverflowADouble) {
  EXPECT_TRUE(right_slope(Quadratic{0x1p1000, 0}, 0x1p99) == Level::scaled(1, 1100));
  EXPECT_TRUE(right_slope(Quadratic{0x1p-1000, 0}, 0x1p-101) == Level::scaled(1, -1100));
  EXPECT_NEAR(amount_at(Exp{1, 1}, Level::exp(5000), 0, 1e9), 5000, 1e-11);
  EXPECT_TRUE(step_slope(Piecewise{{{0, -0x1p-99, 0x1p-1074}, {0, 0}}}, 0) ==
              Level::scaled(-1, -1173));
  EXPECT_EQ(cost_value(Piecewise{{{1e300, 0}}}, 1e300), infinity);
}

TEST(Cost, TheAmountOfACallableIsFoundAtEveryScale) {
  const Cost cost = custom_cost([](double x) { return x * x / 2; }, [](double x) { return x; });
  for (const double size : {1e-320, 1e-200, 1.0, 1e200}) {
    for (const double x : {-size, size}) {
      EXPECT_EQ(amount_at(cost, Level(x).previous(), -1e280, infinity), x);
    }
  }
}

TEST(Cost, ACallableThatReturnsNaNIsAnError) {
  const auto root = [](double x) { return std::sqrt(x); };
  EXPECT_THROW(right_slope(custom_cost(root, root), -1), Error);
}

TEST(Cost, ASlopeFarPastDoublesGivesItsAmountBack) {
  for (const double p : {60.79999999999998, 60.8, -31.7}) {
    // At a power of two the slope is known without rounding p - 1.
    const Level slope = Level(0x1p300).pow(p) * p * 0x1p-300;
    EXPECT_NEAR(amount_at(Power{1, p}, slope, 1, 1e200) / 0x1p300, 1, 1e-15) << p;
  }
}

// Selecting the cheapest units takes each variable's steps to be in order.
TEST(Cost, ThePricesOfStepsNeverFall) {
  for (const double p : {2.0, 1.5, 1 + 1e-9, 4.0, -1.0}) {
    for (const double start : {1e8, 3e15, 9e15 - 500}) {
      const Cost cost = Power{.a = 3, .p = p, .shift = 0.5};
      for (int k = 0; k < 400; ++k) {
        ASSERT_LE(step_slope(cost, start + k), step_slope(cost, start + k + 1))
            << p << ' ' << start;
      }
    }
  }
}

}  // namespace
}  // namespace ladder::detail
