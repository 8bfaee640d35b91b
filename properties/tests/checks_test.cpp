// Each property passes on a right answer and fails on a fault made for it.
#include <cmath>

#include "properties/checks/agreement.hpp"
#include "properties/checks/checks.hpp"
#include "properties/generators/dice.hpp"
#include "properties/generators/generated.hpp"
#include "properties/problems/inspect.hpp"
#include "properties/tests/support.hpp"
#include "properties/trial.hpp"

namespace ladder::detail::test {
namespace {

using Spoil = std::function<void(Solution&)>;

/// The optimum is (4, 2, 1), in two blocks.
Problem two_blocks() {
  return {.costs = {Quadratic{1}, Quadratic{1}, Quadratic{2}},
          .total = 7,
          .prefix_min = {4, -infinity}};
}

void worsen(Solution& solution) {
  solution.x.at(1) *= 1.25;
  solution.x.at(2) *= 0.5;
}

/// Applies one property to an algorithm that is spoiled from call number `from_call` on.
Outcome outcome_with(std::string_view property, Instance& instance, Algorithm algorithm,
                     const Spoil& spoil, int from_call = 1, const Expectation* expect = nullptr) {
  int calls = 0;
  const SolveFunction spoiled = [&](const Problem& problem) {
    Solution solution = solve(problem, {algorithm});
    if (++calls >= from_call && spoil) spoil(solution);
    return Reply::of(solution);
  };
  const Rules rules;
  Trial trial(instance, own_subject(algorithm_name(algorithm)), spoiled, rules.tolerance,
              rules.filter, expect);
  trial.reply();
  return property_named(solver_properties(), property)(trial);
}

void expect_detected(std::string_view property, const Spoil& spoil,
                     Algorithm algorithm = Algorithm::split, int from_call = 1) {
  // A transformation chooses from the problem, and not every choice applies.
  for (double total = 7; total < 10; total += 0.25) {
    Problem problem = two_blocks();
    problem.total = total;
    Instance instance(problem);
    const Outcome sound = outcome_with(property, instance, algorithm, {});
    if (sound.kind == Outcome::Kind::not_applicable) continue;
    EXPECT_EQ(sound.kind, Outcome::Kind::pass) << property << ": " << sound.message;
    EXPECT_TRUE(outcome_with(property, instance, algorithm, spoil, from_call).failed()) << property;
    return;
  }
  ADD_FAILURE() << property << " never applied";
}

void expect_problem_fault_detected(std::string_view name,
                                   const std::function<void(Instance&)>& spoil) {
  const ProblemProperty& property = property_named(problem_properties(), name);
  Instance instance(two_blocks());
  EXPECT_EQ(property(instance).kind, Outcome::Kind::pass) << name;
  spoil(instance);
  EXPECT_TRUE(property(instance).failed()) << name;
}

TEST(Checks, OfTheAnswerFail) {
  expect_detected("answers", [](Solution& s) { s.x.pop_back(); });
  expect_detected("answers", [](Solution& s) { s.x[0] = std::nan(""); });
  expect_detected("feasibility", [](Solution& s) { s.x[2] += 1e-6; });
  expect_detected("exchangeable-pairs", worsen);

  Problem problem = two_blocks();
  Instance feasible(problem);
  const Spoil give_up = [](Solution& s) { s = {{Status::infeasible}}; };
  EXPECT_TRUE(outcome_with("infeasibility", feasible, Algorithm::split, give_up).failed());
  problem.upper = {4, 2, 0.999};
  Instance infeasible(problem);
  EXPECT_EQ(outcome_with("infeasibility", infeasible, Algorithm::split, {}).kind,
            Outcome::Kind::pass);
  const Spoil press_on = [](Solution& s) { s = {{Status::optimal, {4, 2, 1}}}; };
  EXPECT_TRUE(outcome_with("infeasibility", infeasible, Algorithm::split, press_on).failed());
}

TEST(Checks, OfAStoredExpectationFail) {
  Instance instance(two_blocks());
  const auto kind = [&](const Expectation& expect) {
    return outcome_with("expectation", instance, Algorithm::split, {}, 1, &expect).kind;
  };
  EXPECT_EQ(kind({.x = {4, 2, 1}, .objective = 22}), Outcome::Kind::pass);
  EXPECT_EQ(kind({.objective = 22.5, .within = 0.5}), Outcome::Kind::pass);
  EXPECT_EQ(kind({.objective = 22.5, .within = 0.25}), Outcome::Kind::fail);
  EXPECT_EQ(kind({.objective = 21.999999}), Outcome::Kind::fail);
  EXPECT_EQ(kind({.objective = infinity}), Outcome::Kind::fail);
  EXPECT_EQ(kind({.x = {4, 1, 2}}), Outcome::Kind::fail);
  EXPECT_EQ(kind({.status = Status::infeasible}), Outcome::Kind::fail);
}

TEST(Checks, OfAgreementFailWhenTheCheckerErrs) {
  Instance instance(two_blocks());
  Solution wrong = solve(instance.doubles());
  worsen(wrong);
  tamper_with(instance.check(wrong, default_tolerance())).verdict = Verdict::certified;
  for (const std::string_view property : {"oracle-agreement", "peer-agreement"}) {
    EXPECT_EQ(outcome_with(property, instance, Algorithm::split, {}).kind, Outcome::Kind::pass);
    EXPECT_TRUE(outcome_with(property, instance, Algorithm::split, worsen).failed());
  }
}

// A checker has certified each of these.
TEST(Checks, OfAgreementWithAnOptimumNeedNoChecker) {
  const auto fails = [](const Problem& problem, const std::vector<double>& x) {
    Instance instance(problem);
    return checks::agreement_with_optimum(instance, x, default_tolerance(),
                                          instance.exact_answer()->x, "y")
        .failed();
  };
  const Problem capped{.costs = {Linear{0}, Linear{300}}, .total = 1e10, .upper = {1e10, 5}};
  EXPECT_TRUE(fails(capped, {1e10 - 5, 5}));
  EXPECT_TRUE(fails({.costs = {Linear{0}, Linear{1}}, .total = 1e10}, {1e10 - 3, 3}));
  EXPECT_TRUE(fails({.costs = {Linear{0}, Linear{0}}, .total = 1e10}, {1e10 + 8, -8}));
  EXPECT_FALSE(fails(capped, {1e10 - 5, 0}));
  // The cost moves by the square of the error, so only the distance shows it.
  const Problem squares{.costs = {Quadratic{1}, Quadratic{1}}, .total = 2};
  EXPECT_TRUE(fails(squares, {1 + 1e-7, 1 - 1e-7}));
  EXPECT_FALSE(fails(squares, {1 + 3e-9, 1 - 3e-9}));
}

TEST(Checks, OfAgreementAllowBarriersAndFlatCosts) {
  const auto agree = [](const Problem& problem, const std::vector<double>& x,
                        const std::vector<double>& y) {
    return checks::agreement(Instance(problem), checks::exact_point(x), checks::exact_point(y),
                             default_tolerance(), "y")
               .kind == Outcome::Kind::pass;
  };
  // Beside a barrier nothing follows, and that is no pass.
  const Instance barrier(Problem{.costs = {Log{1}, Log{1e-70}}, .total = 1});
  EXPECT_EQ(checks::agreement(barrier, {1, 0}, {1, 1e-70}, default_tolerance(), "y").kind,
            Outcome::Kind::not_applicable);
  EXPECT_TRUE(agree({.costs = {Linear{1}, Linear{1 + 1e-10}}, .total = 1}, {1, 0}, {0, 1}));
  EXPECT_FALSE(agree({.costs = {Linear{1}, Linear{1 + 1e-6}}, .total = 1}, {1, 0}, {0, 1}));
}

TEST(Checks, AllAllowAbsoluteNoiseWithinTheAbsoluteTolerance) {
  const Subject noisy = spoiled_split([](const Problem& problem, Answer& answer) {
    Dice dice(rc::Random(fingerprint(problem)));
    for (double& x : answer.x) x += dice.one_of({-0.9e-6, 0.0, 0.9e-6, 0.9e-6});
  });
  for (const bool integer : {false, true}) {
    // Noise could cross the edge of the other costs' domains, which no tolerance excuses.
    const Filter filter{
        .costs = {"linear", "quadratic", "piecewise"}, .real = !integer, .integer = integer};
    Judge judge({.subjects = {noisy},
                 .tolerance = {default_tolerance(), 1e-6},
                 .filter = filter,
                 .problem_properties = false});
    for (std::uint64_t index = 0; index < 400; ++index) {
      const Problem problem = generated_problem(6, index, filter);
      ASSERT_EQ(describe(judge.judge(problem, std::nullopt)), "") << index;
    }
  }
}

TEST(Checks, OfStructureFail) {
  expect_detected(
      "increasing-levels", [](Solution& s) { std::swap(s.blocks.at(0), s.blocks.at(1)); },
      Algorithm::chain);
  expect_detected(
      "increasing-levels", [](Solution& s) { s.blocks.pop_back(); }, Algorithm::smooth);
  expect_detected(
      "concave-majorant", [](Solution& s) { s.majorant.at(1).sum += 1; }, Algorithm::taut);
  expect_detected(
      "concave-majorant", [](Solution& s) { s.majorant.at(1).weight = s.majorant.at(2).weight; },
      Algorithm::string);
  expect_detected("same-bits", [](Solution& s) { s.x[1] = std::nextafter(s.x[1], 0); });
}

TEST(Checks, OfCallablesFail) {
  // The checker reads a problem that doubles do not hold as typed, so only the solver is misled.
  ExactProblem typed = to_exact(two_blocks());
  typed.total = Number::parse("7.1");
  Instance instance(typed);
  EXPECT_EQ(outcome_with("callables", instance, Algorithm::split, {}).kind, Outcome::Kind::pass);
  const Spoil mislead = [&](Solution&) { tamper_with(instance.doubles()).costs[2] = Quadratic{1}; };
  EXPECT_TRUE(outcome_with("callables", instance, Algorithm::split, mislead).failed());
}

TEST(Checks, OfProximityFail) {
  Instance instance(two_blocks());
  EXPECT_EQ(outcome_with("proximity", instance, Algorithm::scaling, {}).kind, Outcome::Kind::pass);

  // Every coarse answer seems improvable, and so does the best point near it.
  const Solution best = solve(instance.doubles(), {Algorithm::split});
  tamper_with(instance.check(best, default_tolerance())) = {.verdict = Verdict::refuted};
  for (const double share : {0.25, 0.1, 0x1p-6, 1e-4}) {
    const Solution coarse = solve(instance.doubles(), {Algorithm::scaling, 4 * share});
    tamper_with(instance.check(coarse, default_tolerance())) = {.verdict = Verdict::refuted,
                                                                .pair = ImprovingPair{}};
  }
  const Spoil differ = [](Solution& s) { s.x[1] += 1e-12; };
  const Outcome outcome = outcome_with("proximity", instance, Algorithm::scaling, differ);
  EXPECT_TRUE(outcome.failed());
}

TEST(Checks, OfRelatedProblemsFail) {
  for (const std::string_view property :
       {"typed-decimals", "scaled", "shifted", "reversed", "linear-term", "redundant-bound",
        "fixed-variable", "split-variable"}) {
    expect_detected(property, worsen, Algorithm::split, 2);
  }
}

TEST(Checks, OfTheOraclesFail) {
  const auto spoil_split = [](Instance& instance) {
    tamper_with(*instance.oracle(Algorithm::split)).x = {4, 2.5, 0.5};
  };
  expect_problem_fault_detected("oracles-certified", spoil_split);
  expect_problem_fault_detected("oracles-agree", spoil_split);
  expect_problem_fault_detected("rounded-optimum", spoil_split);
  expect_problem_fault_detected("oracle-levels", [](Instance& instance) {
    std::vector<ExactBlock>& blocks = tamper_with(*instance.oracle(Algorithm::chain)).blocks;
    blocks.at(1).level = blocks.at(0).level;
  });
  expect_problem_fault_detected("exact-infeasibility", [](Instance& instance) {
    tamper_with(instance.check({Status::infeasible}, default_tolerance())).verdict =
        Verdict::certified;
  });
}

TEST(Checks, OfTheLowerBoundFail) {
  const auto move_optimum = [](const std::vector<Number>& x) {
    return [x](Instance& instance) { tamper_with(*instance.exact_answer()).x = x; };
  };
  // The first point breaks the prefix bound, and so costs less than the optimum.
  expect_problem_fault_detected("bound-below-optimum", move_optimum({3, 3, 1}));
  expect_problem_fault_detected("bound-beside-large", move_optimum({3, 3, 1}));
  expect_problem_fault_detected("bound-near-optimum", move_optimum({4, 2.5, 0.5}));
}

TEST(Checks, OfTheToleranceRuleFail) {
  const auto nudged = [](Instance& instance) {
    return checks::nudged_answers(instance.doubles(),
                                  instance.own_reply(Algorithm::split).solution);
  };
  const auto turn = [](Instance& instance, const Answer& answer, const Tolerance& tolerance) {
    Verdict& verdict = tamper_with(instance.check(answer, tolerance)).verdict;
    verdict = verdict == Verdict::certified ? Verdict::refuted : Verdict::certified;
  };
  expect_problem_fault_detected("loose-bound-verdict", [&](Instance& instance) {
    turn(instance, nudged(instance).front(), default_tolerance());
  });
  expect_problem_fault_detected("greater-tolerance", [&](Instance& instance) {
    for (const Answer& answer : nudged(instance)) turn(instance, answer, {0.1});
  });
  expect_problem_fault_detected("certified-is-near", [&](Instance& instance) {
    for (const Answer& answer : nudged(instance)) turn(instance, answer, {1e-12});
  });

  // From one side of the optimum, the move leads onto it and is not refuted.
  const ProblemProperty& small_move = property_named(problem_properties(), "small-move-refuted");
  int failures = 0;
  for (const double offset : {-4e-6, 0.0, 4e-6}) {
    Instance instance(Problem{.costs = {Quadratic{1}, Quadratic{1}}, .total = 4});
    tamper_with(*instance.exact_answer()).x = {2 + offset, 2 - offset};
    const Outcome outcome = small_move(instance);
    EXPECT_TRUE(offset != 0 || outcome.kind == Outcome::Kind::pass);
    failures += outcome.failed() ? 1 : 0;
  }
  EXPECT_EQ(failures, 1);
}

}  // namespace
}  // namespace ladder::detail::test
