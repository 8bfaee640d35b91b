// The quick guess at y, which serves most answers that are right but for rounding.
#pragma once

#include "oracles/verifier/point.hpp"

namespace ladder::detail {

/// Puts x on the bounds, kinks and sums that it meets but for rounding, and lets the largest free
/// variable of each block take the residual exactly. Integers are rounded. The result does not
/// depend on the tolerance, and need not be feasible.
template <class N>
std::vector<N> snapped(const BasicProblem<N>& problem, std::span<const N> x);

}  // namespace ladder::detail
