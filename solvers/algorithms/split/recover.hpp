// `split` finishes the answers of the solvers that keep their sums in two doubles.
#pragma once

#include "ladder/solve.hpp"
#include "solvers/constraints/bounds.hpp"

namespace ladder::detail {

/// Makes each variable of an x that is within `radius` of an optimum right at its own scale. Blocks
/// still end on their bounds afterwards, and corners still lie on x.
void refine_solution(const Problem& problem, const Bounds& bounds, double radius,
                     Solution& solution);

/// Refines x if a variable is so small beside the largest sum that those 106 bits may not have
/// reached all of its own, if a small one is left with the rounding of large ones, or if a penalty
/// price makes the last bits count.
void recover_small_variables(const Problem& problem, const Bounds& bounds, Solution& solution);

/// Refines x if the problem has a Restatement. Only `tight` bounds can conflict.
void refine_if_restated(const Problem& problem, const Bounds& bounds, bool tight,
                        Solution& solution);

}  // namespace ladder::detail
