// The checker against the definitions and the oracles, on an arbitrary answer.
#include <fmt/format.h>

#include <algorithm>

#include "fuzz/feedback.hpp"
#include "fuzz/target.hpp"
#include "ladder/check.hpp"
#include "oracles/definitions/definitions.hpp"
#include "oracles/oracle.hpp"
#include "properties/checks/checks.hpp"
#include "properties/checks/small_part.hpp"
#include "properties/problems/edit.hpp"
#include "properties/problems/features.hpp"

namespace ladder::detail::fuzz {
namespace {

/// Whether the answer is right; nothing where the definitions cannot say.
std::optional<bool> right_by_definition(const ExactProblem& problem, const ExactAnswer& answer) {
  if (answer.status == Status::infeasible) {
    return run_oracle(without_costs(problem)).status == Status::infeasible;
  }
  if (answer.status == Status::unbounded) {
    // The solvers decide this with no code of the checker's, but let rounding excuse a conflict.
    return explain_infeasibility(problem).empty() &&
           solve(to_doubles(problem)).status == Status::unbounded;
  }
  if (!definitions::is_feasible(problem, answer.x)) return false;
  const auto pairs = definitions::improving_pairs(problem, answer.x);
  if (!pairs) return std::nullopt;
  return pairs->empty();
}

/// The move that a refutation names must be feasible, and must save something.
Fault judge_witness(const ExactProblem& problem, const std::vector<Number>& x,
                    const ImprovingPair& pair) {
  std::vector<Number> moved = x;
  moved.emplace_back();  // the outside
  moved.at(pair.from) = moved.at(pair.from) - pair.amount;
  moved.at(pair.to) = moved.at(pair.to) + pair.amount;
  moved.pop_back();
  if (!definitions::is_feasible(problem, moved)) return "witness: the move is not feasible";
  const std::optional<Number> before = definitions::cost_of(problem, x);
  const std::optional<Number> after = definitions::cost_of(problem, moved);
  if (before && after && before->is_finite() && *after >= *before) {
    return "witness: the move saves nothing";
  }
  return std::nullopt;
}

Fault judge_verdict(const ExactProblem& problem, const ExactAnswer& answer) {
  const CheckResult exact = check(problem, answer, Number{});
  const CheckResult relaxed = check(problem, answer, strict_rules().tolerance.relative);
  const bool certified = exact.verdict == Verdict::certified;

  const std::optional<bool> right = right_by_definition(problem, answer);
  if (right && exact.verdict != (*right ? Verdict::certified : Verdict::refuted)) {
    return fmt::format("definitions: the answer is {}, but the checker says: {}",
                       *right ? "right" : "wrong", exact.reason);
  }
  if (certified && relaxed.verdict != Verdict::certified) {
    return fmt::format("tolerance: an exact optimum is not certified: {}", relaxed.reason);
  }
  const std::size_t pair_distance = exact.pair ? 8 + exact.pair->from - exact.pair->to : 0;
  reward(Signal::verdict, 4 * pair_distance + (certified ? 2U : 0U) +
                              (relaxed.verdict == Verdict::certified ? 1U : 0U));
  return exact.pair ? judge_witness(problem, answer.x, *exact.pair) : std::nullopt;
}

}  // namespace

Fault judge_checker(const Draft& draft) {
  const Problem problem = problem_of(draft);
  if (!is_core(draft) && !is_within_solver_limits(problem)) return std::nullopt;
  // The mutator will solve this problem, and a crash there would not be blamed on this input.
  solve(problem);
  return judge_verdict(to_exact(problem), to_exact(answer_of(draft)));
}

Fault judge_tolerances(const Draft& draft) {
  const Problem problem = problem_of(draft);
  const Answer answer = answer_of(draft);
  if (answer.status != Status::optimal || !is_within_solver_limits(problem)) return std::nullopt;
  solve(problem);  // as above
  Instance instance(problem);
  const Outcome outcome = worse_of(checks::is_near_if_certified(instance, answer),
                                   checks::stays_certified_at_more(instance, answer));
  if (is_finding(outcome)) return outcome.message;
  // Each step between refuted and certified is worth approaching.
  std::size_t verdicts = 0;
  for (const double tolerance : checks::tolerances_in_use) {
    verdicts =
        2 * verdicts + (instance.check(answer, {tolerance}).verdict == Verdict::certified ? 1 : 0);
  }
  reward(Signal::verdict, verdicts);
  return std::nullopt;
}

}  // namespace ladder::detail::fuzz
