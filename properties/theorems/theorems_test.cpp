// Every theorem holds on true evidence, and fails on evidence with one fault.
#include "properties/theorems/theorems.hpp"

#include <gtest/gtest.h>

#include <map>

#include "oracles/algorithms/small_problems.hpp"
#include "properties/theorems/statements.hpp"
#include "properties/trial.hpp"

namespace ladder::detail::theorems {
namespace {

void expect_broken(const Outcome& outcome, const std::string& words) {
  EXPECT_TRUE(outcome.failed()) << words;
  EXPECT_NE(outcome.message.find(words), std::string::npos) << outcome.message;
}

SurveyForm ladder_form() { return {{4, 0, 2}, {9, 9, 9}}; }
ExactProblem ladder_squares() { return with_phi(ladder_form().problem(), Phi::square).value(); }

TEST(Theorems, HoldOnSmallProblemsAndEachApplies) {
  oracle::SmallProblems problems(4);
  std::map<std::string_view, int> passed;
  const auto properties = theorem_properties();
  for (int round = 0; round < 400; ++round) {
    Instance instance(problems.next(5));
    for (const ProblemProperty& property : properties) {
      const Outcome outcome = property.judge(instance);
      ASSERT_EQ(outcome.message, "") << property.name << " in round " << round;
      passed[property.name] += outcome.kind == Outcome::Kind::pass ? 1 : 0;
    }
  }
  for (const auto& [name, count] : passed) EXPECT_GT(count, 30) << name;
}

TEST(Theorems, CatchAWrongRank) {
  const SurveyForm form{{1, 2, 1}, {2, infinity, 2}};
  const auto f = definitions::survey_rank(form.alpha);
  const auto f_beta = definitions::restricted(f, form.beta);
  EXPECT_FALSE(ranks_describe(form, f, f_beta).failed());
  expect_broken(ranks_describe(form, f, f), "is not feasible but is a base");
  expect_broken(ranks_describe(form, f_beta, f_beta), "is feasible but is not a base");
  auto dented = f;
  dented.values[0b011] = 1;
  expect_broken(ranks_describe(form, dented, f_beta), "f is not a rank function");
  expect_broken(ranks_describe(form, f, dented), "f_beta is not a rank function");
  expect_broken(bases_are_feasible_points(form.problem(), dented), "not submodular");
  expect_broken(bases_are_feasible_points(ladder_squares(), f), "from 0 to the total");
}

TEST(Theorems, CatchAWrongClaimOfFeasibility) {
  expect_broken(capacity_decides_feasibility({{1, 3, 0}, {2, 1, 9}}, true), "exceeds");
  expect_broken(capacity_decides_feasibility({{1, 2, 0}, {2, 1, 9}}, false), "cover");
}

TEST(Theorems, CatchAFalseOptimum) {
  ExactProblem problem = ladder_squares();
  const Point wrong{4, 1, 1};
  expect_broken(exchange_decides_optimality(problem, wrong), "");
  expect_broken(lexicographically_optimal(problem, wrong), "does not lexicographically exceed");
  expect_broken(optimal_for_every_phi(problem, wrong), "d-separable power costs");
  expect_broken(optimum_is_near(problem, {6.5, 0, 0}), "no real optimum");
  expect_broken(optimum_is_near(problem, {0, 0, 6}), "no point is feasible");
  problem.integer = true;
  expect_broken(exchange_decides_optimality(problem, wrong), "best integer points");
}

TEST(Theorems, CatchAFaultyChecker) {
  const ExactProblem problem = ladder_squares();
  const auto judged = [&](const Number& tolerance, void (*doctor)(CheckResult&)) {
    return checker_follows_definitions(problem, run_oracle(problem).x, [&](const Point& x) {
      CheckResult result = check(problem, {Status::optimal, x}, tolerance);
      doctor(result);
      return result;
    });
  };
  EXPECT_EQ(judged(0, [](CheckResult&) {}).kind, Outcome::Kind::pass);
  expect_broken(judged(1e-4, [](CheckResult&) {}), "");
  expect_broken(judged(0, [](CheckResult& r) { r.verdict = Verdict::refuted; }), "not certified");
  expect_broken(judged(0, [](CheckResult& r) { r.broken.reset(); }), "every constraint");
  expect_broken(judged(0, [](CheckResult& r) { r.pair.reset(); }), "witness");
}

TEST(Theorems, CatchADoctoredChain) {
  const ChainTrace truth = trace_oracle(ladder_squares(), Algorithm::chain).chain;
  const auto doctored = [&](void (*doctor)(ChainTrace&)) {
    ChainTrace trace = truth;
    doctor(trace);
    return chain_steps_hold(trace);
  };
  expect_broken(doctored([](auto& t) { t.iterations[1].level = t.iterations[0].level; }), "Gamma");
  expect_broken(doctored([](auto& t) { t.iterations[0].least[0] = 9; }), "H- <= H+");
  expect_broken(doctored([](auto& t) { t.iterations[1].least[1] = 0; }), "falls");
  expect_broken(doctored([](auto& t) { t.x[1] = 0; }), "not between");
  expect_broken(doctored([](auto& t) { t.x[0] = 5; }), "not tight");
  expect_broken(doctored([](auto& t) { t.iterations[0].tied.push_back(0); }), "ties");
  expect_broken(doctored([](auto& t) { t.iterations[1].end = 2; }), "does not follow");
  expect_broken(doctored([](auto& t) { t.iterations.pop_back(); }), "stop short");

  // Both suffixes tie, and taking the longer one leaves the first demand unmet.
  const ExactProblem tie{.costs = {BasicQuadratic<Number>{0.25, 2}, BasicLinear<Number>{-2}},
                         .total = 2,
                         .prefix_min = {1}};
  ChainTrace trace = trace_oracle(tie, Algorithm::chain).chain;
  trace.iterations[0].begin = 0;
  trace.x = {0, 2};
  expect_broken(chain_steps_hold(trace), "Subroutine 1");
}

TEST(Theorems, CatchBoundsThatCutOffTheOptimum) {
  const ExactProblem problem{.costs = {BasicQuadratic<Number>{1}, BasicQuadratic<Number>{1}},
                             .total = 22,
                             .integer = true};
  auto phases = trace_oracle(problem, Algorithm::scaling).scaling;
  EXPECT_EQ(scaling_bounds_hold(problem, phases).kind, Outcome::Kind::pass);
  phases.back().start = phases.front().x;
  expect_broken(scaling_bounds_hold(problem, phases), "cut off every optimum");
  phases.back().start = {0, 0};
  expect_broken(scaling_bounds_hold(problem, phases), "falls back");

  const ExactProblem loose = with_phi(SurveyForm{{1, 1, 4}, {}}.problem(), Phi::square).value();
  NestedTrace trace = trace_oracle(loose, Algorithm::nested).nested;
  std::swap(trace.merges.back().halves, trace.merges.back().merged);
  expect_broken(nested_bounds_hold(loose, trace), "the wrong way");
  trace.merges.back().halves = trace.merges.back().merged;
  expect_broken(nested_bounds_hold(loose, trace), "misses the optimum");
}

TEST(Theorems, CatchADoctoredMajorant) {
  const OracleSolution truth = run_oracle(ladder_squares(), Algorithm::string);
  const auto doctored = [&](void (*doctor)(OracleSolution&)) {
    OracleSolution solution = truth;
    doctor(solution);
    return majorant_is_least(ladder_form(), solution);
  };
  expect_broken(doctored([](auto& s) { s.majorant.erase(s.majorant.begin() + 1); }), "too low");
  expect_broken(doctored([](auto& s) { s.majorant[1].sum = 5; }), "without touching");
  expect_broken(doctored([](auto& s) { s.majorant[1].weight = 2; }), "wrong weight");
  expect_broken(doctored([](auto& s) { s.majorant.pop_back(); }), "does not end");
  expect_broken(doctored([](auto& s) { s.x = {4, 1, 1}; }), "not followed");
  expect_broken(doctored([](auto& s) {
                  s.majorant.insert(s.majorant.begin() + 2, {2, s.majorant[1].weight * 5, 4});
                  s.x = {4, 0, 2};
                }),
                "not strictly concave");
}

TEST(Theorems, CatchASolverThatIsRightOnlyOnLinearCosts) {
  const Subject subject{.name = "faulty"};
  const SolveFunction ignores_curvature = [](Problem problem) {
    if (problem.costs.front().index() != Cost(Quadratic{}).index())
      return Reply::of(solve(problem));
    problem.costs.assign(problem.size(), Linear{});
    problem.costs.front() = Linear{-1};
    return Reply::of(solve(problem));
  };
  const auto judged = [&](bool integer, Outcome (*judge)(Trial&)) {
    Instance instance(Problem{.costs = {Linear{1}, Linear{2}}, .total = 50, .integer = integer});
    const Number tolerance = default_tolerance();
    const Filter filter;
    Trial trial(instance, subject, ignores_curvature, tolerance, filter, nullptr);
    return judge(trial);
  };
  expect_broken(judged(false, solver_is_lexicographic), "lexicographic maximum");
  expect_broken(judged(false, solver_ignores_phi), "different answers");
  expect_broken(judged(true, solver_optima_are_near), "not near the real optimum");
}

// The middle variable's optimum is about 2^-1e16, so no certificate for this can be written down.
TEST(Theorems, BlocksEndOnBoundsWhereLevelsAreAnUlpApartBesideAPole) {
  constexpr double p = 0.9999999999999999;
  const Problem problem{
      .costs = {Power{-2.000000000000001, p}, Power{-1, p}, Power{-2.0000000000000027, p}},
      .total = 900000,
      .prefix_max = {600, 50000}};
  for (const Algorithm algorithm : {Algorithm::chain, Algorithm::smooth, Algorithm::dual}) {
    const Solution solution = solve(problem, {.algorithm = algorithm});
    EXPECT_FALSE(blocks_end_on_bounds(problem, solution, 1e-12).failed());
    EXPECT_LT(solution.x[1], 1e-300);
    EXPECT_EQ(check(problem, solution, 1e-12).verdict, Verdict::inconclusive);
  }
}

TEST(Theorems, CatchABlockThatEndsOffItsBound) {
  const Problem problem = to_doubles(ladder_squares());
  Solution solution = solve(problem, {.algorithm = Algorithm::chain});
  EXPECT_FALSE(blocks_end_on_bounds(problem, solution, 1e-12).failed());
  solution.blocks.front().begin = 2;  // where the survey's text puts it
  expect_broken(blocks_end_on_bounds(problem, solution, 1e-12), "from its bound");
}

}  // namespace
}  // namespace ladder::detail::theorems
