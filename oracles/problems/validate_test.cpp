// Validation of exact problems, and their conversion to doubles.
#include <cmath>

#include "oracles/checker/testing.hpp"

namespace ladder::checker_testing {
namespace {

ExactProblem with_second_cost(const ExactCost& cost, const Number& lower = 0,
                              const Number& upper = infinity) {
  return {.costs = {linear(0), cost}, .lower = {0, lower}, .upper = {1, upper}};
}

testing::AssertionResult is_invalid(const ExactProblem& problem, ErrorCode code,
                                    const std::string& words) {
  return throws_error([&] { validate(problem); }, code, {words});
}

testing::AssertionResult is_past_doubles(const ExactProblem& problem, const std::string& words) {
  return throws_error([&] { to_doubles(problem); }, ErrorCode::limit, {words});
}

TEST(ValidateExact, NamesTheFieldAndTheVariable) {
  struct Fault {
    ExactCost cost;
    ErrorCode code;
    std::string field;
  };
  for (const Fault& fault : std::vector<Fault>{
           {linear(infinity), ErrorCode::infinite_coefficient, "b"},
           {quadratic(num("-1e-400")), ErrorCode::not_convex, "a"},
           {piecewise({}), ErrorCode::length_mismatch, "breaks"},
           {piecewise({{0, 0, 1}}), ErrorCode::length_mismatch, "breaks"},
           {piecewise({{0, 0, 1}, {0, 1, 1}, {0, 2}}), ErrorCode::invalid_value, "breaks"},
           {piecewise({{0, 1, 1}, {0, 0}}), ErrorCode::not_convex, "b"},
           {piecewise({{1, 0, 1}, {0, num("1.99999999999999999999")}}), ErrorCode::not_convex, "b"},
           {power(1, infinity), ErrorCode::infinite_coefficient, "p"},
           {BasicPower<Number>{1, 2, infinity}, ErrorCode::infinite_coefficient, "shift"},
           {BasicLog<Number>{1, infinity}, ErrorCode::infinite_coefficient, "shift"},
           {BasicLog<Number>{1, 0, infinity}, ErrorCode::infinite_coefficient, "b"},
           {log_cost(-1), ErrorCode::not_convex, "a"},
           {log_cost(1, -1), ErrorCode::not_convex, "lower"},
           {exp_cost(-1, 1), ErrorCode::not_convex, "a"},
           {exp_cost(infinity, 1), ErrorCode::infinite_coefficient, "a"},
           {exp_cost(1, infinity), ErrorCode::infinite_coefficient, "k"},
           {exp_cost(1, 1, infinity), ErrorCode::infinite_coefficient, "b"},
           {quadratic(1, infinity), ErrorCode::infinite_coefficient, "b"},
           {power(1, 2, 0, infinity), ErrorCode::infinite_coefficient, "b"},
           {hypot_cost(infinity), ErrorCode::infinite_coefficient, "d"},
           {hypot_cost(0), ErrorCode::invalid_value, "d"},
           {Custom{}, ErrorCode::missing_field, "costs"}}) {
    EXPECT_TRUE(
        is_invalid(with_second_cost(fault.cost), fault.code, "variable 2: \"" + fault.field));
  }
  EXPECT_NO_THROW(validate(with_second_cost(piecewise({{1, 0, 1}, {0, 2}}))));
  EXPECT_NO_THROW(validate(with_second_cost(log_cost(0, -1))));
}

TEST(ValidateExact, ChecksTheListsButNotFeasibility) {
  const std::vector<ExactCost> costs(3, linear(1));
  const auto infinite = ErrorCode::infinite_coefficient;
  EXPECT_TRUE(is_invalid({}, ErrorCode::invalid_value, "costs"));
  EXPECT_TRUE(is_invalid({.costs = costs, .lower = {0, 0}}, ErrorCode::length_mismatch, "lower"));
  EXPECT_TRUE(
      is_invalid({.costs = costs, .prefix_max = {0}}, ErrorCode::length_mismatch, "give 2"));
  EXPECT_TRUE(is_invalid({.costs = costs, .total = infinity}, infinite, "total"));
  EXPECT_TRUE(is_invalid(with_second_cost(linear(0), infinity, infinity), infinite, "lower"));
  EXPECT_TRUE(is_invalid(with_second_cost(linear(0), 0, -infinity), infinite, "upper"));
  EXPECT_TRUE(is_invalid({.costs = costs, .prefix_min = {0, infinity}}, infinite, "prefix_min"));
  EXPECT_NO_THROW(validate(with_second_cost(linear(0), 2, 1)));
}

TEST(ValidateExact, KnowsWherePowersAreConvex) {
  struct Case {
    double a, p, lower, upper;
    bool valid;
  };
  for (const Case& c : std::vector<Case>{{1, 1.5, 0, 1, true},
                                         {-1, 1.5, 0, 1, false},
                                         {-1, 0.5, 0, 1, true},
                                         {1, 0.5, 0, 1, false},
                                         {1, -1, 0, 1, true},
                                         {1, 1.5, -1, 0, false},
                                         {1, 4, -1, 1, true},
                                         {-1, 4, -1, 1, false},
                                         {1, 3, -1, 1, false},
                                         {-1, 3, -1, 0, true},
                                         {1, 3, -1, 0, false},
                                         {1, -2, -1, 0, true},
                                         {1, -2, -1, 1, false},
                                         {-1, -1, -1, 0, true},
                                         {0, 0.5, -1, 1, true},
                                         {-1, 0, -1, 1, true},
                                         {-1, 1, -1, 1, true},
                                         {1, 0.5, 1, 1, false}}) {
    const ExactProblem problem = with_second_cost(power(c.a, c.p, 2), c.lower - 2, c.upper - 2);
    EXPECT_EQ(!is_invalid(problem, ErrorCode::not_convex, "variable 2"), c.valid) << c.a << c.p;
  }
  ExactProblem rounded_inward = with_second_cost(power(1, 1.5), -0.5);
  rounded_inward.integer = true;
  EXPECT_NO_THROW(validate(rounded_inward));
}

TEST(ToDoubles, RoundsToNearestAndDropsLooseBounds) {
  ExactProblem exact = with_second_cost(quadratic(num("0.1")), num("-1e400"), num("1e400"));
  exact.total = num("1/3");
  exact.prefix_min = {num("-1e400")};
  exact.prefix_max = {num("0.3")};
  const Problem problem = to_doubles(exact);
  EXPECT_EQ(std::get<Quadratic>(problem.costs[1]).a, 0.1);
  EXPECT_EQ(problem.total, 1.0 / 3);
  EXPECT_EQ(problem.lower, (std::vector{0.0, std::numeric_limits<double>::lowest()}));
  EXPECT_EQ(problem.upper, (std::vector{1.0, infinity}));
  EXPECT_EQ(problem.prefix_min, std::vector{-infinity});
  EXPECT_EQ(problem.prefix_max, std::vector{0.3});
}

TEST(ToDoubles, UndoesToExact) {
  const Problem problem{
      .costs = {Linear{1}, Power{2, 3, 4, 5}, Log{6, 7, 8}, Exp{9, 10, 11}, Hypot{12}}};
  const Problem back = to_doubles(to_exact(problem));
  const auto [a, p, shift, b] = std::get<Power>(back.costs[1]);
  const auto log = std::get<Log>(back.costs[2]);
  const auto exp = std::get<Exp>(back.costs[3]);
  EXPECT_EQ((std::vector{std::get<Linear>(back.costs[0]).b, a, p, shift, b, log.a, log.shift, log.b,
                         exp.a, exp.k, exp.b, std::get<Hypot>(back.costs[4]).d}),
            (std::vector<double>{1, 2, 3, 4, 5, 6, 7, 8, 9, 10, 11, 12}));
}

TEST(ToDoubles, RefusesWhatNoDoubleCanStandFor) {
  EXPECT_TRUE(is_past_doubles(with_second_cost(linear(num("1e400"))), "variable 2: \"b\""));
  EXPECT_TRUE(is_past_doubles(with_second_cost(quadratic(num("1e-400"))), "variable 2: \"a\""));
  EXPECT_TRUE(is_past_doubles(with_second_cost(power(1, num("9007199254740993"))), "\"p\""));
  EXPECT_TRUE(is_past_doubles(with_second_cost(linear(0), num("1e400")), "\"lower\""));
  EXPECT_TRUE(is_past_doubles({.costs = {linear(0)}, .total = num("1e400")}, "total"));
}

TEST(ToDoubles, KeepsAnIntegerProblemExactlyAsFeasible) {
  const Number odd = num("9007199254740993");
  ExactProblem exact{.costs = std::vector(4, linear(0)), .total = 0x1p54, .integer = true};
  exact.lower = {num("1.00000000000000000001"), 0, 0, 0};
  exact.prefix_max = {odd, infinity, num("1e30")};
  EXPECT_EQ(to_doubles(exact).lower[0], 2);
  EXPECT_EQ(to_doubles(exact).prefix_max, std::vector(3, infinity));
  exact.prefix_max[1] = odd;
  EXPECT_TRUE(is_past_doubles(exact, "variable 2: \"prefix_max\""));
  exact.prefix_max = {};
  exact.prefix_min = {-odd, 0, odd};
  EXPECT_TRUE(is_past_doubles(exact, "variable 3: \"prefix_min\""));
  exact.prefix_min = {};
  exact.lower[0] = odd;
  EXPECT_GT(to_doubles(exact).lower[0], largest_integer);
  exact.total = num("2.1");
  EXPECT_EQ(to_doubles(exact).total, 2.1);
  exact.total = odd;
  EXPECT_TRUE(is_past_doubles(exact, "total"));
}

TEST(ToDoubles, KeepsPiecewiseCostsConvex) {
  for (int tenths = 1; tenths < 50; ++tenths) {
    const Number a = num("0.1") * tenths;
    const Number end = num("0.7");
    const Number slope = a * end * 2;
    const ExactCost cost = piecewise({{a, 0, end}, {0, slope, end + num("1e-30")}, {0, slope}});
    const Problem problem = to_doubles(with_second_cost(cost));
    EXPECT_NO_THROW(validate(to_exact(problem)));
    EXPECT_DOUBLE_EQ(std::get<Piecewise>(problem.costs[1]).pieces.back().b, slope.nearest());
  }
}

}  // namespace
}  // namespace ladder::checker_testing
