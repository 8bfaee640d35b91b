// What any tolerance rule must satisfy to be worth having.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "oracles/checker/candidate.hpp"
#include "oracles/checker/endless.hpp"
#include "oracles/checker/margin.hpp"
#include "properties/checks/checks.hpp"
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

/// Gives each real variable without an upper bound one that is far out of reach.
void add_loose_bounds(Problem& problem, double scale) {
  for (double& upper : problem.upper) {
    if (upper == infinity && !problem.integer && scale > 0) upper = scale * 1e30;
  }
}

bool passes_by_subnormal_slack(const Problem& problem, std::span<const double> x) {
  const Finding finding = Candidate<double>(problem, x, 0).judge(default_tolerance());
  const auto* passed = std::get_if<Passed>(&finding);
  return passed != nullptr && std::fpclassify(static_cast<double>(passed->slack)) == FP_SUBNORMAL;
}

}  // namespace

Outcome rounded_optimum(Instance& instance) {
  const std::optional<Answer> rounded = rounded_exact_answer(instance);
  if (!rounded) return Outcome::not_applicable();
  static const Number tolerance = Number::parse("1e-12");
  return outcome_of(instance.check(*rounded, tolerance), "the exact optimum, rounded to doubles");
}

Outcome scale_free_verdict(Instance& instance) {
  const Reply& reply = instance.own_reply(Algorithm::split);
  if (!instance.is_double() || reply.kind != Reply::Kind::optimal ||
      instance.check(reply.solution, default_tolerance()).verdict != Verdict::certified) {
    return Outcome::not_applicable();
  }
  Problem problem = instance.doubles();
  const std::uint64_t choice = fingerprint(problem);
  const std::size_t n = problem.size();

  // A move of about the tolerance, so that both verdicts occur and each is near the other.
  Answer answer = reply.solution;
  const double scale = answer_scale(answer.x);
  const double move = problem.integer ? 1 : std::ldexp(scale, -27 - static_cast<int>(choice % 6));
  answer.x[(choice >> 8U) % n] -= move;
  answer.x[(choice >> 24U) % n] += move;
  const Verdict before = instance.check(answer, default_tolerance()).verdict;
  const std::vector<double> unscaled = answer.x;

  constexpr std::array<int, 4> exponents{-300, -40, 40, 300};
  const int amounts = problem.integer ? 0 : exponents.at((choice >> 40U) % 4);
  const int costs = (choice >> 44U) % 2 == 0 ? amounts : exponents.at((choice >> 48U) % 4);
  add_loose_bounds(problem, scale);
  if (!rescale(problem, std::ldexp(1, amounts), std::ldexp(1, costs)) || !is_valid(problem)) {
    return Outcome::not_applicable();
  }
  for (double& value : answer.x) {
    const double scaled = std::ldexp(value, amounts);
    if (value != 0 && !std::isnormal(scaled)) return Outcome::not_applicable();
    value = scaled;
  }
  const CheckResult after = check(problem, answer);
  if (after.verdict == before) return Outcome::pass();
  // A slack never falls below the step between subnormals, and that step does not scale.
  if (passes_by_subnormal_slack(instance.doubles(), unscaled) ||
      passes_by_subnormal_slack(problem, answer.x)) {
    return Outcome::not_applicable();
  }
  return Outcome::fail(fmt::format(
      "the verdict changes with loose bounds, x times 2^{} and the costs times 2^{}, to: {}",
      amounts, costs, after.reason));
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
