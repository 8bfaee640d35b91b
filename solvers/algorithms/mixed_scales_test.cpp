// Small variables beside large ones: each must be right at its own scale, in every algorithm.
#include <cmath>

#include "solvers/algorithms/testing.hpp"

namespace ladder::known {
namespace {

void expect_each_variable(const Problem& problem, const Values& wanted) {
  for (const Algorithm algorithm : all_algorithms) {
    if (!why_not(problem, algorithm).empty()) continue;
    const Values x = solve(problem, {algorithm}).x;
    ASSERT_EQ(x.size(), wanted.size());
    for (std::size_t e = 0; e < x.size(); ++e) {
      EXPECT_NEAR(x[e], wanted[e], 1e-14 * std::abs(wanted[e]))
          << algorithm_name(algorithm) << ", variable " << e + 1;
    }
  }
}

TEST(MixedScales, BesideAFixedVariable) {
  expect_each_variable({.costs = {Linear{0}, Quadratic{1, 0}, Quadratic{3, 0}},
                        .total = 1e16 + 4,
                        .lower = {1e16, 0, 0},
                        .upper = {1e16, infinity, infinity}},
                       {1e16, 3, 1});
}

// These two are no stored cases, since those go to outside solvers, which need not resolve an ulp.
TEST(MixedScales, AShareOfARangeOfFortyUlps) {
  const Problem problem{.costs = {Linear{0}, Linear{1}},
                        .total = 4 + 0x1p-49,
                        .lower = {0, 1},
                        .upper = {3, 1 + 40 * 0x1p-52}};
  EXPECT_EQ(solve(problem, {Algorithm::split}).x, (Values{3, 1 + 0x1p-49}));
}

TEST(MixedScales, OneUlpOffABarrier) {
  const Problem problem{.costs = {Log{1, -2.9}, Linear{0}},
                        .total = 7.7,
                        .lower = {2.9, 4.8},
                        .upper = {infinity, 4.8}};
  for (const Algorithm algorithm : {Algorithm::split, Algorithm::scaling}) {
    EXPECT_EQ(solve(problem, {algorithm}).x, (Values{std::nextafter(2.9, 3), 4.8}));
  }
}

TEST(MixedScales, BesideAVariableOnItsKink) {
  expect_each_variable(
      {.costs = {Piecewise{{{0, -9, 1e15}, {0, 9}}}, Quadratic{1, 0}, Quadratic{2, 0}},
       .total = 1e15 + 1,
       .prefix_max = {infinity, 1e15 + 0.875}},
      {1e15, 2.0 / 3, 1.0 / 3});
}

TEST(MixedScales, AfterABlockThatIsRounded) {
  expect_each_variable(
      with_demands({Quadratic{1, 0}, Quadratic{2, 0}, Quadratic{1, 0}, Quadratic{2, 0}},
                   {0, 1e12, 0, 3}),
      {2e12 / 3, 1e12 / 3, 2, 1});
}

TEST(MixedScales, AFloorWithinAnUlpOfTheNextVariable) {
  expect_each_variable({.costs = {Quadratic{3, 1}, Quadratic{2e-21, 0}},
                        .total = 4e21,
                        .upper = {infinity, 4e21},
                        .prefix_min = {6}},
                       {6, 4e21});
}

TEST(MixedScales, AConflictOfRoundingIsLeftWithTheLargeBounds) {
  expect_each_variable({.costs = {Linear{0}, Linear{0}},
                        .total = 5e17,
                        .lower = {0, 5e17},
                        .upper = {1, infinity},
                        .prefix_min = {1}},
                       {1, 5e17});
}

TEST(MixedScales, AConflictOfRoundingAtACeilingIsLeftWithTheLargeBounds) {
  expect_each_variable({.costs = {Linear{0}, Linear{0}},
                        .total = -5e17,
                        .lower = {-2, -1e18},
                        .upper = {-1, -5e17},
                        .prefix_max = {-2}},
                       {-2, -5e17});
}

TEST(MixedScales, AConflictOfRoundingMovesOnlyTheBoundThatIsOutOfReach) {
  const auto solved = [](double shortfall) {
    return solve({.costs = {Linear{0}, Linear{0}, Linear{0}, Linear{1}},
                  .total = 1,
                  .lower = {0, -1e18, 1, 0},
                  .prefix_min = {1e18, -infinity, -infinity},
                  .prefix_max = {1e18, -shortfall, infinity}},
                 {Algorithm::split});
  };
  EXPECT_EQ(solved(1e-7).x, (Values{1e18, -1e18, 1, 0}));
  EXPECT_EQ(solved(1).status, Status::infeasible);  // no tolerance moves a bound of 1 that far
}

TEST(MixedScales, AnAmountThatTwoDoublesDoNotSee) {
  const Problem problem{.costs = {Linear{0}, Linear{0}, Linear{0}, Linear{1}},
                        .total = 0.9,
                        .lower = {0, 0, -500, -1e-31},
                        .upper = {infinity, 500, -500, infinity},
                        .prefix_max = {0.9, infinity, infinity}};
  EXPECT_EQ(solve(problem, {Algorithm::split}).x, (Values{0.9, 500, -500, 0}));
}

// The slope of the last cost rounds to 0 up to x = 5e-17, which is far past the optimum.
TEST(MixedScales, BesideASlopeThatCancels) {
  const Problem problem{.costs = {Power{1, 8, 2e-5}, Quadratic{1, 0}, Exp{1, -1, 1}},
                        .total = 0,
                        .lower = {-1, 0, 0}};
  EXPECT_NEAR(solve(problem, {Algorithm::scaling}).x.at(1), 5.12e-33, 1e-45);
}

TEST(MixedScales, TermsThatCancelMeetABoundOfZero) {
  const double tiny = 4.632224299157579e-103;
  for (const double cap : {infinity, tiny}) {
    const Problem problem{.costs = {Power{-1, 0.5}, Linear{0}, Linear{0}},
                          .total = 1,
                          .lower = {0, -tiny, 1},
                          .upper = {infinity, -4.632224290841252e-103, 1},
                          .prefix_max = {cap, 0}};
    EXPECT_DOUBLE_EQ(solve(problem, {Algorithm::split}).x.at(0), tiny);
  }
}

TEST(MixedScales, AConflictOfRoundingBesideFourScales) {
  const Problem problem{.costs = {Linear{0}, Linear{0}, Linear{1}, Linear{0}},
                        .total = 1,
                        .lower = {1, -8e-31, -2e-58, 7e-24},
                        .prefix_min = {-infinity, 1, 1}};
  for (const Algorithm algorithm : all_algorithms) {
    if (!why_not(problem, algorithm).empty()) continue;
    EXPECT_EQ(solve(problem, {algorithm}).x.at(2), -2e-58) << algorithm_name(algorithm);
  }
}

TEST(MixedScales, ACoarseGridStillMeetsATinyFloor) {
  const double large = 274877906943;
  const double tiny = 2.0263615616530334e-17;
  const Problem problem{.costs = {Linear{0}, Linear{0}, Linear{0}},
                        .total = large,
                        .lower = {0, large, -3e26},
                        .upper = {infinity, large, infinity},
                        .prefix_min = {tiny, -infinity}};
  EXPECT_EQ(solve(problem, {.algorithm = Algorithm::scaling, .epsilon = large * 1e-4}).x,
            (Values{tiny, large, -tiny}));
}

// The first variable is held at 0 in both, yet its price makes the last bits of the others count.
TEST(MixedScales, NoDriftIsPassedOnBesideAPenaltyPrice) {
  const Problem problem{.costs = {Linear{-5e13}, Linear{1}, Linear{1}, Linear{0}},
                        .total = 0,
                        .lower = {0, 0, -30000, 0},
                        .prefix_min = {-infinity, 300, -1.6},
                        .prefix_max = {0, infinity, infinity}};
  for (const Algorithm algorithm : {Algorithm::split, Algorithm::sweep}) {
    EXPECT_DOUBLE_EQ(solve(problem, {algorithm}).x.at(3), 1.6);
  }
}

// The second variable rounds by 250 ulps of the sums after it.
TEST(MixedScales, ASmallVariableTakesNoMoreDriftInALongProblem) {
  constexpr std::size_t n = 2000;
  constexpr double ceiling = 0.06249325332547611;
  constexpr double floor = 0.06249999999999957;
  Problem problem{.costs = std::vector<Cost>(n, Linear{2}),
                  .total = 0.0625,
                  .lower = Values(n, 0),
                  .prefix_min = Values(n - 1, -infinity),
                  .prefix_max = Values(n - 1, infinity)};
  problem.costs[1] = Linear{-1};
  problem.costs[2] = Linear{1};
  problem.costs[3] = Linear{0};
  problem.lower[0] = -16;
  problem.prefix_max[1] = ceiling;
  problem.prefix_min[2] = floor;
  for (const Algorithm algorithm : {Algorithm::split, Algorithm::sweep}) {
    const Values x = solve(problem, {algorithm}).x;
    EXPECT_NEAR(x.at(2) / (floor - ceiling), 1, 2e-13);
    EXPECT_NEAR(x.at(3) / (problem.total - floor), 1, 2e-13);
  }
}

// The second variable loses 3 to its rounding, and the sums after it are 4e12.
TEST(MixedScales, TheRoundingOfALargeVariableIsNotPassedOn) {
  const Power inverse{.a = 1, .p = -1};
  expect_each_variable(
      {.costs = {Linear{0}, inverse, Linear{1}, Power{.a = 1, .p = 2, .shift = -1}, inverse},
       .total = 0,
       .lower = {-4e12, 0, -5e29, 0, 0},
       .prefix_min = {-infinity, -infinity, 3 - 4e12, -infinity}},
      {-4e12, 5e29, -5e29, 1, 4e12 - 4});
}

TEST(MixedScales, ASteepCurveIsNotLeftAtRestByAMissOfOneUlp) {
  const Problem problem{.costs = {Quadratic{1, 0}, Quadratic{5e15, 0}},
                        .total = -1,
                        .lower = {-2, -1},
                        .prefix_max = {-0.9999999999999998}};
  EXPECT_NEAR(solve(problem, {Algorithm::sweep}).x.at(1), -2e-16, 1e-29);
  expect_each_variable(
      {.costs = {Quadratic{7e11, 0}, Linear{1}}, .total = 1 - 0x1p-53, .lower = {-1, 1}},
      {-0x1p-53, 1});
}

TEST(MixedScales, ACoarseGridMeetsASmallTotalFromLooseBounds) {
  Problem problem{.costs = std::vector<Cost>(6, Log{.a = 1, .shift = 1e30}),
                  .total = 2.2,
                  .lower = Values(6, -1e30)};
  problem.costs[0] = Log{30};
  problem.lower[0] = 0;
  EXPECT_EQ(solve(problem, {.algorithm = Algorithm::scaling, .epsilon = 1.0714285714285713e30}).x,
            (Values{2.2, 0, 0, 0, 0, 0}));
}

// A miss of nine ulps would triple the slope.
TEST(MixedScales, AnExponentialFarOutMeetsItsSum) {
  const Problem problem{.costs = std::vector<Cost>(3, Exp{1, -1}),
                        .total = -4393402930114140,
                        .lower = {-5e15, -2e15, -2e15},
                        .upper = {-2199999999940421, infinity, infinity},
                        .prefix_min = {-infinity, -3296701465027278}};
  EXPECT_NEAR(solve(problem).x.at(1), -1096701465086857, 0.25);
}

TEST(MixedScales, NoCurveTakesAMissBesideAPenaltyPrice) {
  const Problem problem{.costs = {Linear{1e9}, Quadratic{20, 1}, Linear{0}},
                        .total = 0,
                        .lower = {-1, -1, 0},
                        .prefix_min = {0, -infinity}};
  EXPECT_DOUBLE_EQ(solve(problem, {Algorithm::sweep}).x.at(1), -0.025);
}

TEST(MixedScales, ATieBetweenLooseBoundsKeepsTheBoundsInsideIt) {
  const Problem problem{.costs = {Linear{0}, Linear{0}, Linear{0}},
                        .total = 2,
                        .lower = {0, 0, -7e16},
                        .prefix_max = {2, 7e16}};
  const Values x = solve(problem, {Algorithm::chain}).x;
  EXPECT_LE(x.at(0), 7e16 - x.at(1));
  EXPECT_EQ(x.at(0) + (x.at(1) + x.at(2)), 2);
}

TEST(MixedScales, ATieBetweenLooseBoundsFillsBeforeAVanishingSlope) {
  const Problem problem{.costs = {Linear{0}, Exp{1, 1}, Linear{0}},
                        .total = 1,
                        .lower = {-1, -5e29, 0},
                        .prefix_max = {0, 5e29}};
  EXPECT_EQ(solve(problem, {Algorithm::chain}).x.at(1), -5e29);
}

TEST(MixedScales, AFloorThatIsNearlyAnEndOfTheTotalsRange) {
  const Problem problem{.costs = {Linear{0}, Quadratic{1, 1}, Quadratic{5, 1}},
                        .lower = {-1, -1, -1},
                        .prefix_min = {-3.197902847998545, -infinity},
                        .prefix_max = {0, infinity},
                        .total_range = TotalRange{-3.197902848, 0}};
  EXPECT_LE(solve(problem, {Algorithm::sweep}).x.at(0), 0);
}

TEST(MixedScales, AVariableBelowTheLastBitOfTheSums) {
  expect_each_variable({.costs = {Quadratic{1, 0}, Quadratic{4, 0}, Quadratic{5e41, 0}},
                        .total = 1,
                        .prefix_max = {infinity, 2}},
                       {0.8, 0.2, 1.6e-42});
}

TEST(MixedScales, AFlatPieceAfterASteepOne) {
  const Piecewise cost{{{5.8, 321964677141295.44, -27755575615628.91}, {0, 0.08955}}};
  expect_each_variable({.costs = {cost, Linear{0.09}}, .total = 1}, {1, 0});
}

TEST(MixedScales, NearlyFlatCostsStayOnTheString) {
  const Problem problem{.costs = {Log{1, 5e8, 1}, Log{1, 5e8, 1}},
                        .total = 3,
                        .lower = {-500, -500},
                        .prefix_max = {1}};
  for (const Algorithm algorithm : {Algorithm::taut, Algorithm::string, Algorithm::split}) {
    expect_near(solve(problem, {algorithm}).x, {1, 2});
  }
}

}  // namespace
}  // namespace ladder::known
