// The checker's entry points, and its verdicts in words.
#include "ladder/check.hpp"

#include <fmt/format.h>

#include "model/facts.hpp"
#include "model/floating_point.hpp"
#include "model/words.hpp"
#include "oracles/checker/certificate.hpp"
#include "oracles/checker/conflict.hpp"
#include "oracles/checker/search.hpp"
#include "oracles/checker/witness.hpp"
#include "oracles/checker/words.hpp"
#include "oracles/problems/validate.hpp"
#include "oracles/verifier/endless.hpp"
#include "oracles/verifier/verifier.hpp"

namespace ladder {
namespace detail {
namespace {

std::string certified_text(const Ruling& ruling, const Tolerance& tolerance, bool integer) {
  if (tolerance == Tolerance{}) return "the answer is exactly feasible and optimal";
  const std::string tau = brief_text(tolerance.relative);
  std::string text = ruling.in_doubles ? "with each number rounded to a double, " : "";
  if (integer && tolerance.absolute == 0) {
    text += "the answer is exactly feasible, and";
  } else {
    text += "each variable is within " + rounded_text(ruling.slack, 3);
    if (!integer && tolerance.relative > 0) text += ", plus " + tau + " of itself,";
    text += " of a feasible point that is";
  }
  return text + " optimal at tolerance " + tau;
}

std::string broken_text(const BrokenConstraint& broken) {
  if (broken.field == "integer") {
    return fmt::format("variable {} is {}, which is not an integer", broken.index + 1,
                       fraction_text(broken.value));
  }
  const bool of_variable = broken.field == "lower" || broken.field == "upper";
  const bool below = broken.value < broken.bound;
  const auto [value, bound] = distinct_texts(broken.value, broken.bound);
  return fmt::format(
      "{} is {}, {} \"{}\" {} by {}", sum_named(of_variable ? broken.index : 0, broken.index),
      value, below ? "below" : "above", broken.field, bound,
      rounded_text(below ? broken.bound - broken.value : broken.value - broken.bound));
}

template <class N>
CheckResult refutation(const Refuted<N>& answer, Cause cause) {
  const std::size_t n = answer.x.size();
  if (cause == Cause::unbounded) {
    const EndlessMove move = find_endless_move(answer.problem).value();
    return {.verdict = Verdict::refuted,
            .reason = "the problem is unbounded: " + endless_text(move, n),
            .endless_move = move};
  }
  if (const auto move = cause == Cause::not_optimal ? find_move(answer) : std::nullopt) {
    return {
        Verdict::refuted,
        move_text({move->from, move->to}, n, brief_text(move->amount)) + " saves " + move->saving,
        std::nullopt, move};
  }
  const std::optional<Breach> breach = find_breach(answer);
  if (!breach)
    return {Verdict::refuted, "no optimum is near, though no move that saves can be written"};
  std::string reason = broken_text(breach->broken);
  if (breach->others > 0) {
    reason += fmt::format("; it is the worst of {} broken bounds", breach->others + 1);
  }
  return {Verdict::refuted, reason, breach->broken};
}

template <class N>
CheckResult explained(const Ruling& ruling, const BasicProblem<N>& problem, std::span<const N> x,
                      const Tolerance& tolerance) {
  if (ruling.cause == Cause::none) {
    return {Verdict::certified, certified_text(ruling, tolerance, problem.integer)};
  }
  if (ruling.cause == Cause::callables) {
    return {
        Verdict::inconclusive,
        fmt::format("the answer is feasible, but the cost of variable {} is given as callables, "
                    "which have no exact slope",
                    first_callable(problem) + 1)};
  }
  if (ruling.cause == Cause::undecided && ruling.unordered && tolerance.relative == 0) {
    return {Verdict::inconclusive,
            fmt::format(
                "the slope of variable {} could not be ordered with another in {} bits; if they "
                "tie, a tolerance above 0 settles it",
                std::min(*ruling.unordered + 1, x.size()), enclosure_precisions.back())};
  }
  if (ruling.cause == Cause::undecided) {
    return {Verdict::inconclusive,
            tolerance.relative == 0
                ? "no exact optimum could be written down; a tolerance above 0 settles it"
                : std::string(past_writing)};
  }
  CheckResult result = refutation<N>({problem, x, tolerance, ruling.slack}, ruling.cause);
  for (std::size_t i = 0; i < x.size() && tolerance.absolute > 0; ++i) {
    const N inside = std::max(std::min(x[i], problem.upper_at(i)), problem.lower_at(i));
    if (pole_of(problem.costs[i]) != inside) continue;
    result.reason += fmt::format(
        "; variable {} has an infinite cost there, which no absolute tolerance excuses", i + 1);
    break;
  }
  return result;
}

template <class N>
CheckResult check_point(const BasicProblem<N>& problem, std::span<const N> x,
                        const Tolerance& tolerance, Ruling& ruling) {
  if (x.size() != problem.size()) {
    return {Verdict::refuted, fmt::format("the answer has {} for {}", counted(x.size(), "value"),
                                          counted(problem.size(), "variable"))};
  }
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (is_finite_value(x[i])) continue;
    return {Verdict::refuted, fmt::format("variable {} is {}, which is not a finite number", i + 1,
                                          nearest_double(x[i]))};
  }
  ruling = rule_on(problem, x, tolerance);
  CheckResult result = explained(ruling, problem, x, tolerance);
  result.slack = ruling.slack;
  return result;
}

template <class N>
CheckResult check_unbounded(const BasicProblem<N>& problem, const Tolerance& tolerance) {
  const std::optional<EndlessMove> move = find_endless_move(problem);
  const std::string conflict = find_conflict(problem);
  if (move && is_nearly_feasible(problem, tolerance)) {
    return {.verdict = Verdict::certified,
            .reason = (conflict.empty() ? "" : "but for the rounding of its bounds, ") +
                      ("the problem is unbounded: " + endless_text(*move, problem.size())),
            .endless_move = move};
  }
  if (!conflict.empty()) {
    return {Verdict::refuted,
            "the answer says unbounded, but the problem is infeasible: " + conflict};
  }
  if (find_endless_move(problem, Callables::fall)) {
    return {Verdict::inconclusive,
            "whether the problem is unbounded depends on a cost that is given as callables"};
  }
  return {Verdict::refuted, "the answer says unbounded, but the cost has a least value"};
}

template <class N>
CheckResult check_answer(const BasicProblem<N>& problem, const BasicAnswer<N>& answer,
                         const Tolerance& tolerance, Ruling& ruling) {
  const DefaultFloatingPoint mode;
  validate_tolerance(tolerance);
  validate_exactly(problem);
  if (answer.status == Status::unbounded) return check_unbounded(problem, tolerance);
  if (answer.status == Status::optimal) return check_point<N>(problem, answer.x, tolerance, ruling);
  const std::string conflict = find_conflict(problem);
  if (conflict.empty()) {
    return {Verdict::refuted, "the answer says infeasible, but the problem is feasible"};
  }
  return {Verdict::certified, "the problem is infeasible: " + conflict};
}

}  // namespace

CheckResult check_with_certificate(const ExactProblem& problem, const ExactAnswer& answer,
                                   const Tolerance& tolerance,
                                   std::optional<Certificate>& certificate) {
  Ruling ruling;
  CheckResult result = check_answer(problem, answer, tolerance, ruling);
  certificate.reset();
  if (ruling.cause != Cause::none) return result;
  certificate = {ruling.in_doubles ? to_exact(to_doubles(problem)) : problem,
                 tolerance,
                 answer.x,
                 {},
                 ruling.in_doubles};
  for (std::size_t i = 0; i < problem.size(); ++i) {
    Number& value = certificate->x[i];
    if (ruling.in_doubles) value = value.nearest();
    const auto moved = [&](const auto& offsets) {
      return offsets.empty() ? value : value + offsets[i];
    };
    certificate->y.push_back(std::visit(moved, ruling.offsets));
  }
  return result;
}

}  // namespace detail

Number default_tolerance() { return Number::parse("1e-9"); }

CheckResult check(const ExactProblem& problem, const ExactAnswer& answer, const Number& tolerance) {
  return check(problem, answer, tolerance, 0);
}

CheckResult check(const Problem& problem, const Answer& answer, const Number& tolerance) {
  return check(problem, answer, tolerance, 0);
}

CheckResult check(const ExactProblem& problem, const ExactAnswer& answer, const Number& tolerance,
                  const Number& absolute) {
  detail::Ruling ruling;
  return detail::check_answer(problem, answer, {tolerance, absolute}, ruling);
}

CheckResult check(const Problem& problem, const Answer& answer, const Number& tolerance,
                  const Number& absolute) {
  detail::Ruling ruling;
  return detail::check_answer(problem, answer, {tolerance, absolute}, ruling);
}

std::string explain_infeasibility(const ExactProblem& problem) {
  const detail::DefaultFloatingPoint mode;
  validate(problem);
  return detail::find_conflict(problem);
}

}  // namespace ladder
