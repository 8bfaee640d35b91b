// The tolerance rule at mixed scales: each case has a right answer and plainly wrong ones.
#include <array>
#include <cmath>
#include <limits>

#include "ladder/bound.hpp"
#include "oracles/checker/testing.hpp"

namespace ladder::checker_testing {
namespace {

constexpr std::array large_amounts{1e5, 1e7, 1e10, 1e13, 1e15};
constexpr std::array penalty_prices{1e5, 1e9, 1e13};

/// The tolerance from which the slack tau S / 32 passes 30, where no bound is small.
double limit_beside(double big) { return 999 / big; }

/// The wrong answers are refuted at each tolerance below `limit`.
void expect_only(const ExactProblem& problem, const Values& right, const std::vector<Values>& wrong,
                 double limit = 1) {
  for (const double tolerance : {1e-12, 1e-9, 1e-6, 1e-4}) {
    SCOPED_TRACE(tolerance);
    EXPECT_TRUE(certifies(problem, right, tolerance)) << judged(problem, right, tolerance).reason;
    for (std::size_t i = 0; i < wrong.size() && tolerance < limit; ++i) {
      EXPECT_FALSE(certifies(problem, wrong[i], tolerance)) << "wrong answer " << i;
    }
  }
}

TEST(MixedScales, BesideSlack) {
  for (const double big : large_amounts) {
    SCOPED_TRACE(big);
    expect_only({.costs = {linear(0), linear(1000), linear(-1000)},
                 .total = big,
                 .upper = {infinity, 5, 5}},
                {big - 5, 0, 5}, {{big - 9, 9, 0}, {big, 0, 0}, {big - 6, 1, 5}});
    expect_only({.costs = {linear(0), linear(1)}, .total = big, .lower = {0, 2}}, {big - 2, 2},
                {{big, 0}, {big - 4, 4}});
    expect_only({.costs = {linear(1), linear(2), linear(0)},
                 .total = big + 10,
                 .prefix_min = {big, big + 3}},
                {big + 3, 0, 7}, {{big, 0, 10}, {big, 3, 7}}, limit_beside(big));
  }
}

TEST(MixedScales, ASubnormalOptimumHasTheSlackOfItsRounding) {
  const ExactProblem problem{
      .costs = {linear(num("-3e316")), BasicLog<Number>{1}}, .total = 0, .lower = {-1, 0}};
  const double rounded = num("3.33333333333333e-317").nearest();
  expect_only(problem, {-rounded, rounded}, {{-1.1 * rounded, 1.1 * rounded}});
  // Even a problem that is itself so small has the slack of the least double.
  const double least = std::numeric_limits<double>::denorm_min();
  expect_only({.costs = {linear(1), linear(2)}, .total = 2 * least}, {least, least},
              {{0, 2 * least}});
}

TEST(MixedScales, BesideFixed) {
  for (const double big : large_amounts) {
    SCOPED_TRACE(big);
    for (const double cap : {5.0, infinity}) {
      expect_only({.costs = {linear(1), linear(9), linear(cap == 5 ? 0 : 1)},
                   .total = big + 10,
                   .lower = {0, 0, big},
                   .upper = {cap, cap, big}},
                  cap == 5 ? Values{5, 5, big} : Values{10, 0, big},
                  {{5, 0, big}, {5, 0, big + 5}, {13, -3, big}, {4, 6, big}},
                  cap == 5 ? 1 : limit_beside(big));
    }
    expect_only({.costs = {linear(0.5), linear(1), linear(9)},
                 .total = big + 10,
                 .upper = {big, infinity, infinity}},
                {big, 10, 0}, {{big, 5, 5}}, limit_beside(big));
  }
  expect_only({.costs = {linear(1), linear(2), quadratic(1), quadratic(1)},
               .total = 10,
               .lower = {num("1e30"), num("-1e30"), 0, 0},
               .upper = {num("1e30"), num("-1e30"), 10, 10}},
              {1e30, -1e30, 5, 5}, {{1e30, -1e30, 1, 1}, {1e30, -1e30, 3, 7}});
}

TEST(MixedScales, TheCostShowsAnErrorWhereNoBoundIsSmall) {
  // Each has slope 1 at x = 1.
  for (const ExactCost& cost :
       {quadratic(1, -1), piecewise({{0, -1, 1}, {0, 3}}), log_cost(1, 0, 2), power(1, 3, 0, -2),
        power(-2, 0.5, 0, 2), exp_cost(1, 1, 1 - std::exp(1.0))}) {
    for (const double big : large_amounts) {
      SCOPED_TRACE(big);
      expect_only({.costs = {linear(1), cost}, .total = big}, {big - 1, 1},
                  {{big - 3, 3}, {big, 0}}, limit_beside(big));
      expect_only({.costs = {linear(1), cost, linear(2)}, .total = big}, {big - 1, 1, 0},
                  {{big, 1, -1}, {big - 2, 1, 1}}, limit_beside(big));
    }
  }
}

TEST(MixedScales, ACostThatBendsOutOfReachHidesNoSmallVariable) {
  const ExactCost small = piecewise({{0, -1, 1}, {0, 3}});
  for (const double big : large_amounts) {
    for (const double far : {1e3 * big, 1e40}) {
      SCOPED_TRACE(far);
      for (const ExactCost& straight : {piecewise({{0, 2, far}, {0, 3}}), quadratic(1 / far, 2)}) {
        expect_only({.costs = {linear(1), small, straight}, .total = big}, {big - 1, 1, 0},
                    {{big, 1, -1}, {big - 2, 1, 1}}, limit_beside(big));
      }
    }
  }
}

TEST(MixedScales, ANarrowRangeFarFromZeroIsJudgedByItsWidth) {
  for (const double big : large_amounts) {
    SCOPED_TRACE(big);
    expect_only({.costs = {linear(-1), linear(0)},
                 .total = 2 * big,
                 .lower = {big, 0},
                 .upper = {big + 5, infinity}},
                {big + 5, big - 5}, {{big, big}, {big + 9, big - 9}});
    const ExactProblem store{.costs = {linear(0), linear(-1), linear(1), linear(0)},
                             .total = 2 * big,
                             .lower = {0, -5, -5, 0},
                             .upper = {infinity, 5, 5, infinity},
                             .prefix_min = Values(3, big),
                             .prefix_max = Values(3, big + 5)};
    expect_only(store, {big, 5, -5, big}, {{big + 1, 3, -3, big - 1}});
    // The first variable may be off by its share of the tolerance, and takes the sums with it.
    expect_only(store, {big, 5, -5, big}, {{big + 4, 5, -5, big - 4}}, 4 / big);
  }
}

TEST(MixedScales, OneRoundingCannotExcuseABoundOnEachSide) {
  // The store holds 0 to 5 and the large variables round by thousands, so any level is possible.
  const Number big = 1e20;
  const ExactProblem problem{.costs = {linear(0), linear(-1), linear(1), linear(0)},
                             .total = big * 2,
                             .lower = {0, -9, -9, 0},
                             .upper = {infinity, 9, 9, infinity},
                             .prefix_min = Values(3, big),
                             .prefix_max = Values(3, big + 5)};
  for (const double tolerance : {1e-17, 0x1p-54}) {
    EXPECT_TRUE(certifies(problem, {big + 100, 5, -5, big - 100}, tolerance));
    EXPECT_FALSE(certifies(problem, {big + 100, 3, -3, big - 100}, tolerance));
  }
}

TEST(MixedScales, OwnScale) {
  for (const double big : {1e5, 1e10, 1e20, 1e30}) {
    SCOPED_TRACE(big);
    ExactProblem problem{.costs = {linear(1), linear(1), quadratic(1), quadratic(1)},
                         .total = 10,
                         .lower = {-1e30, -1e30, 0, 0},
                         .upper = {1e30, 1e30, 10, 10}};
    expect_only(problem, {9, 0, 0.5, 0.5}, {{big, -big, -5e6, 99999999}});
    // An answer may miss the total by the rounding of its own variables.
    expect_only(problem, {9, 0, 0.5, 0.5}, {{big, -big, 0.5, 0.5}}, big < 1e15 ? 1 : 0);
    // Without the tie the large values are needed, and so is their rounding.
    problem.costs[1] = linear(2);
    problem.upper[0] = big;
    problem.lower[1] = -2 * big;
    expect_only(problem, {big, 8 - big, 1, 1}, {{big, -big, 5, 5}});
  }
}

TEST(MixedScales, ATieDoesNotTurnTheOtherAmountsIntoNoise) {
  for (const double big : {1e17, 1e30}) {
    expect_only({.costs = {quadratic(1), linear(0), linear(0)},
                 .total = 4,
                 .lower = {0, -big, -big},
                 .upper = {infinity, big, big},
                 .prefix_min = {4, -infinity}},
                {4, big, -big}, {{0, big, -big}, {8, big, -big}});
  }
}

TEST(MixedScales, ASumIsOffByNoMoreThanTheRoundingOfItsTerms) {
  const double big = 1e17;  // 2^-48 of two such terms is 711
  expect_only({.costs = {quadratic(1), linear(Number(1) + 0x1p-80), linear(1), linear(1)},
               .total = 4,
               .lower = {0, 0, -big, -big},
               .upper = {infinity, 0, big, big},
               .prefix_min = {4, -infinity, -infinity}},
              {4, 0, big, 704 - big}, {{4, 0, big, 720 - big}});
}

TEST(MixedScales, PricesWithinTheToleranceTieHoweverFarOneCouldTrade) {
  for (const bool integer : {false, true}) {
    const ExactProblem problem{.costs = {linear(1), linear(1 + 1e-13)},
                               .total = 10,
                               .lower = {-1e15, -1e15},
                               .upper = {1e15, 1e15},
                               .integer = integer};
    expect_only(problem, {1e15, 10 - 1e15}, {});  // costs -90
    expect_only(problem, {5, 5}, {});             // costs 10
    EXPECT_FALSE(certifies(problem, {5, 5}, 1e-14));
    EXPECT_GT(bound_optimum(problem, {5, 5}).gap.value_or(0), 99);
  }
}

TEST(NoFalseAlarm, NoiseOnAPowerThatIsNearlyStraight) {
  const ExactProblem problem{.costs = {linear(1), power(3, 1.001)}, .total = 1};
  EXPECT_TRUE(certifies(problem, {1 - 1e-10, 1e-10}, 1e-9));
  EXPECT_FALSE(certifies(problem, {1 - 1e-8, 1e-8}, 1e-9));
}

// The third slope at 0 is b - 1. At -2^-53, it must not hold the second variable to its last bits.
TEST(MixedScales, ASlopeThatCancelsToItsRoundingIsNoPenaltyPrice) {
  const auto problem = [](double b) {
    return ExactProblem{.costs = {linear(0), power(1, 8), exp_cost(1, -1, b)},
                        .total = 1 + 0x1p-15,
                        .upper = {1, infinity, infinity},
                        .prefix_min = {1, -infinity}};
  };
  EXPECT_TRUE(certifies(problem(1 - 0x1p-53), {1, 0x1p-15 + 0x1p-61, 0}, 1e-12));
  EXPECT_FALSE(certifies(problem(1 - 0x1p-53), {1, 0x1p-15 + 0x1p-35, 0}, 1e-12));
  EXPECT_FALSE(certifies(problem(0), {1, 0x1p-15, 0}, 1e-12));
}

TEST(MixedScales, AShiftedPowerIsHeldToItsSlope) {
  const auto problem = [](double gap) {
    return ExactProblem{
        .costs = {power(1, 40, 1 + gap), power(1, 40, 1)}, .total = 1e-40, .lower = {-1, 0}};
  };
  EXPECT_TRUE(certifies(problem(0x1p-52), {0, 1e-40}, 1e-12));
  EXPECT_FALSE(certifies(problem(0x1p-43), {0, 1e-40}, 1e-12));
}

TEST(MixedScales, PenaltyPrice) {
  for (const double price : penalty_prices) {
    SCOPED_TRACE(price);
    const Number unmet = 900 / price;  // costs 900, where the optimum costs 1,400
    ExactProblem problem{.costs = {linear(1), linear(2), linear(price)}, .total = 1000};
    for (const double cap : {600, 400}) {
      problem.upper = {600, cap, infinity};
      expect_only(problem, {600, 400, 0}, {{600, 400 - unmet, unmet}, {600, 400 + unmet, -unmet}});
    }
    problem.upper[0] = infinity;
    problem.prefix_max = {600, infinity};
    expect_only(problem, {600, 400, 0}, {{600 - unmet, 400, unmet}});
    expect_only({.costs = {piecewise({{0, 1, 600}, {0, price}}), linear(2)}, .total = 1000},
                {600, 400}, {{600 + unmet, 400 - unmet}});
    const double off = std::sqrt(900 / price);
    expect_only({.costs = {power(price, 2, -600), linear(2)}, .total = 1000},
                {600 + 1 / price, 400 - 1 / price}, {{600 + off, 400 - off}});
  }
}

TEST(MixedScales, ALongHorizonDoesNotMultiplyTheSlack) {
  constexpr std::size_t n = 1 << 14;
  ExactProblem problem{.costs = std::vector(n, linear(5)), .total = 1};
  problem.costs[0] = linear(1);
  Values right(n);
  right[0] = 1;
  expect_only(problem, right, {Values(n, 1.0 / n)});
}

TEST(MixedScales, OutsideDomain) {
  ExactProblem problem{.costs = {log_cost(1), log_cost(num("1e-10"))}, .total = 1000};
  const double small = 1e-7 / (1 + 1e-10);
  expect_only(problem, {1000 - small, small}, {{num("1000.0000005"), -5e-7}, {1000, 0}});
  EXPECT_EQ(check(problem, {.x = {1000, 0}}, 1e-9, 1e-3).verdict, Verdict::refuted);
  problem.prefix_min = {1000};
  expect_only(problem, {1000, 0}, {});
}

TEST(MixedScales, ABarrierIsExcusedOnlyWhereTheConstraintsHoldItExactly) {
  for (const ExactCost& barrier : {log_cost(1), power(1, -3)}) {
    ExactProblem problem{.costs = {quadratic(1), quadratic(1), barrier, linear(1)},
                         .total = 3,
                         .prefix_min = {-infinity, 2, -infinity},
                         .prefix_max = {infinity, infinity, 2}};
    EXPECT_TRUE(certifies(problem, {1 + 1e-10, 1, 0, 1 - 3e-10}, 1e-9));
    problem.prefix_min[1] = 2 - 1e-13;
    EXPECT_FALSE(certifies(problem, {1, 1, 0, 1}, 1e-9));
  }
}

TEST(NoFalseAlarm, IntegerTracking) {
  const ExactProblem problem{.costs = {quadratic(num("0.8"), num("-15.200000000000001")),
                                       quadratic(num("0.6"), num("-11.4"))},
                             .total = 19,
                             .integer = true};
  expect_only(problem, {9, 10}, {{8, 11}});
  EXPECT_TRUE(certifies(problem, {10, 9}));
  EXPECT_FALSE(certifies(problem, {9, 10}));
  expect_only({.costs = {quadratic(1, -2e9), quadratic(1, -2e9)}, .total = 2e9, .integer = true},
              {1e9, 1e9}, {{1e9 + 1, 1e9 - 1}});
}

TEST(NoFalseAlarm, NoiseBesideABoundThatIsItselfNoise) {
  for (const bool whole_range : {false, true}) {
    const ExactProblem problem{.costs = {linear(2), linear(1), linear(1.5)},
                               .total = 3,
                               .lower = {whole_range ? 0 : 1e-17, 0, 0},
                               .upper = {whole_range ? 1.2e-16 : infinity, 2, 2}};
    EXPECT_TRUE(certifies(problem, {-1e-9, 2 - 1e-9, 1 + 1e-9}, default_tolerance()));
  }
}

TEST(NoFalseAlarm, AHairThatNoVariableCanTakeSetsNoScale) {
  for (const double hair : {0x1p-49, 0x1p-26}) {
    EXPECT_TRUE(certifies({.costs = {linear(1)}, .total = 1 - hair, .upper = {1}}, {1}, 1e-6));
    const ExactProblem infeasible{
        .costs = {linear(1), linear(1)}, .total = 1, .prefix_min = {1 + hair}};
    EXPECT_TRUE(certifies(infeasible, {1, 0}, 1e-6));
    EXPECT_FALSE(certifies(infeasible, {1, 1e-4}, 1e-6));
  }
}

TEST(NoFalseAlarm, BoundsOfOneSumThatCrossByAHair) {
  for (const double hair : {3e-13, 0x1p-26}) {
    const ExactProblem crossed{
        .costs = {linear(1), linear(1)}, .total = 2, .prefix_min = {1 + hair}, .prefix_max = {1}};
    EXPECT_TRUE(certifies(crossed, {1, 1}, 1e-6));
    EXPECT_FALSE(certifies(crossed, {1, 1}, hair / 100));
    EXPECT_FALSE(certifies(crossed, {1 + 1e-4, 1 - 1e-4}, 1e-6));
  }
}

TEST(NoFalseAlarm, ATotalThatIsEqualCapsAddedUpInDoubles) {
  for (const auto& [count, cap] : {std::pair{1000, 0.6}, {1000, 0.7}, {8760, 0.1}}) {
    SCOPED_TRACE(count);
    ExactProblem problem{.costs = {linear(0)}, .lower = {-1}, .upper = {1}};
    Values full{0};
    double total = 0;
    for (int i = 0; i < count; ++i) {
      problem.costs.push_back(linear(-1));
      problem.lower.emplace_back(0);
      problem.upper.emplace_back(cap);
      full.push_back(cap);
      total += cap;
    }
    problem.total = total;
    Values short_of_it = full;
    short_of_it[0] = 1e-4;
    short_of_it[1] = cap - 1e-4;
    EXPECT_TRUE(certifies(problem, full, 1e-9)) << judged(problem, full, 1e-9).reason;
    EXPECT_FALSE(certifies(problem, short_of_it, 1e-9));
  }
}

TEST(NoFalseAlarm, EqualSlopesPastTheRangeOfEstimates) {
  const auto expect_own_slack = [](const ExactCost& sharp, double small, const ExactCost& wide,
                                   double large) {
    const ExactProblem problem{.costs = {linear(0), sharp, wide},
                               .total = Number(small) + large + 50,
                               .lower = {50, 0, 0},
                               .upper = {50, infinity, infinity}};
    EXPECT_TRUE(certifies(problem, {50, small, large + 1e-13}, 1e-12));
    EXPECT_FALSE(certifies(problem, {50, small, large + 2e-10}, 1e-12));  // past 2e-12 of the sum
  };
  // Each pair has one slope, past 1e3600, made of factors that are far apart.
  expect_own_slack(exp_cost(1, 4e8), (1e4 - std::log(4e4)) / 4e8, exp_cost(1, 1e4), 1);
  expect_own_slack(power(1e30, -300), 1.2363726106187277e-12, power(1, -12000), 0.5);
}

TEST(NoFalseAlarm, ANearTieWhateverThePrefixBound) {
  for (const double bound : {0.0, 1e30}) {
    const ExactProblem problem{
        .costs = {linear(1), linear(1 + 0x1p-44)}, .lower = {-1, -1e30}, .prefix_max = {bound}};
    EXPECT_TRUE(certifies(problem, {-1, 1}, 1e-6));
    EXPECT_FALSE(certifies(problem, {-1, 1}, 1e-14));
  }
}

TEST(NoFalseAlarm, AnOptimumThatRoundsToAllZeros) {
  ExactProblem problem{.costs = {power(3, num("1.001"), 0, -1)},
                       .total_range = BasicTotalRange<Number>{}};
  EXPECT_TRUE(certifies(problem, {0}, 1e-12));  // the optimum is 3e-478
  EXPECT_FALSE(certifies(problem, {0}));
  problem.costs.insert(problem.costs.begin(), linear(0));
  EXPECT_TRUE(certifies(problem, {0, 0}, 1e-12));
  problem.costs[1] = power(3, num("1.01"), 0, -1);
  EXPECT_FALSE(certifies(problem, {0, 0}, 1e-12));
}

TEST(NoFalseAlarm, ALargeVariableKeepsItsRelativeTolerance) {
  const ExactProblem problem{
      .costs = {linear(0), linear(1000), linear(-1000)}, .total = 1e10, .upper = {infinity, 5, 5}};
  EXPECT_TRUE(certifies(problem, {1e10 - 4, 0, 5}, 1e-9));
  EXPECT_FALSE(certifies(problem, {1e10 - 4, 0, 5}, 1e-11));
}

TEST(NoFalseAlarm, BoundsMoveByTheirRoundingOnlyWhereTheyMust) {
  const Problem problem{.costs = std::vector<Cost>(3, Linear{1}),
                        .total = 0.3,
                        .lower = {0.1, 0.2, 0},
                        .upper = {1, 1, 1e-15}};
  EXPECT_EQ(check(problem, {.x = {0.1, 0.2, 0}}, 1e-14).verdict, Verdict::certified);
  const ExactProblem typed{.costs = {linear(1), linear(1)},
                           .total = num("1000000000000000.3"),
                           .lower = {0, 1e15},
                           .upper = {1, 1e15}};
  const CheckResult result = judged(typed, {0.25, 1e15}, default_tolerance());
  EXPECT_EQ(result.verdict, Verdict::certified);
  EXPECT_TRUE(result.reason.starts_with("with each number rounded to a double"));
  EXPECT_FALSE(certifies(typed, {0.25, 1e15}, 1e-17));
  EXPECT_FALSE(certifies(typed, {0.5, 1e15}, 1e-4));
}

// In doubles, 3 + 0.87 is 2^-53 short of 3.87.
TEST(NoFalseAlarm, ACostSetsNoScale) {
  const auto verdict_beside = [](const Cost& cost, double upper) {
    const Problem problem{.costs = {cost, Linear{-1}, Linear{-1}, Linear{0}},
                          .total = 3.87,
                          .upper = {upper, 3, 0.87, 0.9}};
    return check(problem, {.x = {0, 3, 0.87, 0}}, 1e-12).verdict;
  };
  const auto kinked_at = [](double kink) { return Piecewise{{{0, 1, kink}, {0, 2}}}; };
  EXPECT_EQ(verdict_beside(kinked_at(7e-12), 1), Verdict::certified);
  EXPECT_EQ(verdict_beside(kinked_at(-7e-12), 1), Verdict::certified);
  EXPECT_EQ(verdict_beside(kinked_at(7e-12), 0), Verdict::certified);
  EXPECT_EQ(verdict_beside(Quadratic{1e12, 1}, 0), Verdict::certified);
}

TEST(AbsoluteTolerance, ZeroOptimum) {
  const ExactProblem problem{
      .costs = {quadratic(1), quadratic(1)}, .lower = {-1, -1}, .upper = {1, 1}};
  const ExactAnswer noise{.x = {num("2e-35"), num("1e-36")}};
  EXPECT_EQ(check(problem, noise, default_tolerance(), 1e-12).verdict, Verdict::certified);
  EXPECT_EQ(check(problem, noise, 0, num("2e-35")).verdict, Verdict::certified);
  EXPECT_EQ(check(problem, noise, 0, num("1e-35")).verdict, Verdict::refuted);
  EXPECT_TRUE(throws_error([&] { check(problem, noise, 0, -1); }, ErrorCode::invalid_value));
  EXPECT_TRUE(throws_error([&] { check(problem, noise, 0, infinity); }, ErrorCode::invalid_value));
}

TEST(AbsoluteTolerance, RoundsIntegers) {
  const Problem problem{.costs = {Quadratic{1}, Quadratic{1}}, .total = 6, .integer = true};
  EXPECT_EQ(check(problem, {.x = {3 - 1e-8, 3}}, 0, 1e-7).verdict, Verdict::certified);
  EXPECT_EQ(check(problem, {.x = {3 - 1e-6, 3}}, 0, 1e-7).verdict, Verdict::refuted);
  EXPECT_EQ(check(problem, {.x = {2 + 1e-8, 4}}, 0, 1e-7).verdict, Verdict::refuted);
}

TEST(PassesAt, NamesAnAbsoluteToleranceOnlyForNoise) {
  const ExactProblem problem{.costs = {quadratic(1), quadratic(1)}, .total = 2};
  const auto least = [&](const char* error) {
    const auto power = passes_at_absolute(problem, {.x = {1 + num(error), 1 - num(error)}});
    return power ? power->text() : "none";
  };
  EXPECT_EQ(least("1e-10"), "0");
  EXPECT_EQ(least("4e-7"), "0.000001");
  EXPECT_EQ(least("9e-5"), "0.0001");
  EXPECT_EQ(least("2e-4"), "none");
}

// Each of these needs more than the first attempt of the search for y.
TEST(Search, FindsAnOptimumPastTheRangeOfALongDouble) {
  // The first variable's optimum is about 1e-20000, and then e^-50000.
  const ExactProblem root{.costs = {power(1, num("1.001")), linear(1e-20)}, .total = 1};
  EXPECT_TRUE(certifies(root, {0, 1}, 1e-12));
  const ExactProblem faint{
      .costs = {quadratic(1), exp_cost(1, 1)}, .total = -5e4, .lower = {0, -1e5}};
  EXPECT_TRUE(certifies(faint, {0, -5e4}, 1e-12));
  EXPECT_FALSE(certifies(faint, {1e-6, -5e4 - 1e-6}, 1e-12));
}

TEST(Search, NeedsNoOrderAmongSlopesThatNearlyTie) {
  // One of the equal variables gives 2^-22500 to the dear one.
  const ExactCost cheap = power(1, 1.001);
  EXPECT_TRUE(certifies({.costs = {cheap, cheap, cheap, power(6e6, 1.001), cheap}, .total = 8},
                        {2, 2, 2, 0, 2}, 1e-12));
}

TEST(Search, OrdersAVastExponentialAmongOtherKindsOfTerm) {
  const ExactProblem problem{
      .costs = {exp_cost(1, 800), log_cost(1)}, .total = 7e15 + 9, .integer = true};
  EXPECT_FALSE(certifies(problem, {7e15, 9}, 1e-12));
}

TEST(Search, IsInconclusiveWhereYCannotBeWrittenDown) {
  const ExactProblem faint{
      .costs = {quadratic(1), exp_cost(1, 1)}, .total = -1e9, .lower = {0, -2e9}};
  EXPECT_EQ(judged(faint, {0, -1e9}, 1e-12).verdict, Verdict::inconclusive);
}

TEST(Search, SpreadsAResidualOverTiesWithinTheAbsoluteTolerance) {
  const ExactProblem problem{.costs = std::vector(10, linear(1000)), .lower = Values(10, -1)};
  EXPECT_EQ(check(problem, {.x = Values(10, 0.009)}, 1e-3, 0.01).verdict, Verdict::certified);
  EXPECT_EQ(check(problem, {.x = Values(10, 0.012)}, 1e-3, 0.01).verdict, Verdict::refuted);
}

TEST(Search, RefutesADriftThatNoOneExchangeShows) {
  // Each variable is nearly its whole reach above the optimum, and the last must give all that
  // back.
  constexpr std::size_t n = 50;
  ExactProblem problem{.costs = std::vector(n, quadratic(1)), .total = n};
  problem.costs.back() = quadratic(1e-3, 1.998);
  Values x(n, 1 + 3e-8);
  x.back() = 1 - 6e-8;
  EXPECT_FALSE(certifies(problem, x, 1e-9));
  EXPECT_TRUE(certifies(problem, x, 1e-7));
}

TEST(PassesAt, IsTheLeastPowerOfTenThatCertifies) {
  const ExactProblem problem{.costs = {quadratic(1), quadratic(1)}, .total = 2};
  const auto least = [&](const char* error, const Number& absolute = 0) {
    const auto power = passes_at(problem, {.x = {1 + num(error), 1 - num(error)}}, absolute);
    return power ? power->text() : "none";
  };
  EXPECT_EQ(least("0"), "0");
  EXPECT_EQ(least("1e-5"), "0.00001");
  EXPECT_EQ(least("1e-15"), "1e-15");
  EXPECT_EQ(least("1e-16"), "1e-16");
  EXPECT_EQ(least("1e-40"), "1e-40");
  EXPECT_EQ(least("1e-5", 1e-4), "0");
  EXPECT_EQ(least("7"), "none");
  EXPECT_FALSE(passes_at(problem, {Status::infeasible}).has_value());
}

}  // namespace
}  // namespace ladder::checker_testing
