// Nothing large hides an error in a small problem, or spoils a right answer to it.
#include <fmt/format.h>

#include <cmath>

#include "properties/checks/agreement.hpp"
#include "properties/checks/checks.hpp"
#include "properties/checks/small_part.hpp"
#include "properties/problems/inspect.hpp"

namespace ladder::detail::checks {
namespace {

/// Whether the rule lets this much pass, as docs/guarantee.md says under its limits. A mistake is
/// half a unit or more, and the eight variables of a small part could share it.
bool is_within_the_limits(const Instance& joined, const Beside& answers, const WrongAnswer& wrong,
                          double tolerance) {
  const long double unit = answers.joint.units.amount;
  const Leeway leeway = leeway_of(joined, exact_point(wrong.x), {tolerance});
  if (16 * leeway.slack >= unit) return true;
  if (wrong.mistake == Mistake::broken_bound || answers.joint.pinned || !trades(answers.joint.part))
    return false;
  if (!answers.joint.before && wrong.mistake != Mistake::unmet_total) return false;
  // A large variable that is free to move takes the later sums with it. Clause 2 limits that to the
  // tolerance of the total and the rounding of the terms, if x breaks a bound.
  long double terms = 0;
  for (const double value : wrong.x) terms += std::fabs(value);
  const long double breach = tolerance * std::fabs(joined.doubles().total) + 0x1p-48L * terms;
  return 4 * (wrong.mistake == Mistake::dearer_plan ? tolerance * terms : breach) >= unit;
}

}  // namespace

Outcome judge_beside(Instance& instance, Outcome (*judge)(Instance&, const Beside&),
                     bool with_wrong_answers) {
  std::optional<SmallPart> small = as_small_part(instance);
  if (!small) return Outcome::not_applicable();
  if (with_wrong_answers) add_wrong_answers(*small);
  Dice dice(rc::Random(fingerprint(small->problem)));
  const std::optional<Beside> answers = beside(*small, draw_joint(dice, 256));
  if (!answers) return Outcome::not_applicable();
  return judge(*instance.related("beside", [&] { return to_exact(answers->problem); }), *answers);
}

Outcome stays_certified(Instance& joined, const Beside& answers) {
  Outcome outcome;
  for (const double tolerance : tolerances_in_use) {
    outcome =
        worse_of(outcome, outcome_of(joined.check({Status::optimal, answers.optimum}, {tolerance}),
                                     fmt::format("the optimum {}, at tolerance {}",
                                                 joint_text(answers.joint), tolerance)));
  }
  return outcome;
}

Outcome stays_refuted(Instance& joined, const Beside& answers) {
  Outcome outcome;
  for (std::size_t w = 0; w < answers.wrong.size(); ++w) {
    const WrongAnswer& wrong = answers.wrong[w];
    // The loosest is the hardest. The others take turns.
    for (const double tolerance : {tolerances_in_use.back(), tolerances_in_use.at(w % 3)}) {
      if (is_within_the_limits(joined, answers, wrong, tolerance)) continue;
      const CheckResult& result = joined.check({Status::optimal, wrong.x}, {tolerance});
      outcome = Outcome::pass();
      if (result.verdict == Verdict::refuted) continue;
      return Outcome::fail(fmt::format("{}, at tolerance {}, an answer that {} gets: {}",
                                       joint_text(answers.joint), tolerance, wrong.description,
                                       result.reason));
    }
  }
  return outcome;
}

Outcome right_beside_large(Instance& instance) {
  return judge_beside(instance, stays_certified, /*with_wrong_answers=*/false);
}

Outcome wrong_beside_large(Instance& instance) { return judge_beside(instance, stays_refuted); }

}  // namespace ladder::detail::checks
