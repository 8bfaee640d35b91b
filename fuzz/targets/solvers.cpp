// The solvers and oracles, under the same properties as `ladder certify`.

#include "fuzz/codec.hpp"
#include "fuzz/feedback.hpp"
#include "fuzz/target.hpp"
#include "oracles/checker/words.hpp"
#include "properties/checks/checks.hpp"
#include "properties/problems/features.hpp"
#include "properties/trial.hpp"

namespace ladder::detail::fuzz {

const Rules& strict_rules() {
  static const Rules rules{.tolerance = Number::parse("1e-12"), .filter = with_every_feature({})};
  return rules;
}

bool is_finding(const Outcome& outcome) {
  return outcome.failed() ||
         (outcome.kind == Outcome::Kind::inconclusive && !outcome.message.ends_with(past_writing));
}

Fault screen_solvers_by(const Rules& rules, const Draft& draft) {
  const Problem problem = problem_of(draft);
  if (!is_core(draft) && !is_within_solver_limits(problem)) return std::nullopt;
  Instance instance(problem);
  for (const Subject& subject : rules.subjects) {
    if (!is_offered(subject, instance.doubles())) continue;
    const SolveFunction solver = [&](const Problem& sent) {
      return guarded(subject.start(), subject.algorithm ? sent : as_sent(sent));
    };
    Trial trial(instance, subject, solver, rules.tolerance, rules.filter, nullptr);
    const Outcome outcome = checks::right_answer(trial, subject.name);
    if (subject.algorithm ? is_finding(outcome) : outcome.failed()) {
      return outcome.message;
    }
    if (trial.reply().answered()) note_acceptance();
    reward_solution(trial.reply().solution);
  }
  return std::nullopt;
}

Fault screen_solvers(const Draft& draft) { return screen_solvers_by(strict_rules(), draft); }

Fault judge_solvers_by(const Rules& rules, const Draft& draft) {
  const Problem problem = problem_of(draft);
  if (!is_core(draft) && !is_within_solver_limits(problem)) return std::nullopt;
  // A new judge, and a turn taken from the input, make every finding repeat on its own.
  const Judgement judgement = Judge(rules).judge(problem, fingerprint(encode(draft)) >> 32U);
  // A check that cannot decide is a fault of ours, and none of an outside solver.
  const auto is_doubt = [](const std::string& line) {
    return is_finding(Outcome::inconclusive(line));
  };
  if (!judgement.failures.empty() ||
      (rules.problem_properties && std::ranges::any_of(judgement.undecided, is_doubt))) {
    return describe(judgement);
  }
  reward_degeneracy(problem, judgement);
  return std::nullopt;
}

Fault judge_solvers(const Draft& draft) { return judge_solvers_by(strict_rules(), draft); }

}  // namespace ladder::detail::fuzz
