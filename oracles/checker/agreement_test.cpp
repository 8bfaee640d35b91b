// The checker against the definitions, and against an oracle. The
// problems lie on a coarse grid, so that every comparison often meets its boundary.
#include <algorithm>
#include <array>
#include <cmath>

#include "model/overloaded.hpp"
#include "oracles/checker/testing.hpp"
#include "oracles/definitions/definitions.hpp"
#include "oracles/oracle.hpp"

namespace ladder::checker_testing {
namespace {

namespace reference = detail::definitions;

struct GridCase {
  ExactProblem problem;
  Values x;
};

/// A cost with rational slopes, whose slope at x is near `level`.
ExactCost grid_cost(Dice& dice, const Number& x, const Number& unit, const Number& level) {
  const Number slope = level + (dice.one_in(2) ? 0 : dice.between(-2, 2));
  const Number a = dice.between(0, 2) * 0.5;
  if (dice.one_in(3)) return linear(slope);
  if (dice.one_in(2)) return quadratic(a, slope - a * x * 2);
  const Number first = x + unit * 0.5 * dice.between(-3, 2);
  const Number second = first + unit * 0.5 * dice.between(1, 2);
  return piecewise({{a, slope - dice.between(0, 1) - a * first * 2, first},
                    {0, slope, second},
                    {a, slope + dice.between(0, 1) - a * second * 2}});
}

/// Bounds are drawn around x. A negative `least_gap` lets some of them exclude it.
GridCase grid_case(Dice& dice, bool integer, int least_gap) {
  const Number unit =
      integer ? 1 : std::array{Number(1), num("0.1"), num("1/3")}[dice.between(0, 2)];
  const auto gap = [&] { return unit * 0.5 * dice.between(dice.one_in(6) ? least_gap : 0, 5); };
  const Number level = dice.between(-4, 4);
  GridCase c;
  c.problem.integer = integer;
  const int n = dice.between(1, 5);
  Number sum;
  for (int i = 0; i < n; ++i) {
    const Number x = unit * dice.between(-4, 4);
    sum = sum + x;
    c.x.push_back(x);
    c.problem.costs.push_back(grid_cost(dice, x, unit, level));
    c.problem.lower.push_back(x - gap());
    c.problem.upper.push_back(dice.one_in(4) ? infinity : x + gap());
    c.problem.prefix_min.push_back(dice.one_in(2) ? -infinity : sum - gap());
    c.problem.prefix_max.push_back(dice.one_in(2) ? infinity : sum + gap());
  }
  c.problem.total = sum + unit * (dice.one_in(4) ? dice.between(least_gap, -least_gap) : 0);
  return c;
}

/// The same problem with slopes that no double holds, so that the filter settles nothing.
void push_past_doubles(ExactCost& cost) {
  const Number factor = num("1e400");
  const auto scale = [&](auto& part) {
    part.a = part.a * factor;
    part.b = part.b * factor;
  };
  std::visit(detail::Overloaded{[&](BasicLinear<Number>& c) { c.b = c.b * factor; },
                                [&](BasicQuadratic<Number>& c) { scale(c); },
                                [&](BasicPiecewise<Number>& c) {
                                  for (auto& piece : c.pieces) scale(piece);
                                },
                                [](auto&) {}},
             cost);
}

void expect_real_saving(const GridCase& c, const ImprovingPair& move) {
  Values moved = c.x;
  moved[move.from] = moved[move.from] - move.amount;
  moved[move.to] = moved[move.to] + move.amount;
  EXPECT_TRUE(reference::is_feasible(c.problem, moved));
  const Number saved = reference::cost_of(c.problem, c.x).value_or(0) -
                       reference::cost_of(c.problem, moved).value_or(0);
  EXPECT_TRUE(move.amount > 0 && saved > 0);
  EXPECT_DOUBLE_EQ(num(move.saving).nearest(), saved.nearest());
}

TEST(CheckAgreement, WithExchangeablePairsBySubsets) {
  Dice dice(11);
  int refuted = 0;
  for (int round = 0; round < 1500; ++round) {
    const GridCase c = grid_case(dice, round % 2 == 0, 0);
    const auto pairs =
        reference::improving_pairs(c.problem, c.x).value_or(std::vector<reference::Exchange>{});
    const CheckResult result = check(c.problem, {.x = c.x}, 0);
    ASSERT_EQ(result.verdict, pairs.empty() ? Verdict::certified : Verdict::refuted) << round;
    ASSERT_EQ(result.pair.has_value(), !pairs.empty());
    if (!result.pair) continue;
    ++refuted;
    expect_real_saving(c, *result.pair);
  }
  EXPECT_TRUE(refuted > 300 && refuted < 1200) << refuted;
}

TEST(CheckAgreement, WithEveryIntegerPoint) {
  Dice dice(12);
  int infeasible = 0;
  int judged_points = 0;
  for (int round = 0; round < 500; ++round) {
    const ExactProblem problem = grid_case(dice, true, -4).problem;
    const auto points = reference::integer_points(problem, 60);
    const auto optima = reference::integer_optima(problem, 60);
    if (!points || !optima) continue;
    ASSERT_EQ(explain_infeasibility(problem).empty(), !points->empty()) << round;
    infeasible += points->empty() ? 1 : 0;
    for (const Values& x : *points) {
      const bool optimal = std::find(optima->begin(), optima->end(), x) != optima->end();
      ASSERT_EQ(check(problem, {.x = x}, 0).verdict,
                optimal ? Verdict::certified : Verdict::refuted);
      ++judged_points;
    }
  }
  EXPECT_GT(infeasible, 50);
  EXPECT_GT(judged_points, 1000);
}

/// Whether some optimum has each variable within `reach` of x.
bool has_optimum_near(const GridCase& c, const Number& reach) {
  ExactProblem boxed = c.problem;
  for (std::size_t i = 0; i < c.x.size(); ++i) {
    boxed.lower[i] = std::max(boxed.lower[i], c.x[i] - reach);
    boxed.upper[i] = std::min(boxed.upper[i], c.x[i] + reach);
  }
  const detail::OracleSolution near = detail::run_oracle(boxed, Algorithm::sweep);
  return near.status == Status::optimal &&
         reference::cost_of(c.problem, near.x) ==
             reference::cost_of(c.problem, detail::run_oracle(c.problem, Algorithm::sweep).x);
}

// Clause 3 counts no variable within the absolute tolerance, and clause 2 follows from clause 1.
TEST(CheckAgreement, WithTheOracleOnWhetherAnOptimumIsWithinReach) {
  Dice dice(13);
  const std::array reaches{num("0.0371"), num("0.1371"), num("0.371"), num("0.6371")};
  int certified = 0;
  int only_nearby = 0;
  for (int round = 0; round < 4000; ++round) {
    GridCase c = grid_case(dice, false, -2);
    // The bounds of an infeasible problem may move too, which the oracle leaves out.
    if (!explain_infeasibility(c.problem).empty()) continue;
    const Number& reach = reaches.at(dice.between(0, 3));
    const Number tolerance = round % 2 == 0 ? 0 : 1e-30;
    const Verdict expected = has_optimum_near(c, reach) ? Verdict::certified : Verdict::refuted;
    certified += expected == Verdict::certified ? 1 : 0;
    const CheckResult result = check(c.problem, {.x = c.x}, tolerance, reach);
    ASSERT_EQ(result.verdict, expected) << round;
    const bool feasible = reference::is_feasible(c.problem, c.x);
    only_nearby += expected == Verdict::certified && !feasible ? 1 : 0;
    if (result.pair && feasible) expect_real_saving(c, *result.pair);

    std::for_each(c.problem.costs.begin(), c.problem.costs.end(), push_past_doubles);
    ASSERT_EQ(check(c.problem, {.x = c.x}, tolerance, reach).verdict, expected) << round;
  }
  EXPECT_TRUE(certified > 500 && certified < 2500) << certified;
  EXPECT_GT(only_nearby, 100);
}

TEST(CheckAgreement, AGreaterToleranceCertifiesMoreAndSteeperCostsNoMore) {
  Dice dice(14);
  int changed = 0;
  for (int round = 0; round < 1500; ++round) {
    GridCase c = grid_case(dice, false, -1);
    for (Number& value : c.x) value = value + std::ldexp(dice.between(-3, 3), -dice.between(4, 40));
    GridCase steeper = c;
    std::for_each(steeper.problem.costs.begin(), steeper.problem.costs.end(), push_past_doubles);
    bool passed = false;
    for (const double tolerance : {0.0, 1e-12, 1e-9, 1e-6, 1e-4, 1e-2, 0.3}) {
      const bool passes = certifies(c.problem, c.x, tolerance);
      ASSERT_TRUE(passes || !passed) << round;
      ASSERT_TRUE(passes || !certifies(steeper.problem, c.x, tolerance)) << round;
      changed += passes && !passed && tolerance > 0 ? 1 : 0;
      passed = passes;
    }
  }
  EXPECT_GT(changed, 300);
}

}  // namespace
}  // namespace ladder::checker_testing
