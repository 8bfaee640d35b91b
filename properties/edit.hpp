// Changes to a problem that the generators, the shrinker and the transformations share. Apart from
// written_out(), all of them need every list of bounds to be written out.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "ladder/problem.hpp"

namespace ladder::detail {

/// With n variable bounds and n - 1 prefix bounds. An n-th stays only if it excludes the total.
Problem written_out(Problem problem);

/// Whether the problem is well formed and exactly convex.
bool is_valid(const Problem& problem);

/// The variables whose slope e^(k x) may pass 10^(10^16), or its inverse, at a feasible point. No
/// floating-point format orders two such slopes, and our solvers refuse to, so generated and shrunk
/// problems have at most one.
std::vector<std::size_t> saturating_variables(const Problem& problem);

/// Varies with the bounds and the costs, and is the same on every machine.
std::uint64_t fingerprint(const Problem& problem);

struct ReachableSum {
  double low = 0;
  double high = 0;
};

/// Entry k holds the values of x[0] + ... + x[k] that the bounds before prefix k allow, rounded.
std::vector<ReachableSum> reachable_sums(const Problem& problem);

// The changes below round where they must, and return whether they were exact.

/// Multiplies x by `amounts` and the objective by `costs`, which are positive.
bool rescale(Problem& problem, double amounts, double costs);

/// Replaces x[i] by x[i] + offset, for a cost that can follow it.
bool shift_variable(Problem& problem, std::size_t i, double offset);

/// Adds slope * x to every cost.
bool add_linear_term(Problem& problem, double slope);

/// Reverses the order of the variables, so that prefix bounds change sides.
bool reverse_variables(Problem& problem);

/// Adds `amount` to the total and to the bounds on prefix `first` and those after it.
bool shift_sums(Problem& problem, std::size_t first, double amount);

/// Inserts a variable before variable i, or last, with no bound on the prefix that it adds.
void insert_variable(Problem& problem, std::size_t i, const Cost& cost, double lower, double upper);

/// Removes variables [begin, end), as if their values were zero. Some variable must remain.
void erase_variables(Problem& problem, std::size_t begin, std::size_t end);

}  // namespace ladder::detail
