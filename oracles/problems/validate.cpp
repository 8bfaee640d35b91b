#include "oracles/problems/validate.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/floating_point.hpp"
#include "model/words.hpp"
#include "oracles/costs/types.hpp"
#include "oracles/numbers/scalar.hpp"

namespace ladder {
namespace detail {
namespace {

/// Whether a list needs no closer look.
template <class N>
bool is_finite_or(const std::vector<N>& bounds, double no_bound) {
  return std::ranges::all_of(bounds, [no_bound](const N& bound) {
    return std::isfinite(nearest_double(bound)) || nearest_double(bound) == no_bound;
  });
}

template <class N>
void validate_variables(const BasicProblem<N>& problem) {
  const bool plain_bounds =
      is_finite_or(problem.lower, -infinity) && is_finite_or(problem.upper, infinity) &&
      is_finite_or(problem.prefix_min, -infinity) && is_finite_or(problem.prefix_max, infinity);
  for (std::size_t i = 0; i < problem.size(); ++i) {
    const VariableRules<N> rules(problem, i);
    if (!plain_bounds) {
      rules.finite_or("lower", problem.lower_at(i), -infinity);
      rules.finite_or("upper", problem.upper_at(i), infinity);
      rules.finite_or("prefix_min", problem.prefix_min_at(i), -infinity);
      rules.finite_or("prefix_max", problem.prefix_max_at(i), infinity);
    }
    std::visit([&](const auto& c) { exact_types::validate(c, rules); }, problem.costs[i]);
  }
}

}  // namespace

void require_list_length(std::string_view field, std::size_t length, std::size_t wanted,
                         std::size_t variables) {
  if (length == wanted || length == variables) return;
  throw Error(ErrorCode::length_mismatch,
              fmt::format("\"{}\" has {} for {}; give {}", field, counted(length, "value"),
                          counted(variables, "variable"), wanted));
}

template <class N>
void validate_exactly(const BasicProblem<N>& problem) {
  const std::size_t n = problem.size();
  if (n == 0) throw Error(ErrorCode::invalid_value, "\"costs\" is empty; give one per variable");
  const auto empty_or_of_length = [n](const char* field, const auto& list, std::size_t wanted) {
    if (!list.empty()) require_list_length(field, list.size(), wanted, n);
  };
  empty_or_of_length("lower", problem.lower, n);
  empty_or_of_length("upper", problem.upper, n);
  empty_or_of_length("prefix_min", problem.prefix_min, n - 1);
  empty_or_of_length("prefix_max", problem.prefix_max, n - 1);
  if (std::isnan(nearest_double(problem.total_min())) ||
      std::isnan(nearest_double(problem.total_max()))) {
    throw Error(ErrorCode::not_a_number, "\"total\" is NaN; give a number in its place");
  }
  if (problem.total_min() == N{infinity} || problem.total_max() == N{-infinity}) {
    throw Error(ErrorCode::infinite_coefficient, "\"total\" is infinite; give a finite number");
  }
  validate_variables(problem);
}

template void validate_exactly(const Problem&);
template void validate_exactly(const ExactProblem&);

}  // namespace detail

void validate(const ExactProblem& problem) {
  const detail::DefaultFloatingPoint mode;
  detail::validate_exactly(problem);
}

}  // namespace ladder
