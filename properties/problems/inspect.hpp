// Questions about a problem whose lists of bounds are written out.
#pragma once

#include <cstddef>
#include <cstdint>
#include <vector>

#include "ladder/problem.hpp"

namespace ladder::detail {

/// Whether the problem is well formed and exactly convex.
bool is_valid(const Problem& problem);

/// Whether a cost is defined and convex on a range.
bool is_valid_on(const Cost& cost, double lower, double upper, bool integer);

/// The variables whose slope e^(k x) may pass 10^(10^16), or its inverse, at a feasible point. No
/// floating-point format orders two such slopes, and our solvers refuse to, so generated and shrunk
/// problems have at most one.
std::vector<std::size_t> saturating_variables(const Problem& problem, double limit = 3e16);

/// Whether the optimum may take too many digits for a certificate, so that no answer can be judged.
bool may_have_unwritable_optimum(const Problem& problem);

/// Varies with the bounds and the costs, and is the same on every machine.
std::uint64_t fingerprint(const Problem& problem);

struct ReachableSum {
  double low = 0;
  double high = 0;
};

/// Entry k holds the values of x[0] + ... + x[k] that the bounds before prefix k allow, rounded.
std::vector<ReachableSum> reachable_sums(const Problem& problem);

/// A point that follows `wish` as far as the bounds let it; feasible up to rounding if any is.
std::vector<double> point_near(const Problem& problem, std::vector<double> wish);

/// The survey's B: the total less the lower bounds, rounded.
double amount_to_allocate(const Problem& problem);

}  // namespace ladder::detail
