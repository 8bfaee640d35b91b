#include <algorithm>
#include <cmath>
#include <limits>
#include <string>

#include "ladder/solve.hpp"
#include "model/floating_point.hpp"
#include "model/words.hpp"
#include "solvers/constraints/bounds.hpp"
#include "solvers/costs/types.hpp"
#include "solvers/numerics/arrays.hpp"
#include "solvers/numerics/read_ahead.hpp"

namespace ladder {
namespace detail {
namespace {

// `none` is the infinity that means no bound. Returns whether the bounds are moderate.
bool validate_bounds(const std::vector<double>& bounds, std::string_view field, double none,
                     double loosest, std::size_t shortest, std::size_t longest) {
  if (!bounds.empty() && (bounds.size() < shortest || bounds.size() > longest)) {
    throw Error(ErrorCode::length_mismatch, std::string(field) + " has " +
                                                counted(bounds.size(), "value") + "; give " +
                                                std::to_string(shortest) + " or none");
  }
  if (are_moderate(bounds, std::copysign(1.0, none), loosest)) return true;
  constexpr double finite = std::numeric_limits<double>::max();
  if (all_within(bounds, std::min(-finite, none), std::max(finite, none))) return false;
  for (std::size_t i = 0; i < bounds.size(); ++i) {
    if (!std::isfinite(bounds[i]) && bounds[i] != none) reject_non_finite(bounds[i], field, i);
  }
  return false;
}

}  // namespace

Moderate validated(const Problem& problem) {
  require_variables(problem);
  const std::size_t n = problem.size();
  const double least = problem.total_min();
  const double most = problem.total_max();
  if (!(least < infinity && most > -infinity)) {
    throw Error(std::isnan(least) || std::isnan(most) ? ErrorCode::not_a_number
                                                      : ErrorCode::infinite_coefficient,
                "total is not finite; give a finite number");
  }
  const double loosest = loosest_variable_bound(problem);
  const Moderate moderate{
      validate_bounds(problem.lower, "lower", -infinity, loosest, n, n),
      validate_bounds(problem.upper, "upper", infinity, loosest, n, n),
      validate_bounds(problem.prefix_min, "prefix_min", -infinity, infinity, n - 1, n),
      validate_bounds(problem.prefix_max, "prefix_max", infinity, infinity, n - 1, n)};
  for (std::size_t i = 0; i < n; ++i) {
    read_ahead_of(&problem.costs[i]);
    const CostRules rules(problem, i);
    visit_inline([&](const auto& w) { cost_types::validate(w, rules); }, problem.costs[i]);
  }
  return moderate;
}

}  // namespace detail

void validate(const Problem& problem) {
  const detail::DefaultFloatingPoint mode;
  detail::validated(problem);
}

}  // namespace ladder
