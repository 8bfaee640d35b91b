// A proved lower bound on the optimum, and how far an answer is above it. Link ladder::oracles.
#pragma once

#include <optional>
#include <vector>

#include "ladder/number.hpp"

namespace ladder {

struct OptimumBound {
  /// The cost of x, feasible or not: infinite on a barrier, and rounded if it is irrational or the
  /// problem is long. Empty unless x has one finite value in the domain of each cost.
  std::optional<Number> cost;
  /// No feasible point costs less. It is infinite only if none has a finite cost, and empty where
  /// nothing was proved, as for an unbounded problem. Its nearest() can be greater than it is.
  std::optional<Number> least;
  /// At least the cost of x less `least`. It can be negative only for an x that breaks a
  /// constraint. Empty without a cost or a finite `least`.
  std::optional<Number> gap;
};

/// Bounds the optimum by duality, as docs/bound.md describes. Any x will do, even an empty
/// one. Every field is empty if a cost is given as callables. Throws Error for a bad problem.
OptimumBound bound_optimum(const ExactProblem& problem, const std::vector<Number>& x);
OptimumBound bound_optimum(const Problem& problem, const std::vector<double>& x);

}  // namespace ladder
