#include <cmath>

#include "ladder/solve.hpp"
#include "model/testing.hpp"

namespace ladder::detail {
namespace {

TEST(RangedTotal, StopsAtAnEndOrWhereTheSlopesAreZero) {
  Problem problem{.costs = {Quadratic{1, -2}, Quadratic{1, -6}}, .total = NAN};
  Solver solver;
  for (const auto& [range, x] : {std::pair{TotalRange{}, std::vector{1.0, 3.0}},
                                 {{0, 3}, {0.5, 2.5}},
                                 {{6, infinity}, {2, 4}},
                                 {{1, 1}, {0, 1}}}) {
    problem.total_range = range;
    EXPECT_EQ(solver.solve(problem).x, x);
  }
  problem.total_range = TotalRange{};
  problem.prefix_max = {infinity, 2};
  EXPECT_EQ(solver.solve(problem).x, (std::vector{0.0, 2.0}));
  problem.total_range = {3, 4};
  EXPECT_EQ(solver.solve(problem).status, Status::infeasible);
  problem.total_range = {0.25, 0.75};
  problem.integer = true;
  EXPECT_EQ(solver.solve(problem).status, Status::infeasible);
  problem.total_range = {NAN, 1};
  EXPECT_TRUE(throws_error([&] { solver.solve(problem); }, ErrorCode::not_a_number, {"total"}));
}

TEST(FreeVariables, ATieStaysNearZero) {
  const Problem problem{
      .costs = {Linear{1}, Linear{1}}, .total = 3, .lower = {-infinity, -infinity}};
  EXPECT_EQ(solve(problem).x, (std::vector{0.0, 3.0}));
}

TEST(Unbounded, ComesWithItsMoveAndIsDecidedWithoutRounding) {
  // The first slope is 1 + 1e-30.
  Problem problem{.costs = {Power{1, 1, 0, 1e-30}, Linear{1}}, .lower = {-infinity, 0}};
  Solver solver;
  EXPECT_EQ(solver.solve(problem).status, Status::unbounded);
  EXPECT_EQ(solver.solve(problem).endless_move, (EndlessMove{0, 1}));
  problem.prefix_min = {-5};
  EXPECT_EQ(solver.solve(problem).endless_move, std::nullopt);
  problem = {.costs = {Exp{1, -1}}, .integer = true, .total_range = TotalRange{}};
  EXPECT_EQ(solver.solve(problem).endless_move, (EndlessMove{1, 0}));
}

TEST(RangedTotal, IsRefusedByNameWhereItCannotBeTaken) {
  const Problem problem{.costs = {Quadratic{1}}, .total_range = TotalRange{}};
  for (const Algorithm algorithm : {Algorithm::chain, Algorithm::scaling, Algorithm::string}) {
    EXPECT_TRUE(throws_error([&] { solve(problem, {algorithm}); }, ErrorCode::not_applicable,
                             {algorithm_name(algorithm), "fixed total"}));
  }
  const Problem large{.costs = {Linear{-1}, Linear{-1}},
                      .upper = {0x1p53, 0x1p53},
                      .integer = true,
                      .total_range = TotalRange{}};
  EXPECT_TRUE(throws_error([&] { solve(large); }, ErrorCode::limit, {"2^53"}));
}

TEST(FreeVariables, CallablesAreCalledOnlyNearTheFeasibleSet) {
  const auto slope = [](double x) {
    EXPECT_LT(std::abs(x), 100);
    return 2 * x + 4;
  };
  const auto cost = std::make_shared<const CostFunctions>(
      CostFunctions{[](double x) { return x * x + 4 * x; }, slope});
  Problem problem{.costs = {cost}, .lower = {-infinity}, .total_range = {{-10, 10}}};
  EXPECT_NEAR(solve(problem).x.at(0), -2, 1e-14);
  problem.total_range = TotalRange{};
  EXPECT_TRUE(throws_error([&] { solve(problem); }, ErrorCode::not_applicable, {"give it bounds"}));
}

Cost square_as_callables() {
  return std::make_shared<const CostFunctions>(
      CostFunctions{[](double x) { return x * x; }, [](double x) { return 2 * x; }});
}

TEST(FreeVariables, CallablesAreConfinedByTheBoundsOfLaterVariables) {
  for (const double total : {-1000.0, 1000.0}) {
    for (const double later : {-300.0, 300.0}) {
      const Problem problem{.costs = {square_as_callables(), Linear{0}},
                            .total = total,
                            .lower = {-infinity, later},
                            .upper = {infinity, later}};
      // The search for a level stops within four roundings of the total.
      EXPECT_NEAR(solve(problem).x.at(0), total - later, 0x1p-51 * std::abs(total));
    }
  }
}

TEST(FreeVariables, ConfiningCallablesCutsOffNoFraction) {
  for (const double total : {-0.25, 0.25}) {
    const Problem problem{.costs = {square_as_callables()}, .total = total, .lower = {-infinity}};
    EXPECT_EQ(solve(problem).x, std::vector{total});
  }
}

}  // namespace
}  // namespace ladder::detail
