// What can be read off a problem without solving it.
#pragma once

#include <algorithm>
#include <cmath>
#include <optional>
#include <span>

#include "ladder/problem.hpp"
#include "model/overloaded.hpp"

namespace ladder::detail {

/// |total| + sum |lower|, which no variable of a feasible point exceeds.
inline double feasible_reach(double total, std::span<const double> lower) {
  double reach = std::abs(total);
  for (const double bound : lower) reach += std::abs(bound);
  return reach;
}

/// Whether some variable has no lower bound.
template <class N>
bool has_free_variable(const BasicProblem<N>& problem) {
  const N none{-infinity};
  return std::find(problem.lower.begin(), problem.lower.end(), none) != problem.lower.end();
}

/// The first variable whose cost is given as callables, or n.
template <class N>
std::size_t first_callable(const BasicProblem<N>& problem) {
  const auto is_callable = [](const auto& cost) { return std::holds_alternative<Custom>(cost); };
  return std::ranges::find_if(problem.costs, is_callable) - problem.costs.begin();
}

/// Whether the total is one number and every variable has a lower bound, as in the survey.
template <class N>
bool is_core(const BasicProblem<N>& problem) {
  return !problem.total_range && !has_free_variable(problem);
}

/// What the total and the n-th prefix bounds together allow the last running sum.
template <class N>
BasicTotalRange<N> last_sum_range(const BasicProblem<N>& problem) {
  const std::size_t last = problem.size() - 1;
  return {std::max(problem.total_min(), problem.prefix_min_at(last)),
          std::min(problem.total_max(), problem.prefix_max_at(last))};
}

/// The same for a range. A fixed total stands as it is, even where an n-th bound excludes it.
template <class N>
BasicTotalRange<N> stated_total(const BasicProblem<N>& problem) {
  return problem.total_range ? last_sum_range(problem)
                             : BasicTotalRange<N>{problem.total, problem.total};
}

/// Whether an n-th prefix bound rules out the total.
template <class N>
bool excludes_total(const BasicProblem<N>& problem) {
  const std::size_t last = problem.size() - 1;
  return problem.total_max() < problem.prefix_min_at(last) ||
         problem.total_min() > problem.prefix_max_at(last);
}

/// The x at which a cost is infinite, if there is one.
template <class N>
std::optional<N> pole_of(const BasicCost<N>& cost) {
  using Pole = std::optional<N>;
  return std::visit(
      Overloaded{
          [](const BasicLinear<N>&) { return Pole(); },
          [](const BasicQuadratic<N>&) { return Pole(); },
          [](const BasicPiecewise<N>&) { return Pole(); },
          [](const BasicPower<N>& c) { return c.a != 0 && c.p < 0 ? Pole(-c.shift) : Pole(); },
          [](const BasicLog<N>& c) { return c.a != 0 ? Pole(-c.shift) : Pole(); },
          [](const BasicExp<N>&) { return Pole(); }, [](const BasicHypot<N>&) { return Pole(); },
          [](const Custom&) { return Pole(); }},
      cost);
}

}  // namespace ladder::detail
