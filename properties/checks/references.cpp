// A reply against other answers to the same problem.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "oracles/costs/objective.hpp"
#include "properties/checks/agreement.hpp"
#include "properties/checks/checks.hpp"

namespace ladder::detail::checks {
namespace {

Tolerance at_least(const Tolerance& tolerance, const Number& relative) {
  return {std::max(tolerance.relative, relative), tolerance.absolute};
}

/// The most that the cost of an answer which passes at this tolerance can be from the optimum's,
/// if the optimum is unique.
double objective_rounding(const Instance& instance, std::span<const Number> x,
                          const Tolerance& tolerance) {
  const long double most = cost_leeway(instance, x, leeway_of(instance, x, tolerance));
  return static_cast<double>(std::min<long double>(2 * most, std::numeric_limits<double>::max()));
}

/// A pass only if both pass: what could not be compared is not tallied as one.
Outcome both_of_them(Outcome first, Outcome second) {
  if (first.kind != Outcome::Kind::pass && second.kind == Outcome::Kind::pass) return first;
  return first.kind == Outcome::Kind::pass ? second : worse_of(std::move(first), std::move(second));
}

/// The stated objective is compared with the best answer at hand, and the reply with that answer,
/// since the reply's own objective may lawfully be far off near a barrier.
Outcome expected_objective(Trial& trial, const Number& stated, const Number& within) {
  constexpr double tight = 1e-12;
  const Tolerance tolerance = at_least(trial.tolerance(), tight);
  Instance& instance = trial.instance();
  const std::vector<Number> x = as_judged(instance, exact_point(trial.reply().solution.x));
  std::vector<Number> best = x;
  double rounding = 0;
  if (const OracleSolution* exact = instance.exact_answer(); exact && !exact->x.empty()) {
    best = exact->x;
  } else if (const Reply& split = instance.own_reply(Algorithm::split);
             split.kind == Reply::Kind::optimal &&
             instance.check(split.solution, {tight}).verdict == Verdict::certified) {
    best = exact_point(split.solution.x);
    rounding = objective_rounding(instance, best, {tight});
  } else {
    rounding = objective_rounding(instance, x, tolerance);
  }
  // The stated value may itself be a rounded decimal.
  Number allowance = within + rounding;
  if (stated.is_finite()) allowance = allowance + std::max(stated, -stated) * tight;

  const Truth matches = objective_matches(instance.exact(), best, stated, allowance);
  if (matches == Truth::unknown) return Outcome::inconclusive("the objective is too close to call");
  if (matches == Truth::no) {
    return Outcome::fail(fmt::format("the objective is {}, but the case expects {}",
                                     objective_at(instance.exact(), best).text, stated.text()));
  }
  return agreement(instance, x, best, tolerance, "the best answer known");
}

Outcome expected_point(Trial& trial, const Expectation& expect) {
  const Tolerance tolerance = at_least(trial.tolerance(), default_tolerance());
  const CheckResult stated =
      check(trial.instance().exact(), {Status::optimal, expect.x}, tolerance.relative);
  if (stated.verdict == Verdict::certified) {
    return agreement(trial.instance(), exact_point(trial.reply().solution.x), expect.x, tolerance,
                     "the expected x");
  }
  if (expect.within == 0 || expect.x.size() != trial.problem().size()) {
    return outcome_of(stated, "the x that the case expects is not an optimum");
  }
  // A point typed to a few digits is held only to the allowance on its objective.
  const std::vector<Number> x = exact_point(trial.reply().solution.x);
  const Leeway leeway = leeway_of(trial.instance(), x, tolerance);
  return agreement(trial.instance(), {x, leeway}, {expect.x, leeway}, "the expected x",
                   expect.within);
}

}  // namespace

Outcome expectation(Trial& trial) {
  const Expectation* expect = trial.expect();
  if (expect == nullptr) return Outcome::not_applicable();
  if (trial.instance().feasible() != (expect->status != Status::infeasible)) {
    return Outcome::fail(trial.instance().feasible()
                             ? "the case expects infeasibility, but the problem is feasible"
                             : "the case expects a feasible problem, but " +
                                   trial.instance().conflict());
  }
  if (expect->status == Status::infeasible) return Outcome::pass();
  const CheckResult& claim = trial.instance().check({Status::unbounded}, {});
  if (expect->status == Status::unbounded) return outcome_of(claim, "the case's expectation");
  if (claim.endless_move) return Outcome::fail("the case expects an optimum, but " + claim.reason);
  if (!trial.certified_point()) return Outcome::not_applicable();
  Outcome outcome = Outcome::pass();
  if (expect->objective) outcome = expected_objective(trial, *expect->objective, expect->within);
  if (!expect->x.empty()) outcome = both_of_them(outcome, expected_point(trial, *expect));
  return outcome;
}

Outcome oracle_agreement(Trial& trial) {
  const std::optional<Algorithm> algorithm = trial.subject().algorithm;
  const bool has_own = algorithm && algorithm != Algorithm::automatic &&
                       oracle_is_exact(*algorithm, trial.problem().integer);
  const OracleSolution* oracle =
      has_own ? trial.instance().oracle(*algorithm) : trial.instance().exact_answer();
  if (oracle == nullptr) return Outcome::not_applicable();
  const std::string name = fmt::format("the {} oracle", algorithm_name(oracle->algorithm));
  if (trial.reply().kind == Reply::Kind::infeasible) {
    return oracle->status == Status::infeasible
               ? Outcome::pass()
               : Outcome::fail(name + " solves a problem that the solver calls infeasible");
  }
  if (trial.reply().kind == Reply::Kind::unbounded && oracle->status != Status::infeasible) {
    return oracle->status == Status::unbounded
               ? Outcome::pass()
               : Outcome::fail(name + " solves a problem that the solver calls unbounded");
  }
  // The checker has no say here.
  const std::vector<double>& x = trial.reply().solution.x;
  if (oracle->status != Status::optimal || trial.reply().kind != Reply::Kind::optimal ||
      answers(trial).failed()) {
    return Outcome::not_applicable();
  }
  return agreement_with_optimum(trial.instance(), x, trial.tolerance(), oracle->x, name);
}

Outcome peer_agreement(Trial& trial) {
  if (!trial.certified_point()) return Outcome::not_applicable();
  Instance& instance = trial.instance();
  const std::vector<double>& x = trial.reply().solution.x;
  Outcome outcome;
  std::vector<const Reply*> compared;
  for (const Algorithm peer : all_algorithms) {
    // One peer does for an outside solver: the others are compared with it in our own runs.
    if (trial.subject().algorithm ? peer == trial.subject().algorithm : peer != Algorithm::split) {
      continue;
    }
    // A peer that is wrong answers for that itself.
    const Reply& reply = instance.own_reply(peer);
    const auto is_same = [&](const Reply* other) { return other->solution.x == reply.solution.x; };
    if (reply.kind != Reply::Kind::optimal || std::ranges::any_of(compared, is_same) ||
        instance.check(reply.solution, trial.tolerance()).verdict != Verdict::certified) {
      continue;
    }
    compared.push_back(&reply);
    outcome =
        worse_of(outcome, x == reply.solution.x
                              ? Outcome::pass()
                              : agreement(instance, exact_point(x), exact_point(reply.solution.x),
                                          trial.tolerance(), algorithm_name(peer)));
  }
  return outcome;
}

}  // namespace ladder::detail::checks
