#include "ladder/solve.hpp"
#include "model/testing.hpp"

#include <gtest/gtest.h>

#include <cmath>

namespace ladder {
namespace solve_test {

Problem two_squares() { return {.costs = {Quadratic{1, 0}, Quadratic{1, 0}}, .total = 2}; }

Problem with_cost(const Cost& cost, double lower = 0, double upper = infinity) {
  return {.costs = {Linear{}, cost}, .total = 9, .lower = {0, lower}, .upper = {infinity, upper}};
}

void expect_error(const Problem& problem, ErrorCode code, const std::string& words,
                  const Options& options = {}) {
  EXPECT_TRUE(detail::throws_error([&] { solve(problem, options); }, code, {words})) << words;
}

TEST(Validate, NamesEachCoefficientThatIsNotFinite) {
  for (const double bad : {static_cast<double>(NAN), infinity}) {
    const std::vector<std::pair<Cost, std::string>> costs{
        {Linear{bad}, "b"},           {Quadratic{bad, 0}, "a"},
        {Quadratic{1, bad}, "b"},     {Power{bad, 2}, "a"},
        {Power{1, bad}, "p"},         {Power{1, 2, bad}, "shift"},
        {Power{1, 2, 0, bad}, "b"},   {Log{bad}, "a"},
        {Log{1, bad}, "shift"},       {Exp{bad, 1}, "a"},
        {Exp{1, bad}, "k"},           {Hypot{bad}, "d"},
        {Piecewise{{{0, bad}}}, "b"}, {Piecewise{{{0, 0, bad}, {0, 1}}}, "breaks"}};
    const ErrorCode code =
        std::isnan(bad) ? ErrorCode::not_a_number : ErrorCode::infinite_coefficient;
    for (const auto& [cost, field] : costs) {
      expect_error(with_cost(cost), code, field + " of variable 2");
    }
    expect_error({.costs = {Linear{}}, .total = bad}, code, "total");
    expect_error(with_cost(Linear{}, bad), code, "lower of variable 2");
    expect_error(with_cost(Linear{}, 0, -bad), code, "upper of variable 2");
    expect_error({.costs = {Linear{}, Linear{}}, .prefix_min = {bad}}, code, "prefix_min");
    expect_error({.costs = {Linear{}, Linear{}}, .prefix_max = {-bad, 0}}, code, "prefix_max");
  }
}

TEST(Validate, RefusesCostsThatAreNotConvexOnTheirRange) {
  for (const Problem& problem :
       {with_cost(Quadratic{-1, 0}), with_cost(Power{1, 0.5}), with_cost(Power{-1, 2}),
        with_cost(Power{-1, -1}), with_cost(Power{1, 3}, -1), with_cost(Power{1, 2.5}, -2, -1),
        with_cost(Power{1, 3}, -2, -1), with_cost(Power{1, -2}, -1, 1), with_cost(Log{1, 0.5}, -1),
        with_cost(Log{-1}), with_cost(Exp{-1, 1}), with_cost(Piecewise{{{0, 1, 5}, {0, 0.5}}}),
        with_cost(Piecewise{{{2, 0, 1}, {1, 1.999999999999}}})}) {
    expect_error(problem, ErrorCode::not_convex, "variable 2");
  }
}

TEST(Validate, AcceptsCostsThatAreConvexOnlyJust) {
  Problem rounded_inward = with_cost(Log{1}, -0.5);
  rounded_inward.integer = true;
  for (const Problem& problem :
       {rounded_inward, with_cost(Power{-1, 3, 1}, -2, -1), with_cost(Power{1, 4}, -1),
        with_cost(Power{-1, 1}, -1), with_cost(Log{0}, -1), with_cost(Log{1, 0.1}, -0.1),
        with_cost(Piecewise{{{0.1, 0.2, 0.5}, {0, 0.3}}}),
        with_cost(Piecewise{{{0, 0.1 + 0.2, 0.5}, {0, 0.3}}})}) {
    EXPECT_NO_THROW(validate(problem));
  }
}

TEST(Validate, RefusesMalformedProblems) {
  expect_error({}, ErrorCode::missing_field, "costs");
  expect_error(with_cost(Custom{}), ErrorCode::missing_field, "variable 2");
  expect_error(with_cost(std::make_shared<CostFunctions>()), ErrorCode::missing_field, "slope");
  expect_error(with_cost(Hypot{0}), ErrorCode::invalid_value, "d of variable 2");
  expect_error(with_cost(Piecewise{}), ErrorCode::invalid_value, "pieces");
  expect_error(with_cost(Piecewise{{{0, 1, 5}}}), ErrorCode::invalid_value, "pieces");
  expect_error(with_cost(Piecewise{{{0, 0, 2}, {0, 1, 1}, {0, 2}}}), ErrorCode::invalid_value,
               "breaks");
  expect_error({.costs = {Linear{}, Linear{}}, .lower = {0}}, ErrorCode::length_mismatch, "lower");
  expect_error({.costs = {Linear{}}, .prefix_max = {1, 1}}, ErrorCode::length_mismatch,
               "prefix_max");
  for (const double epsilon : {-1.0, infinity}) {
    expect_error(two_squares(), ErrorCode::invalid_value, "epsilon", {.epsilon = epsilon});
  }
  expect_error(two_squares(), ErrorCode::not_applicable, "integer",
               {.algorithm = Algorithm::greedy});
}

TEST(Solve, RefusesWhatItCannotRepresent) {
  expect_error({.costs = {Linear{}}, .total = -1e280}, ErrorCode::limit, "total");
  expect_error(with_cost(Linear{}, 1e280), ErrorCode::limit, "lower");
  expect_error(with_cost(Linear{}, -1e300, -1e280), ErrorCode::limit, "upper");
  expect_error(with_cost(Linear{1}, -1e300), ErrorCode::limit, "variable 1");
  expect_error({.costs = {Exp{1, 1}, Exp{1, 2}}, .total = 1e19}, ErrorCode::limit, "slope");
  expect_error({.costs = {Power{1, 1e19}, Power{1, 2e19}}, .total = 9}, ErrorCode::limit, "slope");
  // The shift counts: each base is 3 here, and 1 there.
  const auto shifted = [](double shift) {
    return Problem{{Power{1, 1e19, shift}, Power{1, 1e19, shift}}, 4, {1.5, 1.5}, {2, 2}};
  };
  expect_error(shifted(1), ErrorCode::limit, "slope");
  EXPECT_NO_THROW(solve(shifted(-1)));
  EXPECT_NO_THROW(solve({{Power{0, 1e19}, Power{0, 1e19}}, 9, {2, 2}}));
  EXPECT_EQ(solve({.costs = {Exp{1, 1}}, .total = 1e19}).x[0], 1e19);
}

TEST(Solve, NamesTheBoundsThatConflict) {
  const std::vector<Cost> three(3, Linear{});
  const auto conflict = [](const Problem& problem) {
    const Solution solution = solve(problem);
    EXPECT_EQ(solution.status, Status::infeasible);
    EXPECT_TRUE(solution.x.empty());
    return solution.conflict;
  };
  EXPECT_EQ(conflict({three, 4, {}, {1, 1, 1}}),
            "the total conflicts with the upper bounds of variables 1 to 3");
  EXPECT_EQ(conflict({three, 4, {}, {9, 1, 9}, {0, 3}, {1, 9}}),
            "prefix_min 2 conflicts with prefix_max 1 and the upper bound of variable 2");
  EXPECT_EQ(conflict({three, 4, {0, 2, 0}, {}, {2, 0}, {9, 3}}),
            "prefix_max 2 conflicts with prefix_min 1 and the lower bound of variable 2");
  EXPECT_EQ(conflict({three, 4, {0, 0.2, 0}, {9, 0.8, 9}, {}, {}, true}),
            "no value lies between the bounds of variable 2");
  EXPECT_EQ(conflict({three, 4, {}, {}, {0, 2}, {9, 1}}),
            "no value lies between prefix_min and prefix_max 2");
  EXPECT_EQ(conflict({.costs = three, .total = 1.5, .integer = true}),
            "the total is not an integer");
  for (const Problem& problem :
       {Problem{three, 4, {}, {}, {0, 0, 5}}, Problem{three, 4, {}, {}, {}, {9, 9, 3}}}) {
    EXPECT_EQ(conflict(problem), "the total lies outside the last prefix bounds");
  }
}

TEST(Solve, BearsTheRoundingOfBoundsAndNoMore) {
  Problem problem{.costs = {Linear{}, Linear{}}, .total = 0.3, .lower = {0.1, 0.2}};
  EXPECT_EQ(solve(problem).x, problem.lower);
  problem.total = 0.3 - 1e-16;
  EXPECT_EQ(solve(problem).status, Status::infeasible);
  const Problem whole{{Linear{}, Linear{}}, 0x1p53, {0x1p53, 1}, {}, {}, {}, true};
  EXPECT_EQ(solve(whole).status, Status::infeasible);
  EXPECT_EQ(solve({{Linear{}}, 0x1p52 + 1, {}, {0x1p52}, {}, {}, true}).status, Status::infeasible);
}

TEST(Solve, KeepsACallableNearTheFeasibleSet) {
  const Custom softplus = std::make_shared<CostFunctions>(
      CostFunctions{[](double x) { return std::log1p(std::exp(x)); },
                    [](double x) { return std::exp(x) / (1 + std::exp(x)); }});
  const Solution solution = solve({.costs = {softplus, Linear{0.75}}, .total = 5});
  EXPECT_NEAR(solution.x[0], std::log(3.0), 1e-14);
}

TEST(Solve, AReusedSolverKeepsNothingOfTheLastAnswer) {
  Solver solver;
  EXPECT_EQ(solver.solve(two_squares()).algorithm, Algorithm::string);
  EXPECT_TRUE(solver.solve(two_squares(), {.algorithm = Algorithm::chain}).majorant.empty());
  EXPECT_TRUE(solver.solve(two_squares(), {.algorithm = Algorithm::scaling}).blocks.empty());
  const Solution& last = solver.solve({.costs = {Linear{}}, .total = -1});
  EXPECT_EQ(last.epsilon, 0);
  EXPECT_TRUE(last.x.empty());
}

TEST(Validate, GuardsTheFunctionsThatDoNotSolve) {
  using detail::throws_error;
  const std::vector x{9.0, 7.0};
  for (const auto& [problem, code] :
       {std::pair{with_cost(Custom{}), ErrorCode::missing_field},
        {with_cost(Piecewise{}), ErrorCode::invalid_value},
        {with_cost(Piecewise{{{0, 1, 5}}}), ErrorCode::invalid_value}}) {
    const Problem& malformed = problem;
    EXPECT_TRUE(throws_error([&] { objective(malformed, x); }, code, {"variable 2"}));
  }
  EXPECT_TRUE(throws_error([] { why_not({}, Algorithm::string); }, ErrorCode::missing_field));
  EXPECT_EQ(objective(with_cost(Quadratic{-1, 0}), x), -49);
}

TEST(Objective, SumsWithoutCancellationOrNaN) {
  const Problem linear{.costs = {Linear{1e20}, Linear{1}, Linear{-1e20}}};
  EXPECT_EQ(objective(linear, std::vector{1.0, 1.0, 1.0}), 1);
  EXPECT_EQ(objective(linear, std::vector{0.0, 0.0, 1e300}), -infinity);
  EXPECT_EQ(objective(with_cost(Log{1}), std::vector{9.0, 0.0}), infinity);
  EXPECT_THROW(objective(linear, std::vector{1.0}), Error);
}

}  // namespace solve_test
}  // namespace ladder
