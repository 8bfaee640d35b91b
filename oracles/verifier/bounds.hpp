// The bounds of a problem as they act: rounded inward, and within +-2^53, for integer variables.
#pragma once

#include <algorithm>

#include "model/facts.hpp"
#include "oracles/numbers/arithmetic/filter.hpp"

namespace ladder::detail {

template <class N>
N variable_bound(const BasicProblem<N>& problem, std::size_t i, Side side) {
  if (!problem.integer) return side == Side::below ? problem.lower_at(i) : problem.upper_at(i);
  return side == Side::below
             ? std::max(inward_min(problem, problem.lower_at(i)), N{-largest_integer})
             : std::min(inward_max(problem, problem.upper_at(i)), N{largest_integer});
}

template <class N>
N prefix_bound(const BasicProblem<N>& problem, std::size_t k, Side side) {
  return side == Side::below ? inward_min(problem, problem.prefix_min_at(k))
                             : inward_max(problem, problem.prefix_max_at(k));
}

/// The bound on the running sum that ends with variable k. The total bounds the last one too.
template <class N>
N sum_bound(const BasicProblem<N>& problem, std::size_t k, Side side) {
  if (k + 1 < problem.size()) return prefix_bound(problem, k, side);
  const BasicTotalRange<N> last = last_sum_range(problem);
  return side == Side::below ? inward_min(problem, last.low) : inward_max(problem, last.high);
}

}  // namespace ladder::detail
