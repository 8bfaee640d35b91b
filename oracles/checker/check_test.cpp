// Verdicts, witnesses and messages on problems small enough to work out by hand.
#include <cmath>

#include "oracles/checker/margin.hpp"
#include "oracles/checker/testing.hpp"

namespace ladder::checker_testing {
namespace {

ExactProblem flat_problem(std::size_t n, const Number& total) {
  return {.costs = std::vector(n, linear(0)), .total = total};
}

TEST(CheckInput, RefutesMalformedAnswersAndRefusesBadArguments) {
  const Problem problem{.costs = {Linear{1}, Linear{1}}, .total = 1};
  EXPECT_EQ(check(problem, {.x = {1}}).reason, "the answer has 1 value for 2 variables");
  EXPECT_EQ(check(problem, {.x = {1, infinity}}).reason,
            "variable 2 is inf, which is not a finite number");
  for (const auto& x : std::vector<std::vector<double>>{{}, {1, 0, 0}, {std::nan(""), 1}}) {
    EXPECT_EQ(check(problem, {.x = x}).verdict, Verdict::refuted);
  }
  for (const double tolerance : {-1e-300, 1.0, infinity}) {
    EXPECT_TRUE(throws_error(
        [&] {
          check(problem, {.x = {1, 0}}, tolerance);
        },
        ErrorCode::invalid_value));
  }
  EXPECT_TRUE(throws_error([] { check(Problem{.costs = {Linear{std::nan("")}}}, {}); },
                           ErrorCode::not_a_number, {"variable 1: \"b\""}));
  EXPECT_TRUE(throws_error([] { explain_infeasibility({}); }, ErrorCode::invalid_value));
}

TEST(CheckInput, SaysThatNoAbsoluteToleranceExcusesABarrier) {
  const ExactProblem problem{.costs = {linear(0), log_cost(1)}, .total = 1};
  const auto reason = [&](const Number& absolute) {
    return check(problem, {.x = {1, 0}}, default_tolerance(), absolute).reason;
  };
  EXPECT_TRUE(reason(1e-3).ends_with(
      "; variable 2 has an infinite cost there, which no absolute tolerance excuses"));
  EXPECT_EQ(reason(0).find("absolute"), std::string::npos);
}

TEST(CheckInput, SaysWhatWasCertified) {
  const auto reason = [](const Number& x, const Number& tolerance) {
    return judged(flat_problem(1, x), {x}, tolerance).reason;
  };
  const std::string rest =
      ", plus 1e-9 of itself, of a feasible point that is optimal at tolerance 1e-9";
  EXPECT_EQ(reason(3, 0), "the answer is exactly feasible and optimal");
  EXPECT_EQ(reason(3, default_tolerance()), "each variable is within 3e-9" + rest);
  EXPECT_EQ(reason(0, default_tolerance()), "each variable is within 1e-9" + rest);
  EXPECT_EQ(reason(num("1e-400"), default_tolerance()), "each variable is within 4.94e-324" + rest);
  EXPECT_EQ(judged(flat_problem(1, 4), {4}, 0.25).slack.value_or(0).nearest(), 0.5);
  EXPECT_FALSE(check(flat_problem(1, 4), {Status::infeasible}).slack);
}

TEST(CheckInput, ShowsTheDigitsInWhichTwoNumbersDiffer) {
  EXPECT_EQ(judged(flat_problem(1, num("0.1")), {0.1}).reason,
            "variable 1 is 0.10000000000000001, above \"total\" 0.1 by 5.5511151231257827e-18");
  EXPECT_EQ(
      judged(flat_problem(1, num("1/3")), {num("1/3") - num("1e-19")}).reason,
      "variable 1 is 0.333333333333333333233, below \"total\" 0.333333333333333333333 by 1e-19");
  EXPECT_EQ(judged({.costs = {linear(0)}, .total = 3, .integer = true}, {3 - num("1e-30")}).reason,
            "variable 1 is 2.999999999999999999999999999999, which is not an integer");
}

TEST(CheckInput, JudgesOnlyFeasibilityForCallables) {
  const ExactProblem problem{.costs = {linear(0), callables()}, .total = 1};
  EXPECT_EQ(judged(problem, {1, 0}).verdict, Verdict::inconclusive);
  EXPECT_NE(judged(problem, {1, 0}).reason.find("variable 2"), std::string::npos);
  EXPECT_EQ(judged(problem, {1, 1}).verdict, Verdict::refuted);
}

TEST(CheckFeasibility, NamesTheBrokenConstraint) {
  ExactProblem problem = flat_problem(3, 6);
  problem.upper = {4, 4, 4};
  problem.prefix_min = {1, 3};
  problem.prefix_max = {3, 5};
  const auto expect = [&](const Values& x, const char* field, std::size_t index, double value,
                          double bound, const char* reason) {
    const CheckResult result = judged(problem, x);
    EXPECT_EQ(result.verdict, Verdict::refuted);
    EXPECT_EQ(result.reason, reason);
    const BrokenConstraint broken = result.broken.value_or(BrokenConstraint{});
    EXPECT_EQ(broken.field, field);
    EXPECT_EQ(broken.index, index);
    EXPECT_TRUE(broken.value == value && broken.bound == bound);
  };
  expect({4.5, -1, 2}, "lower", 1, -1, 0,
         "variable 2 is -1, below \"lower\" 0 by 1; it is the worst of 2 broken bounds");
  EXPECT_EQ(judged(problem, {-2, -1, 4}).broken.value_or(BrokenConstraint{.index = 9}).index, 0);
  expect({0, 4, 6}, "upper", 2, 6, 4, "variable 3 is 6, above \"upper\" 4 by 2");
  expect({0.5, 3, 2}, "prefix_min", 0, 0.5, 1, "variable 1 is 0.5, below \"prefix_min\" 1 by 0.5");
  expect({3, 3, 0}, "prefix_max", 1, 6, 5,
         "the sum of variables 1 to 2 is 6, above \"prefix_max\" 5 by 1");
  expect({2, 2, 1}, "total", 2, 5, 6, "the sum of variables 1 to 3 is 5, below \"total\" 6 by 1");
  problem.integer = true;
  expect({2, 2.5, 1.5}, "integer", 1, 2.5, 2, "variable 2 is 2.5, which is not an integer");
}

TEST(CheckFeasibility, IntegersAreExactAndWithinTwoToThe53) {
  ExactProblem problem = flat_problem(2, 1e15);
  problem.integer = true;
  EXPECT_FALSE(certifies(problem, {1e15, 1}, 0.5));
  problem = {
      .costs = {linear(0), linear(1), linear(2)}, .lower = Values(3, -1e30), .integer = true};
  EXPECT_TRUE(certifies(problem, {0x1p53, 0, -0x1p53}));
  EXPECT_FALSE(certifies(problem, {Number(0x1p53) + 1, -1, -0x1p53}));
  EXPECT_FALSE(certifies(problem, {0x1p53, 1, Number(-0x1p53) - 1}));
  problem = {.costs = {linear(0), linear(1)}, .total = Number(0x1p54) - 1, .integer = true};
  EXPECT_TRUE(certifies(problem, {0x1p53, 0x1p53 - 1}));
  EXPECT_FALSE(certifies(problem, {0x1p53, 0x1p53}));
}

TEST(CheckFeasibility, SlacksDoNotAddUp) {
  const auto passes_with = [](std::size_t negatives) {
    Values x(negatives, -0x1p-21);
    x.emplace_back(8 + static_cast<double>(negatives) * 0x1p-21);
    return certifies(flat_problem(x.size(), 8), x, 0x1p-23);
  };
  EXPECT_TRUE(passes_with(2));
  EXPECT_FALSE(passes_with(7));
}

TEST(CheckFeasibility, InfeasibilityIsExact) {
  ExactProblem problem = flat_problem(2, num("0.3"));
  problem.lower = {num("0.1"), num("0.2")};
  EXPECT_EQ(check(problem, {Status::infeasible}).verdict, Verdict::refuted);
  const Problem rounded = to_doubles(problem);
  EXPECT_EQ(check(rounded, {Status::infeasible}).verdict, Verdict::certified);
  EXPECT_EQ(check(rounded, {.x = {0.1, 0.2}}).verdict, Verdict::certified);
  EXPECT_EQ(check(rounded, {.x = {0.1, 0.2}}, 0).verdict, Verdict::refuted);
}

TEST(CheckFeasibility, FindsAConflictTooSmallForDoubles) {
  ExactProblem problem = flat_problem(3, num("0.5") - num("1e-30"));
  problem.lower = {num("0.1"), 0, 0};
  problem.prefix_min = {num("0.1"), num("0.5")};
  EXPECT_EQ(explain_infeasibility(problem),
            "the sum of variables 1 to 3 must be at least 0.5 (\"prefix_min\" at variable 2 plus "
            "\"lower\" of variable 3) but at most 0.499999999999999999999999999999 (\"total\"), a "
            "gap of 1e-30, which is only rounding");
  problem.total = 0.25;
  EXPECT_TRUE(explain_infeasibility(problem).ends_with("a gap of 0.25"));
}

TEST(CheckFeasibility, NamesTheBoundsThatConflict) {
  ExactProblem problem = flat_problem(4, 9);
  problem.upper = {infinity, 1, 2, 3};
  problem.prefix_max = {2, infinity, infinity};
  EXPECT_EQ(
      explain_infeasibility(problem),
      "the sum of variables 1 to 4 must be at least 9 (\"total\") but at most 8 (\"prefix_max\" "
      "at variable 1 plus \"upper\" of variables 2 to 4), a gap of 1");
  problem.lower = {2.5, 0, 0, 0};
  EXPECT_EQ(check(problem, {Status::infeasible}).reason,
            "the problem is infeasible: variable 1 must be at least 2.5 (\"lower\" of "
            "variable 1) but at most 2 (\"prefix_max\"), a gap of 0.5");
  problem.upper[0] = 2;
  EXPECT_EQ(explain_infeasibility(problem),
            "variable 1 has no value between \"lower\" 2.5 and \"upper\" 2");
  problem.upper[0] = 2.75;
  problem.integer = true;
  EXPECT_EQ(
      explain_infeasibility(problem),
      "variable 1 has no integer of magnitude up to 2^53 between \"lower\" 2.5 and \"upper\" 2.75");
  problem.total = 0.5;
  EXPECT_EQ(explain_infeasibility(problem), "\"total\" is 0.5, which integers cannot sum to");
}

TEST(CheckWitness, StatesAMoveAndItsSaving) {
  EXPECT_EQ(judged_pair(linear(1), 0, linear(3), 0.25).reason,
            "moving 0.25 from variable 2 to variable 1 saves 0.5");
  EXPECT_EQ(judged_pair(quadratic(1), 1, quadratic(1), 0.25).reason,
            "moving 0.3 from variable 1 to variable 2 saves 0.27");
  EXPECT_EQ(judged_pair(quadratic(1), 1999, quadratic(1), 0, 0, true).reason,
            "moving 900 from variable 1 to variable 2 saves 1978200");
  EXPECT_EQ(judged_pair(quadratic(1), 3, quadratic(1), 0, 0, true).reason,
            "moving 1 from variable 1 to variable 2 saves 4");
  EXPECT_EQ(judged_pair(log_cost(1), 1, log_cost(1), 4).reason,
            "moving 1 from variable 2 to variable 1 saves 0.40546510810816438");
  EXPECT_EQ(judged_pair(quadratic(1), num("3e-5000") + 1, quadratic(1), 1).reason,
            "moving 1e-5000 from variable 1 to variable 2 saves 4e-10000");
  EXPECT_EQ(judged_pair(exp_cost(1, 1), 1, exp_cost(1, 1), num("3e-100") + 1).reason,
            "moving 1e-100 from variable 2 to variable 1 saves 5.4365636569180905e-200");
}

TEST(CheckWitness, StopsShortOfAnAmountThatItCannotDecide) {
  const CheckResult result = judged_pair(exp_cost(1, 1), 1, exp_cost(1, 1), 3 - num("1e-5000"));
  EXPECT_EQ(result.pair.value_or(ImprovingPair{}).amount.text(), "0.9");
}

TEST(CheckRule, TheTermsOfASlopeCountApartOnlyForTheirRounding) {
  // Both slopes are 4 - 4 = 0 over the step from 0 to 1, so they may be off by 8 times 2^-48.
  for (const ExactCost& cost : {power(4, 2, 0, -4), quadratic(4, -4)}) {
    EXPECT_EQ(judged_pair(cost, 0, linear(0x1p-45), 1, 0.25, true).verdict, Verdict::certified);
    EXPECT_EQ(judged_pair(cost, 0, linear(0x1p-44), 1, 0.25, true).verdict, Verdict::refuted);
  }
}

TEST(CheckRule, HoldsItsInvariantsAtEveryScale) {
  for (const char* text : {"1e-100", "1e-30", "1", "1e30", "1e100"}) {
    const Number scale = num(text);
    const ExactProblem problem{.costs = {quadratic(1), quadratic(2)},
                               .total = scale,
                               .lower = Values(2, -1e200),
                               .upper = Values(2, 1e200)};
    const double first = (scale * num("2/3")).nearest();
    const double second = (scale * num("1/3")).nearest();
    const double moved = scale.nearest() * 1e-6;
    EXPECT_TRUE(certifies(problem, {first, second}, 1e-15));
    EXPECT_FALSE(certifies(problem, {first + moved, second - moved}, default_tolerance()));
    EXPECT_FALSE(certifies(problem, {1e150, -1e150}, default_tolerance()));
  }
}

TEST(CheckRule, MarginIsTheShareOfTheToleranceUsed) {
  const ExactProblem problem = flat_problem(1, 1);
  const auto share = [&](double x, double tolerance) {
    return detail::margin(problem, {.x = {x}}, {tolerance});
  };
  EXPECT_EQ(share(1, 0x1p-30), 0);
  EXPECT_EQ(share(1 + 0x1p-39, 0x1p-30), 0x1p-10);
  EXPECT_EQ(share(1 + 0x1p-29, 0x1p-30), 1);
  EXPECT_EQ(share(1 + 0x1p-13, 0x1p-30), 0x1p16);
  EXPECT_EQ(share(2, 0x1p-30), infinity);
  EXPECT_EQ(share(1, 0), 0);
  const Problem near_tie{.costs = {Linear{1}, Linear{1 + 0x1.8p-40}}, .total = 2};
  EXPECT_EQ(detail::margin(near_tie, {.x = {1, 1}}, {0x1p-30}), 0x1p-10);
  EXPECT_EQ(share(infinity, 0.5), infinity);
  EXPECT_EQ(detail::margin(to_doubles(problem), {Status::infeasible}, {0.5}), infinity);
  EXPECT_EQ(detail::answer_scale(std::vector<double>{-2, -3, 4}), 5);
}

}  // namespace
}  // namespace ladder::checker_testing
