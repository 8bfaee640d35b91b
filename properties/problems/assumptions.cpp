#include "properties/problems/assumptions.hpp"

#include <algorithm>
#include <cmath>

#include "ladder/check.hpp"
#include "ladder/error.hpp"
#include "oracles/problems/pieces.hpp"
#include "properties/problems/numbers.hpp"

namespace ladder::detail {
namespace assuming {
namespace {

template <class Test>
bool every_parameter(const Problem& problem, const Test& test) {
  bool holds = true;
  for (const Cost& cost : problem.costs) {
    for_each_parameter(cost, [&](double value, Role role) { holds = holds && test(value, role); });
  }
  return holds;
}

bool is_curved(double value, Role role) {
  if (role == Role::exponent) return value != 0 && value != 1;
  return value != 0 || (role != Role::coefficient && role != Role::rate);
}

bool is_not_linear(double value, Role role) {
  return role == Role::slope ? value == 0 : role != Role::exponent || value != 1;
}

bool sets_curvature(const Cost& cost, Role role) {
  return role == Role::amount ? has_width(cost) : role != Role::slope;
}

/// The first parameter of a cost that plays this role.
double first_in_role(const Cost& cost, Role wanted) {
  std::optional<double> first;
  for_each_parameter(cost, [&](double value, Role role) {
    if (role == wanted && !first) first = value;
  });
  return first.value_or(0);
}

bool has_uniform_curvature(const Problem& problem) {
  const Cost& first = problem.costs.front();
  const auto same_type = [&](const Cost& cost) { return cost.index() == first.index(); };
  return std::ranges::all_of(problem.costs, same_type) &&
         every_parameter(problem, [&](double value, Role role) {
           return !sets_curvature(first, role) || value == first_in_role(first, role);
         });
}

bool is_bounded(const Problem& problem, bool on_both_sides) {
  const auto complete = [](const std::vector<double>& bounds) {
    return std::ranges::all_of(bounds, [](double bound) { return std::isfinite(bound); });
  };
  const bool below = complete(problem.prefix_min);
  const bool above = complete(problem.prefix_max);
  return complete(problem.lower) && complete(problem.upper) &&
         complete({problem.total_min(), problem.total_max()}) &&
         (on_both_sides ? below && above : below || above);
}

bool is_nonnegative(const Problem& problem) {
  bool holds = std::ranges::all_of(problem.lower, [](double bound) { return bound >= 0; });
  for_each_bound(problem,
                 [&](double bound) { holds = holds && (bound >= 0 || std::isinf(bound)); });
  return holds;
}

/// Without linear terms the slope is 2 a x, which must not fall at a break.
void bend_away_from_zero(std::vector<Piece>& pieces) {
  for (std::size_t j = 1; j < pieces.size(); ++j) {
    const Piece& before = pieces[j - 1];
    if (before.end > 0) pieces[j].a = std::max(pieces[j].a, before.a);
    if (before.end < 0) pieces[j].a = std::min(pieces[j].a, before.a);
  }
}

}  // namespace
}  // namespace assuming

Assumptions assumptions_of(const Filter& filter) {
  const auto has = [&](std::size_t index) {
    return std::ranges::find(filter.assume, assumption_names.at(index)) != filter.assume.end();
  };
  return {has(0), has(1), has(2), has(3), has(4), has(5), has(6)};
}

bool is_exactly_feasible(const Problem& problem) {
  try {
    return explain_infeasibility(to_exact(problem)).empty();
  } catch (const Error&) {
    return false;  // an invalid problem has no feasible point
  }
}

bool has_uniform_bounds(const Problem& problem) {
  const auto uniform = [](const std::vector<double>& bounds) {
    return std::ranges::adjacent_find(bounds, std::not_equal_to{}) == bounds.end();
  };
  return uniform(problem.lower) && uniform(problem.upper) && uniform(problem.prefix_min) &&
         uniform(problem.prefix_max) && problem.total_max() >= problem.prefix_min_at(0) &&
         problem.total_min() <= problem.prefix_max_at(0);
}

bool meets_assumptions(const Filter& filter, const Problem& problem) {
  using namespace assuming;
  const Assumptions assumed = assumptions_of(filter);
  return (!assumed.bounded || is_bounded(problem, filter.two_sided)) &&
         (!assumed.strictly_convex || every_parameter(problem, is_curved)) &&
         (!assumed.no_linear_term || every_parameter(problem, is_not_linear)) &&
         (!assumed.nonnegative || is_nonnegative(problem)) &&
         (!assumed.uniform_bounds || has_uniform_bounds(problem)) &&
         (!assumed.uniform_curvature || has_uniform_curvature(problem)) &&
         (!assumed.feasible || is_exactly_feasible(problem));
}

void conform_costs(Problem& problem, const Assumptions& assumed) {
  if (!assumed.no_linear_term && !assumed.uniform_curvature) return;
  const Cost first = problem.costs.front();
  for (Cost& cost : problem.costs) {
    const bool follows = assumed.uniform_curvature && cost.index() == first.index();
    for_each_parameter(cost, [&](double& value, Role role) {
      if (assumed.no_linear_term && role == Role::slope) value = 0;
      if (follows && assuming::sets_curvature(first, role)) {
        value = assuming::first_in_role(first, role);
      }
    });
    if (auto* w = std::get_if<Piecewise>(&cost)) {
      if (assumed.no_linear_term) assuming::bend_away_from_zero(w->pieces);
      restore_convexity(w->pieces);
    }
  }
}

}  // namespace ladder::detail
