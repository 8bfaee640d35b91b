#include "solvers/algorithms/sweep/sweep.hpp"

#include <cmath>
#include <numeric>
#include <random>

#include "solvers/algorithms/testing.hpp"
#include "solvers/numerics/arrays.hpp"

namespace ladder::known {
namespace {

enum class Wear { none, lossy, quadratic, mixed };

Problem store_for(std::size_t periods, Wear wear, double power, double capacity) {
  Problem problem{.lower = Values(periods, -power),
                  .upper = Values(periods, power),
                  .prefix_min = Values(periods - 1, -capacity / 2),
                  .prefix_max = Values(periods - 1, capacity)};
  std::mt19937_64 engine(periods);
  for (std::size_t i = 0; i < periods; ++i) {
    const double price = 20 + static_cast<double>(engine() % 1'000'000'000) / 1e7;
    const std::vector<Cost> costs{Linear{price}, Piecewise{{{0, 0.9 * price, 0}, {0, price}}},
                                  Quadratic{4, price},
                                  Piecewise{{{2, price, -0.5}, {0, price, 0.5}, {3, price}}}};
    problem.costs.push_back(costs[static_cast<std::size_t>(wear)]);
  }
  return problem;
}

/// The answer of `sweep` itself, without help from `split`.
Values swept(const Problem& problem, Algorithm asked = Algorithm::sweep) {
  const Solution solution = solve(problem, {asked});
  EXPECT_EQ(solution.algorithm, Algorithm::sweep);
  return solution.x;
}

void expect_as_split(const Problem& problem) {
  expect_near(swept(problem), solve(problem, {Algorithm::split}).x, 1e-10);
}

TEST(Sweep, BuysCheapAndSellsDear) {
  const Problem problem{.costs = {Linear{3}, Linear{1}, Linear{2}, Linear{5}, Linear{4}},
                        .lower = Values(5, -2),
                        .upper = Values(5, 2),
                        .prefix_min = Values(4, 0),
                        .prefix_max = Values(4, 3)};
  EXPECT_EQ(swept(problem, Algorithm::automatic), (Values{0, 2, 1, -2, -1}));
}

TEST(Sweep, AgreesWithSplitOnSmallAndSeasonalStores) {
  for (const Wear wear : {Wear::none, Wear::lossy, Wear::quadratic, Wear::mixed}) {
    for (const double capacity : {6.3, 900.7}) {
      Problem problem = store_for(1500, wear, 2.7, capacity);
      expect_as_split(problem);
      problem.total_range = {-1.5, infinity};
      expect_as_split(problem);
      problem.integer = true;
      expect_as_split(problem);
    }
  }
}

TEST(Sweep, OffersOnlyTheUnitStepsNearTheRealOptimum) {
  Problem problem = store_for(200, Wear::quadratic, 1e9, 1e9);
  for (Cost& cost : problem.costs) std::get<Quadratic>(cost).a = 1e-5;
  problem.integer = true;
  EXPECT_DOUBLE_EQ(objective(problem, swept(problem)),
                   objective(problem, solve(problem, {Algorithm::split}).x));
}

// Each of 20 steep costs rounds 0.4 down, so the gentle one is 8 from its real optimum.
TEST(Sweep, WidensTheWindowOfAnyVariable) {
  for (const double base : {0, 1000}) {
    for (const std::ptrdiff_t gentle : {0, 20}) {
      Problem problem{.costs = std::vector<Cost>(20, Quadratic{100, -80 - 200 * base}),
                      .total = 100 + 20 * base,
                      .integer = true};
      problem.costs.insert(problem.costs.begin() + gentle, Quadratic{1e-6, 0});
      EXPECT_EQ(swept(problem).begin()[gentle], 100);
    }
  }
}

TEST(Sweep, TakesPrefixBoundsOfEitherLengthAtItsFirstAttempt) {
  for (const std::size_t length : {4, 5}) {
    Problem problem = store_for(5, Wear::none, 3, 6);
    problem.prefix_min.resize(length, -3);
    problem.prefix_max.resize(length, 6);
    detail::Bounds bounds;
    Values x;
    EXPECT_EQ(detail::Sweeper().solve_plain(problem, {}, bounds, x), detail::sweep::Ending::solved);
  }
}

/// Whether a miss of 1e-15 is borne, where each variable lies between `lower` and `upper`, and the
/// total is `surplus` more than their sum.
bool bears_a_miss(const std::vector<Cost>& costs, double lower, Values x, double level,
                  double upper = 2, double surplus = 0) {
  const double no_floor = -infinity;
  const double total = detail::sum_of(x).value() + surplus;
  Values turns(2 * x.size(), level);
  const detail::sweep::Course course{.costs = costs,
                                     .lower = {{}, lower},
                                     .upper = {{}, upper},
                                     .floor = {{}, no_floor},
                                     .ceiling = {{}, infinity},
                                     .last = {total, total}};
  return is_negligible(1e-15, course, {.x = x, .turns = turns.data()});
}

// The total leaves 1e-11 to the other variables, which a plain sum of the bounds would not show.
TEST(Sweep, SeesWhatATotalLeavesBesideManyEqualBounds) {
  const double cap = 0.6;
  const std::vector<Cost> costs(1000, Linear{0});
  const Values x(costs.size(), cap);
  const double drift = std::accumulate(x.begin(), x.end(), 0.0) - detail::sum_of(x).value();
  EXPECT_TRUE(bears_a_miss(costs, -infinity, x, 0, cap));
  EXPECT_FALSE(bears_a_miss(costs, -infinity, x, 0, cap, drift));
}

// Only one among many bounds may be this small by chance.
TEST(Sweep, BearsLessNoiseBesideTheBoundsOfAShortProblem) {
  EXPECT_FALSE(bears_a_miss(std::vector<Cost>(4, Linear{1}), 1e-5, Values(4, 1), 1));
  EXPECT_TRUE(bears_a_miss(std::vector<Cost>(100, Linear{1}), 1e-5, Values(100, 1), 1));
}

TEST(Sweep, SeesAPenaltyPriceAtEitherBoundWhereTheLevelIsInfinite) {
  for (const double slope : {1.0, 1e12}) {
    EXPECT_EQ(bears_a_miss({Linear{slope}, Linear{1}}, 0, {0, 1}, -infinity), slope == 1);
    EXPECT_EQ(bears_a_miss({Quadratic{slope / 2, -slope}, Linear{1}}, 0, {2, 1}, infinity),
              slope == 1);
  }
}

// Summed beside 2^54, the second variable's range rounds away, so the first is confined to 2.
TEST(Sweep, NeverStopsAtABoundOfItsOwnMaking) {
  const Problem problem{.costs = {Linear{-2}, Linear{0}, Linear{-3}, Linear{0}},
                        .total = 2,
                        .lower = {-1e30, -0.5, 0x1p54, -0x1p54},
                        .upper = {1e30, 0, 0x1p54, -0x1p54}};
  EXPECT_EQ(solve(problem, {Algorithm::sweep}).x, (Values{2.5, -0.5, 0x1p54, -0x1p54}));
}

TEST(Sweep, LeavesAStoreIdleAtOnePrice) {
  Problem problem = store_for(600, Wear::none, 3, 6);
  problem.costs.assign(600, Linear{5});
  EXPECT_EQ(swept(problem), Values(600, 0));
  problem.prefix_min = problem.prefix_max = {};
  EXPECT_EQ(swept(problem), Values(600, 0));
}

TEST(Sweep, TakesLooseAndMissingBounds) {
  for (const double loose : {1e30, infinity}) {
    expect_as_split(store_for(100, Wear::lossy, loose, 0.7));
    expect_as_split(store_for(100, Wear::quadratic, loose, 0.7));
  }
}

TEST(Sweep, RoundingDoesNotAddUpOverALongHorizon) {
  for (const Wear wear : {Wear::none, Wear::lossy, Wear::quadratic}) {
    const Values x = swept(store_for(100'000, wear, 0.1, 0.3));
    EXPECT_NEAR(detail::sum_of(x).value(), 0, 1e-14);
  }
}

TEST(Sweep, FollowsSumsThatGrowFarBeyondOneVariable) {
  Problem problem = store_for(20'000, Wear::none, 2.7, 6.337);
  for (std::size_t i = 0; i < problem.size(); ++i) {
    problem.total += 1.2519;
    if (i + 1 == problem.size()) break;
    problem.prefix_min[i] += problem.total;
    problem.prefix_max[i] += problem.total;
  }
  expect_as_split(problem);
}

TEST(Sweep, HandsOverToSplitWhereItWouldLoseDigits) {
  const Problem problem{.costs = {Quadratic{1e-20, 1}, Quadratic{1, 0}, Quadratic{1e-20, 1}},
                        .total = 1.5,
                        .upper = {1, 1, 1}};
  for (const Algorithm asked : {Algorithm::automatic, Algorithm::sweep}) {
    const Solution solution = solve(problem, {asked});
    EXPECT_EQ(solution.algorithm, Algorithm::split);
    expect_near(solution.x, {0.5, 0.5, 0.5});
  }
}

// Two fixed sums leave the second variable 33 ulps of the first, and it must not absorb a rounding.
TEST(Sweep, KeepsASmallShareOfAFixedSum) {
  const Values sums{1.0 / 3, 1.0 / 3 + 33 * 0x1p-54};
  for (const double total : {2.0, 2.07, 2.3, 2.71, 2.9}) {
    const Problem problem{.costs = {Linear{3}, Linear{2}, Linear{1}},
                          .total = total,
                          .upper = {3, 3, 3},
                          .prefix_min = sums,
                          .prefix_max = sums};
    EXPECT_DOUBLE_EQ(solve(problem).x[1], 33 * 0x1p-54) << total;
  }
}

// In doubles the total is 2^-55 more than the variables can give with the first on its ceiling.
TEST(Sweep, LeavesNoRoundingBesideAPenaltyPrice) {
  const Problem problem{.costs = {Quadratic{3e-5, 0.5}, Linear{0.6}, Linear{0.8}, Linear{7e12},
                                  Linear{0.2}, Linear{0.8}},
                        .total = -1.1,
                        .lower = {0, -0.2, -0.5, -0.9, -0.5, -0.9},
                        .upper = {0.5, -0.1, -0.4, 0, 0.19999999999999996, -0.8},
                        .prefix_max = {0, 1, 1, 1, 1}};
  EXPECT_EQ(solve(problem).x.at(0), 0);
}

TEST(Sweep, MeetsAFloorThatIsBelowTheRoundingOfItsRounding) {
  const Problem problem{.costs = {Linear{1}, Piecewise{{{0, 0, -499997115.99999994}, {0, 0}}}},
                        .total = 5e8,
                        .lower = {-5e8, -5e8},
                        .prefix_min = {3e-27}};
  EXPECT_EQ(solve(problem).x.at(0), 3e-27);
}

TEST(Sweep, DoesNotTakeATinyKinkForZero) {
  const Problem problem{
      .costs = {Quadratic{2e-5, 0.6}, Piecewise{{{0, 0.3, -0.39999999999999997},
                                                 {9e-5, 1.2000720000000027, 0x1p-54},
                                                 {0, 1.5}}}},
      .total = 0.7,
      .lower = {0.3, -1e30},
      .upper = {0.8, 0.6},
      .prefix_min = {0.19999999999999996},
      .prefix_max = {0.7}};
  EXPECT_EQ(solve(problem).x, (Values{0.7, 0}));
}

TEST(Sweep, IsNotChosenForAStoreThatSeldomFills) {
  EXPECT_EQ(solve(store_for(3000, Wear::none, 1, 2000)).algorithm, Algorithm::split);
}

// Its first attempt comes before validation and the test of feasibility.
TEST(Sweep, SolvesNothingThatIsInvalidOrInfeasible) {
  const Problem good = store_for(5, Wear::lossy, 3, 6);
  const double nan = std::nan("");
  for (const Cost& cost : std::vector<Cost>{
           Linear{nan}, Linear{infinity}, Quadratic{-1, 0}, Quadratic{nan, 0}, Piecewise{},
           Piecewise{{{0, 1, 9}}}, Piecewise{{{0, 2, 9}, {0, 1}}}, Piecewise{{{0, 1, nan}, {0, 2}}},
           Piecewise{{{0, 1, 9}, {0, 2, 8}, {0, 3}}}, Piecewise{{{1, 0, 9}, {0, 17}}}}) {
    for (const bool integer : {false, true}) {
      Problem problem = good;
      problem.costs[2] = cost;
      problem.integer = integer;
      EXPECT_THROW(solve(problem), Error);
    }
  }
  for (const auto list :
       {&Problem::lower, &Problem::upper, &Problem::prefix_min, &Problem::prefix_max}) {
    Problem problem = good;
    (problem.*list).resize(5, nan);
    (problem.*list).back() = nan;
    EXPECT_THROW(solve(problem), Error);
    (problem.*list)[1] = nan;
    (problem.*list).back() = 0;
    EXPECT_THROW(solve(problem), Error);
    (problem.*list).assign(3, 0);
    EXPECT_THROW(solve(problem), Error);
  }
  Problem problem = good;
  problem.total = 9 + 1e-14;
  EXPECT_EQ(solve(problem).status, Status::infeasible);
  problem = good;
  problem.prefix_min[0] = 3 + 1e-14;
  EXPECT_EQ(solve(problem).status, Status::infeasible);
}

TEST(Sweep, RoundsTheBoundsOfIntegersInward) {
  Problem problem{
      .costs = {Linear{1}, Linear{-1}}, .lower = {0.5, 0}, .upper = {3, 3}, .integer = true};
  problem.total_range = {0, 10};
  EXPECT_EQ(swept(problem), (Values{1, 3}));
  problem.lower[0] = 0;
  problem.upper[1] = 2.5;
  EXPECT_EQ(swept(problem), (Values{0, 2}));
}

}  // namespace
}  // namespace ladder::known
