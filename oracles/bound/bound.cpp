// Decides how much work a bound gets, and sets it beside the answer's cost.
#include "ladder/bound.hpp"

#include <algorithm>

#include "model/floating_point.hpp"
#include "oracles/bound/dual_function.hpp"
#include "oracles/bound/exact_level.hpp"
#include "oracles/bound/terms.hpp"
#include "oracles/checker/conflict.hpp"
#include "oracles/costs/objective.hpp"
#include "oracles/problems/validate.hpp"
#include "oracles/verifier/endless.hpp"

namespace ladder {
namespace detail::dual {
namespace {

/// Up to this many variables, exact arithmetic takes only milliseconds.
constexpr std::size_t most_exact_variables = 256;
/// A search may visit this many variables, or make `least_passes` passes if that is more.
constexpr std::size_t search_visits = 1 << 23;
constexpr std::size_t least_passes = 8;
constexpr std::size_t passes_to_the_top = 80;

struct AnswerCost {
  Number value;
  Number high;
  std::vector<Interval> terms;  ///< empty if one is infinite
  double size = 0;              ///< the sum of their sizes
};

Objective precise_cost(const ExactProblem& problem, std::span<const Number> x) {
  return objective_at(problem, x);
}
Objective precise_cost(const Problem& problem, std::span<const double> x) {
  return objective_at(to_exact(problem), std::vector<Number>(x.begin(), x.end()));
}

template <class N>
std::optional<AnswerCost> answer_cost(const BasicProblem<N>& problem, std::span<const N> x) {
  IntervalSum sum;
  double size = 0;
  std::vector<Interval> terms;
  terms.reserve(x.size());
  bool infinite = false;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (domain_end_passed(problem, i, x[i])) return std::nullopt;
    Rough lift;
    const CostTerms<Rough> cost = value_at(lift, problem.costs[i], x[i]);
    Interval value = cost.sum();
    if (lift.guessed || cost.infinite != 0 || !std::isfinite(value.radius)) {
      Precise precise;
      const CostTerms<Precise> exact = value_at(precise, problem.costs[i], x[i]);
      const Enclosure close = exact.sum().enclose(enclosure_precisions.front());
      infinite |= exact.infinite != 0;
      value = lift(close.low());
      value.radius = (lift(close.high()) - value).high() + value.radius;
      value.radius *= Interval::inflation;
    }
    sum.add(value);
    terms.push_back(value);
    size += std::abs(value.middle);
  }
  if (infinite) return AnswerCost{infinity, infinity};
  const Interval rough = sum.value();
  if (x.size() > most_exact_variables && rough.radius < 1e-10 * std::abs(rough.middle)) {
    return AnswerCost{rough.middle, rough.high(), std::move(terms), size};
  }
  const Objective cost = precise_cost(problem, x);
  return AnswerCost{cost.high, cost.high, std::move(terms), size};
}

/// Whether a search could not raise the bound by enough to be worth its time.
bool is_close(const Number& least, const AnswerCost& cost, std::size_t n) {
  if (n <= most_exact_variables) return least == cost.value;
  const double share = search_visits / n >= passes_to_the_top ? 1e-12 : 1e-6;
  return std::abs(cost.value.nearest() - least.nearest()) <= share * cost.size;
}

/// Without their last bits, so that a level of 5 is not missed by a rounding, nor an optimum
/// of 12.5.
Levels shortened(Levels levels) {
  constexpr int kept_bits = 40;
  for (Run& run : levels) {
    int exponent = 0;
    const double fraction = std::frexp(run.level, &exponent);
    run.level = std::ldexp(std::rint(std::ldexp(fraction, kept_bits)), exponent - kept_bits);
  }
  return levels;
}

template <class N>
std::optional<Number> least_cost(const BasicProblem<N>& problem, std::span<const N> x,
                                 const std::optional<AnswerCost>& cost) {
  if (find_endless_move(problem)) {
    return find_conflict(problem).empty() ? std::nullopt : std::optional<Number>(infinity);
  }
  const std::size_t n = problem.size();
  const auto value = [&](const Levels& levels) {
    return dual_value(problem, x, levels,
                      n <= most_exact_variables ? Arithmetic::exact : Arithmetic::intervals_first,
                      cost ? cost->terms : std::span<const Interval>());
  };
  const auto value_near = [&](const Levels& levels) {
    std::optional<Number> plain = value(levels);
    // An integer without bounds stops at 2^53, so a level past its slope gives a poor bound.
    const bool may_be_poor = problem.integer && n <= most_exact_variables;
    if (plain && (!may_be_poor || (cost && is_close(*plain, *cost, n)))) return plain;
    const std::optional<Number> moved = value(within_far_slopes(problem, x, levels));
    return std::optional<Number>(std::max(plain, moved));
  };
  std::optional<Number> least;
  if (const auto levels = read_levels(problem, x)) least = value_near(*levels);
  if (least && cost && is_close(*least, *cost, n)) return least;
  // The dual of an infeasible problem has no top. If only rounding makes it so, keep what x gave.
  if (!find_conflict(problem).empty()) return least.value_or(infinity);
  const std::size_t passes = std::max(least_passes, search_visits / n);
  const Levels found = search_levels(problem, x, passes);
  least = std::max(least, value_near(found));
  if (n <= most_exact_variables) least = std::max(least, value(shortened(found)));
  return least ? least : value({{n, 0}});
}

template <class N>
OptimumBound bound_from(const BasicProblem<N>& problem, std::span<const N> x) {
  validate_exactly(problem);
  if (first_callable(problem) < problem.size()) return {};
  const auto is_finite = [](const N& value) { return is_finite_value(value); };
  if (x.size() != problem.size() || !std::all_of(x.begin(), x.end(), is_finite)) {
    return {.least = least_cost<N>(problem, std::vector<N>(problem.size()), std::nullopt)};
  }
  const std::optional<AnswerCost> cost = answer_cost(problem, x);
  OptimumBound bound{.least = least_cost(problem, x, cost)};
  if (!cost) return bound;
  bound.cost = cost->value;
  if (bound.least && bound.least->is_finite()) bound.gap = cost->high - *bound.least;
  return bound;
}

}  // namespace
}  // namespace detail::dual

OptimumBound bound_optimum(const ExactProblem& problem, const std::vector<Number>& x) {
  const detail::DefaultFloatingPoint mode;
  return detail::dual::bound_from<Number>(problem, x);
}

OptimumBound bound_optimum(const Problem& problem, const std::vector<double>& x) {
  const detail::DefaultFloatingPoint mode;
  return detail::dual::bound_from<double>(problem, x);
}

}  // namespace ladder
