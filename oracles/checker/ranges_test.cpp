// Ranged totals, free variables and unbounded problems, in the checker, the oracle and the bound.
#include <array>

#include "ladder/bound.hpp"
#include "oracles/checker/testing.hpp"
#include "oracles/definitions/definitions.hpp"
#include "oracles/oracle.hpp"

namespace ladder::checker_testing {
namespace ranged {
namespace {

namespace definitions = detail::definitions;

const ExactTotalRange any_total;

Verdict verdict_on(const ExactProblem& problem, Status claim, const Number& tolerance = 0) {
  return check(problem, {claim}, tolerance).verdict;
}

ExactProblem boxed(ExactProblem problem, double reach) {
  for (Number& bound : problem.lower) bound = std::max<Number>(bound, -reach);
  for (Number& bound : problem.upper) bound = std::min<Number>(bound, reach);
  return problem;
}

/// Over every integer point of the box; nothing if none is feasible.
std::optional<Number> least_in_box(const ExactProblem& problem, double reach) {
  const auto optima = definitions::integer_optima(boxed(problem, reach)).value();
  if (optima.empty()) return std::nullopt;
  return definitions::cost_of(problem, optima.front());
}

/// Every vertex and every kink of these problems is whole and within `reach`, and so is the bottom
/// of each parabola. By convexity, a least cost that a wider box does not lower is the least of
/// all.
void expect_agreement(const ExactProblem& problem, double reach, std::array<int, 3>& seen) {
  const std::optional<Number> least = least_in_box(problem, reach);
  Status status = Status::infeasible;
  if (least)
    status = least == least_in_box(problem, reach + 1) ? Status::optimal : Status::unbounded;
  ++seen.at(static_cast<std::size_t>(status));
  for (const Status claim : {Status::infeasible, Status::unbounded}) {
    ASSERT_EQ(verdict_on(problem, claim), claim == status ? Verdict::certified : Verdict::refuted);
  }
  const detail::OracleSolution exact = detail::run_oracle(problem);
  ASSERT_EQ(exact.status, status);
  if (status == Status::optimal) {
    ASSERT_TRUE(definitions::is_feasible(problem, exact.x));
    ASSERT_TRUE(definitions::improving_pairs(problem, exact.x).value().empty());
    const Number optimum = definitions::cost_of(problem, exact.x).value();
    ASSERT_TRUE(problem.integer ? optimum == least : optimum <= least);
    const Number proved = bound_optimum(problem, {}).least.value_or(-infinity);
    ASSERT_TRUE(proved <= optimum && proved > optimum - 1e-6) << proved.text();
  }
  const ExactProblem near{.costs = problem.costs,
                          .lower = Values(problem.size(), -2),
                          .upper = Values(problem.size(), 2),
                          .total_range = any_total};
  const std::vector<Values> points = definitions::integer_points(near).value();
  for (const Values& x : points) {
    const bool feasible = definitions::is_feasible(problem, x);
    const bool best = feasible && definitions::improving_pairs(problem, x).value().empty();
    if (problem.integer && feasible) {
      ASSERT_EQ(best, status == Status::optimal && definitions::cost_of(problem, x) == least);
    }
    ASSERT_EQ(certifies(problem, x), best);
    if (feasible) {
      ASSERT_EQ(certifies(problem, x, 1e-9), best);
    }
  }
}

TEST(Ranges, AgreeWithTheDefinitionsOnEveryTinyProblem) {
  const std::array costs{linear(-1), linear(0), quadratic(1, 2),
                         piecewise({{0, -1, 1}, {0, 1, infinity}})};
  const std::array<ExactTotalRange, 4> spans{any_total, {1, infinity}, {-infinity, 0}, {-1, 1}};
  std::array<int, 3> seen{};
  // One choice from each list for two costs, two variables, the prefix and the total.
  for (unsigned code = 0; code < 2 * 4 * 4 * 4 * 4 * 4 * 5; ++code) {
    unsigned rest = code;
    const auto next = [&](unsigned count) { return std::exchange(rest, rest / count) % count; };
    ExactProblem problem{.integer = next(2) == 1};
    for (int i = 0; i < 2; ++i) {
      problem.costs.push_back(costs.at(next(4)));
      const ExactTotalRange& own = spans.at(next(4));
      problem.lower.push_back(own.low);
      problem.upper.push_back(own.high);
    }
    const ExactTotalRange& prefix = spans.at(next(4));
    problem.prefix_min = {prefix.low};
    problem.prefix_max = {prefix.high};
    if (rest < spans.size()) problem.total_range = spans.at(rest);
    ASSERT_NO_FATAL_FAILURE(expect_agreement(problem, 3, seen)) << code;
  }
  for (const int count : seen) EXPECT_GT(count, 500);
}

TEST(Ranges, AgreeWithTheDefinitionsOnThreeVariables) {
  Dice dice(1);
  const auto bound = [&](double none) {
    return dice.one_in(2) ? none : dice.between(0, 1) - (none < 0 ? 1.0 : 0);
  };
  std::array<int, 3> seen{};
  for (int round = 0; round < 150; ++round) {
    ExactProblem problem{.integer = dice.one_in(2)};
    for (int i = 0; i < 3; ++i) {
      const double curvature = dice.between(0, 2) == 0 ? 1 : 0;
      problem.costs.push_back(quadratic(curvature, dice.between(-1, 1)));
      problem.lower.emplace_back(bound(-infinity));
      problem.upper.emplace_back(bound(infinity));
      problem.prefix_min.emplace_back(bound(-infinity));
      problem.prefix_max.emplace_back(bound(infinity));
    }
    problem.total_range = {bound(-infinity) + 1, bound(infinity)};
    ASSERT_NO_FATAL_FAILURE(expect_agreement(problem, 4, seen)) << round;
  }
  for (const int count : seen) EXPECT_GT(count, 3);
}

TEST(Ranges, ALargeFixedVariableUnderAFreeTotal) {
  const ExactProblem problem{.costs = {linear(0), linear(0), linear(0)},
                             .lower = {1e12, 0, 0},
                             .upper = {1e12, infinity, infinity},
                             .prefix_max = {infinity, 1e12 + 1},
                             .total_range = any_total};
  EXPECT_TRUE(certifies(problem, {1e12, 1, 0}, 1e-4));
  EXPECT_FALSE(certifies(problem, {1e12, -1, 1}, 1e-12));
  EXPECT_TRUE(certifies(problem, {1e12, -1, 1}, 1e-4));  // no bound is small
}

TEST(Unbounded, ACostThatFallsTowardALimitHasNoLeastValue) {
  // Each slope rises toward 1, and mass is taken from a variable whose slope is `level`.
  for (const ExactCost& cost : {hypot_cost(3), log_cost(1, 1, 1), exp_cost(1, -1, 1),
                                power(-1, 0.5, 0, 1), power(1, -2, 1, 1)}) {
    for (const char* level : {"0.99999999999999999999", "1", "2"}) {
      const ExactProblem problem{.costs = {linear(num(level)), cost}, .lower = {-infinity, 0}};
      const CheckResult result = check(problem, {Status::unbounded});
      EXPECT_EQ(result.verdict, num(level) < 1 ? Verdict::refuted : Verdict::certified) << level;
      if (num(level) < 1) continue;
      EXPECT_EQ(result.endless_move, (EndlessMove{0, 1}));
      // However flat the cost has become there.
      EXPECT_EQ(judged(problem, {-1e15, 1e15}, 0.5).endless_move, (EndlessMove{0, 1}));
      EXPECT_EQ(passes_at(problem, {Status::optimal, {-1e15, 1e15}}), std::nullopt);
      EXPECT_EQ(bound_optimum(problem, {}).least, std::nullopt);
    }
  }
}

TEST(Unbounded, IsExcusedOnlyByTheRoundingOfItsBounds) {
  ExactProblem problem{.costs = {linear(0), linear(0), linear(-1)},
                       .lower = {0.1, 0.2, 0},
                       .prefix_max = {infinity, 0.3},
                       .total_range = any_total};
  EXPECT_EQ(verdict_on(problem, Status::unbounded), Verdict::refuted);
  EXPECT_EQ(verdict_on(problem, Status::unbounded, 1e-12), Verdict::certified);
  problem.prefix_max[1] = 0.3 - 1e-14;
  EXPECT_EQ(verdict_on(problem, Status::unbounded, 1e-9), Verdict::refuted);
}

TEST(Unbounded, IsUndecidedOnlyWhereCallablesCouldDecideIt) {
  ExactProblem problem{.costs = {callables(), linear(1)}, .total_range = any_total};
  EXPECT_EQ(verdict_on(problem, Status::unbounded), Verdict::inconclusive);
  problem.upper = {1, infinity};
  EXPECT_EQ(verdict_on(problem, Status::unbounded), Verdict::refuted);
  problem.lower = {0, -infinity};
  EXPECT_EQ(verdict_on(problem, Status::unbounded), Verdict::certified);
}

TEST(Ranges, AWitnessMayChangeTheTotal) {
  ExactProblem problem{
      .costs = {quadratic(1, -6), linear(1)}, .upper = {infinity, 0}, .total_range = any_total};
  EXPECT_EQ(judged(problem, {0, 0}).reason, "raising variable 1 by 2 saves 8");
  EXPECT_EQ(judged(problem, {4, 0}).reason, "lowering variable 1 by 0.9 saves 0.99");
  problem.total_range = {0, 1};
  EXPECT_EQ(judged(problem, {0, 0}).reason, "raising variable 1 by 1 saves 5");
  EXPECT_TRUE(detail::mentions_all(judged(problem, {3, 0}).reason, {"above \"total\" 1"}));
}

TEST(Ranges, ALooseOrMissingBoundWidensNoSlack) {
  for (const double far : {1e6, 1e30, infinity}) {
    for (const double big : {0.0, 1e10}) {
      // The first variable is fixed, and the last wants to be 3.
      const ExactProblem problem{.costs = {linear(1), linear(1000), quadratic(1, -6)},
                                 .lower = {big, 0, -far},
                                 .upper = {big, 5, far},
                                 .total_range = {{big - far, big + far}}};
      EXPECT_TRUE(certifies(problem, {big, 0, 3 + 1e-13}, 1e-9)) << far << " " << big;
      EXPECT_FALSE(certifies(problem, {big, 0, 3.01}, 1e-9)) << far << " " << big;
      EXPECT_FALSE(certifies(problem, {big, 0.01, 3}, 1e-9)) << far << " " << big;
      EXPECT_FALSE(certifies(problem, {big, -0.01, 3}, 1e-9)) << far << " " << big;
    }
  }
}

TEST(Ranges, AVariableWithoutCostHidesNothingByStandingFarOut) {
  for (const double far : {1e9, 1e17, 1e30}) {
    const ExactProblem problem{.costs = {quadratic(1, -6), linear(0)},
                               .lower = {-infinity, -infinity},
                               .total_range = any_total};
    EXPECT_TRUE(certifies(problem, {3, far}, 1e-9));
    EXPECT_FALSE(certifies(problem, {3.02, far}, 1e-9)) << far;  // costs 4e-4 more than -9
    EXPECT_FALSE(certifies(problem, {0, far}, 1e-9)) << far;
  }
}

TEST(Ranges, ANarrowTotalFarFromZeroHasTheToleranceOfItsVariable) {
  const ExactProblem problem{.costs = {linear(-1)}, .total_range = {{1e10, 1e10 + 1}}};
  EXPECT_TRUE(certifies(problem, {1e10 + 1}, 1e-9));
  for (const double x : {1e10, 1e10 + 2}) {
    EXPECT_TRUE(certifies(problem, {x}, 1e-9));
    EXPECT_FALSE(certifies(problem, {x}, 1e-11));
  }
}

TEST(Ranges, TheOracleFindsAFarOptimumAndOthersRefuseByName) {
  const ExactProblem problem{.costs = {quadratic(num("1e-400")), linear(2)},
                             .lower = {-infinity, -infinity}};
  EXPECT_EQ(detail::run_oracle(problem).x, (Values{num("1e400"), num("-1e400")}));
  EXPECT_TRUE(detail::mentions_all(detail::why_no_oracle(problem, Algorithm::chain),
                                   {"chain", "lower bound"}));
}

}  // namespace
}  // namespace ranged
}  // namespace ladder::checker_testing
