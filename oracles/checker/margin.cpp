#include "oracles/checker/margin.hpp"

#include <algorithm>
#include <cmath>

#include "model/floating_point.hpp"
#include "oracles/checker/bisection.hpp"
#include "oracles/checker/search.hpp"
#include "oracles/numbers/number_access.hpp"
#include "oracles/problems/validate.hpp"

namespace ladder::detail {
namespace {

/// Whether the verdict can depend on the tolerance.
template <class N>
bool is_point(const BasicProblem<N>& problem, const BasicAnswer<N>& answer) {
  const auto finite = [](const N& value) { return is_finite_value(value); };
  return answer.status == Status::optimal && answer.x.size() == problem.size() &&
         std::all_of(answer.x.begin(), answer.x.end(), finite);
}

template <class N>
bool is_certified(const BasicProblem<N>& problem, const BasicAnswer<N>& answer,
                  const Tolerance& tolerance, Effort effort = Effort::full) {
  if (is_point(problem, answer))
    return rule_on<N>(problem, answer.x, tolerance, effort).cause == Cause::none;
  return check(problem, answer, tolerance.relative, tolerance.absolute).verdict ==
         Verdict::certified;
}

Number power_of_ten(int exponent) { return NumberAccess::make(Decimal{1, exponent}); }

/// The least integer in [least, passes] that passes. It gallops down, since that is mostly near.
template <class Test>
int least_passing_below(int least, int passes, const Test& test) {
  for (int step = 1; passes > least; step *= 2) {
    const int next = std::max(passes - step, least);
    if (!test(next)) return last_passing(passes, next, test);
    passes = next;
  }
  return passes;
}

template <class N>
double margin_of(const BasicProblem<N>& problem, const BasicAnswer<N>& answer,
                 const Tolerance& tolerance) {
  constexpr int widest = 16;
  if (tolerance.relative == 0 || !is_point(problem, answer)) {
    return is_certified(problem, answer, tolerance) ? 0 : infinity;
  }
  const int least = last_passing(widest + 1, -widest - 1, [&](int exponent) {
    const Number tried = tolerance.relative * std::ldexp(1.0, exponent);
    return tried >= 1 || is_certified(problem, answer, {tried, tolerance.absolute});
  });
  if (least > widest) return infinity;
  return least == -widest ? 0 : std::ldexp(1.0, least);
}

template <class N>
std::optional<Number> least_relative(const BasicProblem<N>& problem, const BasicAnswer<N>& answer,
                                     const Number& absolute) {
  const DefaultFloatingPoint mode;
  validate_tolerance({0, absolute});
  validate_exactly(problem);
  if (is_certified(problem, answer, {0, absolute})) return 0;
  if (!is_point(problem, answer)) return std::nullopt;
  const auto passes = [&](int k) {
    // Telling one rounding error from another takes microseconds a variable, too long for a figure.
    const Effort effort = problem.size() > 10'000 && k < -9 ? Effort::quick : Effort::full;
    return is_certified(problem, answer, {power_of_ten(k), absolute}, effort);
  };
  // Most answers are right to rounding, so start there. The search for y has 50 digits at first.
  constexpr int rounding = -15;
  constexpr int finest = -40;
  const int least = passes(rounding) ? least_passing_below(finest, rounding, passes)
                                     : last_passing(0, rounding, passes);
  return least == 0 ? std::nullopt : std::optional(power_of_ten(least));
}

template <class N>
std::optional<Number> least_absolute(const BasicProblem<N>& problem, const BasicAnswer<N>& answer,
                                     const Number& relative) {
  const DefaultFloatingPoint mode;
  validate_tolerance({relative});
  validate_exactly(problem);
  if (is_certified(problem, answer, {relative})) return 0;
  if (!is_point(problem, answer)) return std::nullopt;
  const auto passes = [&](int k) {
    return is_certified(problem, answer, {relative, power_of_ten(k)});
  };
  double largest = 1;
  for (const N& value : answer.x) largest = std::max(largest, std::abs(nearest_double(value)));
  using Limits = std::numeric_limits<double>;
  const int noise = static_cast<int>(std::log10(std::min(largest, Limits::max()))) - 4;
  if (!passes(noise)) return std::nullopt;
  return power_of_ten(least_passing_below(Limits::min_exponent10, noise, passes));
}

template <class N>
Number largest_amount(std::span<const N> x) {
  Precise lift;
  Rational largest;
  Rational sum;
  for (const N& value : x) {
    const Rational term = lift(value);
    sum += term;
    largest = std::max({largest, abs(term), abs(sum)});
  }
  return to_number(largest);
}

}  // namespace

double answer_scale(std::span<const double> x) { return largest_amount(x).nearest(); }

double margin(const ExactProblem& problem, const ExactAnswer& answer, const Tolerance& tolerance) {
  return margin_of(problem, answer, tolerance);
}

double margin(const Problem& problem, const Answer& answer, const Tolerance& tolerance) {
  return margin_of(problem, answer, tolerance);
}

}  // namespace ladder::detail

namespace ladder {

std::optional<Number> passes_at(const ExactProblem& problem, const ExactAnswer& answer,
                                const Number& absolute) {
  return detail::least_relative(problem, answer, absolute);
}

std::optional<Number> passes_at(const Problem& problem, const Answer& answer,
                                const Number& absolute) {
  return detail::least_relative(problem, answer, absolute);
}

std::optional<Number> passes_at_absolute(const ExactProblem& problem, const ExactAnswer& answer,
                                         const Number& tolerance) {
  return detail::least_absolute(problem, answer, tolerance);
}

std::optional<Number> passes_at_absolute(const Problem& problem, const Answer& answer,
                                         const Number& tolerance) {
  return detail::least_absolute(problem, answer, tolerance);
}

}  // namespace ladder
