// What any tolerance rule must satisfy to be worth having.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

#include "oracles/checker/margin.hpp"
#include "oracles/checker/words.hpp"
#include "oracles/verifier/endless.hpp"
#include "properties/checks/agreement.hpp"
#include "properties/checks/checks.hpp"
#include "properties/checks/small_part.hpp"
#include "properties/generators/dice.hpp"
#include "properties/problems/edit.hpp"
#include "properties/problems/inspect.hpp"
#include "properties/problems/numbers.hpp"

namespace ladder::detail::checks {
namespace {

/// Nothing where there is no exact optimum, or doubles lose precision in holding it.
std::optional<Answer> rounded_exact_answer(Instance& instance) {
  const OracleSolution* exact = instance.exact_answer();
  if (exact == nullptr || exact->status != Status::optimal) return std::nullopt;
  Answer rounded;
  for (const Number& value : exact->x) {
    if (value != 0 && !std::isnormal(value.nearest())) return std::nullopt;
    rounded.x.push_back(value.nearest());
  }
  return rounded;
}

}  // namespace

std::vector<Answer> nudged_answers(const Problem& problem, const Answer& answer) {
  if (answer.status != Status::optimal || answer.x.size() != problem.size()) return {};
  Dice dice(rc::Random(fingerprint(problem)));
  const std::size_t n = problem.size();
  const double scale = answer_scale(answer.x);
  std::vector<Answer> nudged;
  for (const int kind : {0, 1, 2}) {
    std::vector<double> x = answer.x;
    const double own = std::fabs(x[dice.below(n)]);
    const double size = dice.one_of({scale, scale, own, 1.0});
    const double move = problem.integer ? 1 : std::ldexp(size, -dice.between(8, 44));
    if (kind < 2) x[dice.below(n)] += dice.one_of({-move, move, move});
    if (kind == 0) x[dice.below(n)] -= move;
    for (double& value : x) value += kind == 2 ? dice.between(-2, 2) * move : 0;
    if (std::ranges::all_of(x, [](double value) { return std::isfinite(value); }))
      nudged.push_back({.x = x});
  }
  return nudged;
}

Outcome rounded_optimum(Instance& instance) {
  const std::optional<Answer> rounded = rounded_exact_answer(instance);
  if (!rounded) return Outcome::not_applicable();
  static const Number tolerance = Number::parse("1e-12");
  return outcome_of(instance.check(*rounded, tolerance), "the exact optimum, rounded to doubles");
}

Outcome loose_bound_verdict(Instance& instance) {
  if (!instance.is_double() || instance.doubles().integer) return Outcome::not_applicable();
  const std::vector<Answer> answers =
      nudged_answers(instance.doubles(), instance.own_reply(Algorithm::split).solution);
  // Slopes at infinity have no tolerance, so a problem must not owe its optimum to the new bounds.
  if (answers.empty() || find_endless_move(instance.doubles())) return Outcome::not_applicable();
  Problem problem = instance.doubles();
  const Answer& answer = answers.front();
  const double far =
      1e30 * std::max({1.0, answer_scale(answer.x), magnitudes_of(problem).greatest});
  std::ranges::replace(problem.upper, infinity, far);
  std::ranges::replace(problem.prefix_max, infinity, far);
  const CheckResult after = check(problem, answer);
  if (after.verdict == Verdict::inconclusive) return outcome_of(after);
  if (after.verdict == instance.check(answer, default_tolerance()).verdict) return Outcome::pass();
  return Outcome::fail(fmt::format("the verdict on {} changes with loose bounds of {}, to: {}",
                                   answer.x, far, after.reason));
}

Outcome is_near_if_certified(Instance& instance, const Answer& answer) {
  const OracleSolution* exact = instance.exact_answer();
  if (exact == nullptr || exact->status != Status::optimal) return Outcome::not_applicable();
  Outcome outcome;
  for (const double tolerance : tolerances_in_use) {
    const CheckResult& result = instance.check(answer, {tolerance});
    if (result.verdict == Verdict::refuted) continue;
    outcome = result.verdict == Verdict::certified
                  ? agreement_with_optimum(instance, answer.x, {tolerance}, exact->x, "the oracle")
                  : outcome_of(result);
    if (!outcome.message.empty()) {
      outcome.message = fmt::format("{} at tolerance {}: {}", answer.x, tolerance, outcome.message);
    }
    break;  // a greater tolerance implies less
  }
  return outcome;
}

Outcome stays_certified_at_more(Instance& instance, const Answer& answer) {
  std::optional<double> passed;
  for (const double tolerance : {1e-15, 1e-12, 1e-9, 2e-9, 1e-6, 1e-4, 0.1}) {
    const CheckResult& result = instance.check(answer, {tolerance});
    if (result.verdict == Verdict::certified) passed = tolerance;
    if (result.verdict == Verdict::certified || (result.verdict == Verdict::refuted && !passed))
      continue;
    return outcome_of(
        result, passed ? fmt::format("{} passes at {}, but not at {}", answer.x, *passed, tolerance)
                       : fmt::format("{} at tolerance {}", answer.x, tolerance));
  }
  return passed ? Outcome::pass() : Outcome::not_applicable();
}

Outcome certified_is_near(Instance& instance) {
  const std::optional<Answer> optimum = rounded_exact_answer(instance);
  Outcome outcome;
  if (!optimum) return outcome;
  for (const Answer& answer : nudged_answers(instance.doubles(), *optimum)) {
    outcome = worse_of(outcome, is_near_if_certified(instance, answer));
  }
  return outcome;
}

Outcome greater_tolerance(Instance& instance) {
  Outcome outcome;
  if (instance.size() > quick_size(Algorithm::split).variables) return outcome;
  for (const Answer& answer :
       nudged_answers(instance.doubles(), instance.own_reply(Algorithm::split).solution)) {
    outcome = worse_of(outcome, stays_certified_at_more(instance, answer));
  }
  return outcome;
}

Outcome small_move_refuted(Instance& instance) {
  const Problem& problem = instance.doubles();
  const std::size_t n = problem.size();
  // Where the total may change, the move may also be to or from the outside.
  const std::size_t ends = problem.total_range ? n + 1 : n;
  if (problem.integer || ends < 2 || n > 8) return Outcome::not_applicable();
  const std::uint64_t choice = fingerprint(problem);
  const std::size_t from = choice % ends;
  const std::size_t to = (from + 1 + (choice >> 8U) % (ends - 1)) % ends;
  const Quadratic no_cost;
  const auto* giver = from == n ? &no_cost : std::get_if<Quadratic>(&problem.costs[from]);
  const auto* taker = to == n ? &no_cost : std::get_if<Quadratic>(&problem.costs[to]);
  if (giver == nullptr || taker == nullptr) return Outcome::not_applicable();
  std::optional<Answer> answer = rounded_exact_answer(instance);
  if (!answer) return Outcome::not_applicable();

  // Either the move breaks a bound, or moving back pays by the curvature that it climbed. That
  // must stand well clear of the tolerance on the slopes.
  const double move = 1e-6 * answer_scale(answer->x);
  answer->x.resize(ends);
  const long double climbed = 2.0L * move * (1.0L * giver->a + taker->a);
  const long double slopes = std::fabs(2.0L * giver->a * answer->x[from] + giver->b) +
                             std::fabs(2.0L * taker->a * answer->x[to] + taker->b);
  if (!(climbed > 1e-8L * slopes)) return Outcome::not_applicable();
  answer->x[from] -= move;
  answer->x[to] += move;
  answer->x.resize(n);
  if (instance.check(*answer, default_tolerance()).verdict == Verdict::refuted)
    return Outcome::pass();
  return Outcome::fail(move_text({from, to}, n, fmt::format("{}", move)) + " is not refuted");
}

Outcome exact_infeasibility(Instance& instance) {
  // Feasibility does not depend on the costs.
  const OracleSolution* oracle = instance.exact_answer();
  if (oracle == nullptr) {
    oracle = instance.related("costless", [&] { return without_costs(instance.exact()); })
                 ->exact_answer();
  }
  if (oracle == nullptr) return Outcome::not_applicable();
  const CheckResult& claim = instance.check({Status::infeasible}, default_tolerance());
  if (oracle->status == Status::infeasible) {
    return outcome_of(claim, "a true claim of infeasibility is not accepted");
  }
  if (claim.verdict == Verdict::refuted) return Outcome::pass();
  return Outcome::fail("a claim of infeasibility is not refuted, though an oracle finds a point");
}

}  // namespace ladder::detail::checks
