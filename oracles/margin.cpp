#include "oracles/margin.hpp"

#include <algorithm>
#include <cmath>

#include "oracles/checker/judge.hpp"
#include "oracles/checker/rule.hpp"

namespace ladder::detail {
namespace {

/// Near the rounding error every comparison would go exact. So a `rough` trial, which only refines
/// the margin of a certified answer, passes unless intervals refute it.
template <class N>
bool passes_at(const BasicProblem<N>& problem, const BasicAnswer<N>& answer,
               const Number& tolerance, bool rough) {
  const Finding finding =
      judge_point<N>(problem, answer.x, tolerance, rough ? Effort::filter_only : Effort::full);
  return std::holds_alternative<Passed>(finding) ||
         (rough && std::holds_alternative<UndecidedPair>(finding));
}

template <class N>
double margin_of(const BasicProblem<N>& problem, const BasicAnswer<N>& answer,
                 const Number& tolerance) {
  constexpr int widest = 16;
  const auto finite = [](const N& value) { return is_finite_value(value); };
  if (answer.status == Status::infeasible || tolerance == 0 || answer.x.size() != problem.size() ||
      !std::all_of(answer.x.begin(), answer.x.end(), finite)) {
    return check(problem, answer, tolerance).verdict == Verdict::certified ? 0 : infinity;
  }
  // A greater tolerance certifies whatever a lesser one does, so bisect on the exponent.
  int fails = -widest - 1;
  int passes = widest + 1;
  while (fails + 1 < passes) {
    const int exponent = (fails + passes) / 2;
    const Number tried = tolerance * std::ldexp(1.0, exponent);
    const bool passed = tried >= 1 || passes_at(problem, answer, tried, exponent < 0);
    (passed ? passes : fails) = exponent;
  }
  if (passes > widest) return infinity;
  return passes == -widest ? 0 : std::ldexp(1.0, passes);
}

}  // namespace

double answer_scale(std::span<const double> x) {
  Precise lift;
  return to_number(scale_of(lift, x)).nearest();
}

Number answer_slack(const ExactProblem& problem, std::span<const Number> x,
                    const Number& tolerance) {
  Precise lift;
  return to_number(ToleranceRule<Number>(problem, x, tolerance).slack(lift));
}

double margin(const ExactProblem& problem, const ExactAnswer& answer, const Number& tolerance) {
  return margin_of(problem, answer, tolerance);
}

double margin(const Problem& problem, const Answer& answer, const Number& tolerance) {
  return margin_of(problem, answer, tolerance);
}

}  // namespace ladder::detail
