#include "oracles/definitions/definitions.hpp"

#include <gtest/gtest.h>

#include "oracles/algorithms/small_problems.hpp"

namespace ladder::detail::definitions {
namespace {

ExactProblem definitions_example() {
  return {.costs = {BasicQuadratic<Number>{1}, BasicLinear<Number>{3}, BasicQuadratic<Number>{1}},
          .total = 4,
          .upper = {2, infinity, 2},
          .prefix_min = {1, 3}};
}

TEST(Definitions, RanksOfASmallLadder) {
  EXPECT_EQ(survey_rank({1, 2, 1}).values, (Point{0, 4, 3, 4, 1, 4, 3, 4}));
  EXPECT_EQ(rank(definitions_example()).values, survey_rank({1, 2, 1}).values);
  const SetFunction g = bounded_rank(definitions_example());
  EXPECT_EQ(g.values, (Point{0, 2, 3, 4, 1, 3, 3, 4}));
  EXPECT_TRUE(is_rank_function(g));
  EXPECT_EQ(extreme_base(g, {2, 0, 1}), (Point{2, 1, 1}));
  EXPECT_THROW(survey_rank(Point(most_variables + 1)), Error);
}

TEST(Definitions, RecogniseWhatIsNoRankFunction) {
  EXPECT_FALSE(is_submodular({{0, 1, 1, 3}, 3}));
  EXPECT_TRUE(is_submodular({{0, 2, 2, 1}, 1}));
  EXPECT_FALSE(is_rank_function({{0, 2, 2, 1}, 1}));
  EXPECT_FALSE(is_rank_function({{1, 2, 2, 2}, 2}));
}

TEST(Definitions, DependenceAndImprovingPairs) {
  const ExactProblem problem = definitions_example();
  const SetFunction g = bounded_rank(problem);
  std::vector<Subset> dependence{0b001, 0b010, 0b100};
  for (const Exchange& pair : exchangeable_pairs(g, {1, 3, 0})) {
    dependence[pair.to] |= Subset{1} << pair.from;
  }
  EXPECT_EQ(dependence, (std::vector<Subset>{0b011, 0b010, 0b110}));
  const auto pairs = improving_pairs(problem, {1.5, 2.5, 0});
  ASSERT_TRUE(pairs && pairs->size() == 2);
  EXPECT_EQ(pairs->front().from, 0);
  EXPECT_EQ(pairs->front().to, 2);
  EXPECT_EQ(pairs->front().capacity, 0.5);
  EXPECT_EQ(improving_pairs(problem, {1.5, 1.5, 1}).value().size(), 0);
  EXPECT_EQ(cost_of(problem, {1.5, 1.5, 1}), Number(7.75));
}

TEST(Definitions, IntegerOptimaKeepTiesAndAvoidBarriers) {
  ExactProblem problem = definitions_example();
  problem.integer = true;
  EXPECT_EQ(integer_points(problem).value().size(), 4);
  EXPECT_FALSE(integer_points(problem, 3));
  EXPECT_EQ(integer_optima(problem), (std::vector<Point>{{1, 2, 1}, {2, 1, 1}}));
  problem.costs[2] = BasicPower<Number>{1, -1, 0, 1000};
  EXPECT_EQ(cost_of(problem, {1, 3, 0}), Number(infinity));
  EXPECT_EQ(integer_optima(problem), (std::vector<Point>{{1, 2, 1}, {2, 1, 1}}));
  problem.costs[2] = BasicHypot<Number>{1};
  EXPECT_FALSE(integer_optima(problem));
  EXPECT_FALSE(cost_of(problem, {1, 3, 0}));
  EXPECT_FALSE(improving_pairs(problem, {1, 3, 0}));
}

TEST(Definitions, RankIsTheMostThatAnIntegerPointHolds) {
  oracle::SmallProblems problems(3);
  int two_sided = 0;
  for (int round = 0; round < 600; ++round) {
    const ExactProblem problem = problems.next(4);
    const auto points = problem.integer ? integer_points(problem, 100) : std::nullopt;
    if (!points || points->empty()) continue;
    two_sided += problem.two_sided() ? 1 : 0;
    const SetFunction g = bounded_rank(problem);
    Point most(g.values.size(), -infinity);
    for (const Point& x : *points) {
      ASSERT_TRUE(is_feasible(problem, x) && is_base(g, x)) << round;
      for (Subset set = 0; set < most.size(); ++set) {
        Number held;
        for (std::size_t e = 0; e < x.size(); ++e) held = held + x[e] * (set >> e & 1U);
        most[set] = std::max(most[set], held);
      }
    }
    ASSERT_EQ(g.values, most) << round;
  }
  EXPECT_GT(two_sided, 10);
}

}  // namespace
}  // namespace ladder::detail::definitions
