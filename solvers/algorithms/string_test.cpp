// The two ways to pull the string taut.
#include <cmath>
#include <random>
#include <string>

#include "solvers/algorithms/testing.hpp"

namespace ladder::known {
namespace {

class TautString : public testing::TestWithParam<Algorithm> {
 protected:
  static Solution pulled(const Problem& problem) { return solve(problem, {GetParam()}); }

  // Count, weight and sum of each corner after the origin.
  static Values corners(const Problem& problem) {
    const Solution solution = pulled(problem);
    Values values;
    for (const Corner& corner : solution.majorant) {
      values.insert(values.end(), {static_cast<double>(corner.count), corner.weight, corner.sum});
    }
    EXPECT_EQ(Values(values.begin(), values.begin() + 3), Values(3, 0));
    return {values.begin() + 3, values.end()};
  }
};

INSTANTIATE_TEST_SUITE_P(OneSided, TautString, testing::Values(Algorithm::taut, Algorithm::string),
                         name_of);

TEST_P(TautString, GivesTheSameStringForEveryPhi) {
  const Values alpha{1, 8, 0, 2};
  for (const std::vector<Cost>& costs : std::vector<std::vector<Cost>>{
           {Quadratic{1, 5}, Power{0.5, 2, 0, 5}, Quadratic{1, 5}, Quadratic{1, 5}},
           {Log{1}, Log{2}, Log{1}, Log{1}},
           {Hypot{1}, Hypot{2}, Hypot{1}, Hypot{1}},
           {Power{1, -1}, Power{4, -1}, Power{1, -1}, Power{1, -1}},
           {Power{-1, 0.5}, Power{-std::sqrt(2.0), 0.5}, Power{-1, 0.5}, Power{-1, 0.5}}}) {
    expect_near(pulled(with_demands(costs, alpha)).x, {3, 6, 1, 1});
    expect_near(corners(with_demands(costs, alpha)), {2, 3, 9, 4, 5, 11});
  }
}

TEST_P(TautString, HangsUnderCeilings) {
  EXPECT_EQ(corners({.costs = squares(4), .total = 10, .prefix_max = {3, 2, 9}}),
            (Values{2, 2, 2, 4, 4, 10}));
}

TEST_P(TautString, BendsAtNoCollinearPinAndAtOneAnUlpAbove) {
  Problem problem = with_demands(std::vector<Cost>(3, Log{0.1}), {1, 1, 1});
  EXPECT_EQ(pulled(problem).majorant.size(), 2);
  problem.prefix_min[0] = std::nextafter(1.0, 2.0);
  EXPECT_EQ(pulled(problem).majorant.size(), 3);
}

TEST_P(TautString, KeepsSmallWeightsBesideLargeOnes) {
  const Problem problem =
      with_demands({Log{1e-100}, Log{1e100}, Log{1e-100}, Log{1e200}}, {1, 1, 1, 1});
  expect_near(pulled(problem).x, {1, 2, 0, 1});
}

TEST_P(TautString, MeasuresExtremeWeightsAgainstTheFirst) {
  const Problem problem = with_demands({Power{1e-200, 1.5}, Power{2e-200, 1.5}}, {0, 5});
  expect_near(pulled(problem).x, {4, 1});
  expect_near(corners(problem), {2, 1.25, 5});
}

TEST_P(TautString, CountsFromLowerBoundsThatEvenOutTheCosts) {
  const Problem shifted{.costs = {Log{1, 1}, Log{1, -2}, Log{2, 0}},
                        .total = 9,
                        .lower = {-1, 2, 0},
                        .prefix_min = {4, -infinity}};
  expect_near(pulled(shifted).x, {4, 3, 2});
  expect_near(corners(shifted), {1, 1, 5, 3, 4, 8});

  const Problem sloped{.costs = {Quadratic{1, 0}, Quadratic{1, 2}}, .total = 5, .lower = {1, 0}};
  expect_near(pulled(sloped).x, {3, 2});
}

TEST_P(TautString, KeepsItsDigitsWhenThoseBoundsDwarfTheAnswer) {
  const Problem problem{.costs = {Quadratic{1, 0}, Quadratic{1, 0x1p50}, Quadratic{1, 0}},
                        .total = 0.1,
                        .lower = {-0x1p60, -0x1p60 - 0x1p49, -0x1p60},
                        .prefix_min = {-infinity, -infinity}};
  const double level = (0.1 + 0x1p49) / 3;
  expect_near(pulled(problem).x, {level, level - 0x1p49, level}, 1);
}

// Runs of 32 pins are skipped together. These walks put bends at every place in such a run.
TEST(String, AgreesWithTautOnLongWalks) {
  std::mt19937 random(1);
  for (int walk = 0; walk < 120; ++walk) {
    const bool ceilings = walk % 2 == 0;
    const double drift = walk % 3 == 0 ? -70 : 0;
    Problem problem{.lower = Values(400, -1e9)};
    Values& pins = ceilings ? problem.prefix_max : problem.prefix_min;
    for (std::size_t e = 0; e < 400; ++e) {
      const auto weight = static_cast<double>(1 + random() % 3);
      problem.costs.emplace_back(Hypot{weight});
      problem.total += weight * (drift + static_cast<double>(random() % 100));
      const double none = ceilings ? infinity : -infinity;
      pins.push_back(walk % 5 == 0 && random() % 2 == 0 ? none : problem.total);
    }
    const Solution taut = solve(problem, {Algorithm::taut});
    const Solution string = solve(problem, {Algorithm::string});
    ASSERT_EQ(string.x, taut.x) << "walk " << walk;
    ASSERT_EQ(string.majorant.size(), taut.majorant.size());
  }
}

// A plain problem skips the general checks, so each flaw must send it back to them.
TEST(String, LeavesFlawedProblemsToTheGeneralChecks) {
  const Problem plain = with_demands(squares(3), {1, 1, 1});
  const auto outcome = [&plain](void (*spoil)(Problem&)) -> std::string {
    Problem problem = plain;
    spoil(problem);
    try {
      return solve(problem, {Algorithm::string}).status == Status::optimal ? "solved"
                                                                           : "infeasible";
    } catch (const Error& error) {
      return error.code() == ErrorCode::not_applicable ? "refused" : "invalid";
    }
  };
  EXPECT_EQ(outcome([](Problem& p) { p.costs.clear(); }), "invalid");
  EXPECT_EQ(outcome([](Problem& p) { p.costs[1] = Quadratic{-1, 0}; }), "invalid");
  EXPECT_EQ(outcome([](Problem& p) { p.costs[1] = Quadratic{infinity, 0}; }), "invalid");
  EXPECT_EQ(outcome([](Problem& p) { p.costs.assign(3, Quadratic{1, infinity}); }), "invalid");
  EXPECT_EQ(outcome([](Problem& p) { p.costs.assign(3, Power{1, 0.5}); }), "invalid");
  EXPECT_EQ(outcome([](Problem& p) { p.costs.assign(3, Power{1, infinity}); }), "invalid");
  EXPECT_EQ(outcome([](Problem& p) { p.prefix_min[1] = NAN; }), "invalid");
  EXPECT_EQ(outcome([](Problem& p) { p.prefix_min = {1}; }), "invalid");
  EXPECT_EQ(outcome([](Problem& p) { p.lower = {0, 0}; }), "invalid");
  EXPECT_EQ(outcome([](Problem& p) { p.upper = Values(4, infinity); }), "invalid");
  EXPECT_EQ(outcome([](Problem& p) { p.total = 1e280; }), "invalid");
  EXPECT_EQ(outcome([](Problem& p) { p.costs[1] = Log{1}; }), "refused");
  EXPECT_EQ(outcome([](Problem& p) { p.costs[1] = Quadratic{1e-300, 0}; }), "refused");
  EXPECT_EQ(outcome([](Problem& p) { p.upper = {infinity, 9, infinity}; }), "refused");
  EXPECT_EQ(outcome([](Problem& p) { p.prefix_max = {9, 9}; }), "refused");
  EXPECT_EQ(outcome([](Problem& p) { p.integer = true; }), "refused");
  EXPECT_EQ(outcome([](Problem& p) { p.prefix_min[0] = 4; }), "infeasible");
  EXPECT_EQ(outcome([](Problem& p) { p.prefix_max = {infinity, infinity, 2}; }), "infeasible");
  EXPECT_EQ(outcome([](Problem& p) { p = {.costs = p.costs, .total = -1}; }), "infeasible");
  EXPECT_EQ(outcome([](Problem& p) {
              p = {.costs = p.costs, .prefix_max = {-1, 0}};
            }),
            "infeasible");
  EXPECT_EQ(outcome([](Problem& p) { p.prefix_min.clear(); }), "solved");
}

TEST(Automatic, PicksStringOnlyWhereItApplies) {
  Problem problem = with_demands(squares(2), {1, 1});
  EXPECT_EQ(solve(problem).algorithm, Algorithm::string);
  problem.integer = true;
  EXPECT_EQ(solve(problem).algorithm, Algorithm::split);
  problem.integer = false;
  problem.prefix_max = {5};
  EXPECT_EQ(solve(problem).algorithm, Algorithm::sweep);
  problem.prefix_max = {};
  problem.upper = {5, 5};
  EXPECT_EQ(solve(problem).algorithm, Algorithm::sweep);
}

}  // namespace
}  // namespace ladder::known
