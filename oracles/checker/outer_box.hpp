// Refutes most wrong answers in doubles, on a box that holds every feasible point within reach.
#pragma once

#include "oracles/checker/search.hpp"
#include "oracles/verifier/verifier.hpp"

namespace ladder::detail {

/// `infeasible` if the box is empty, `not_optimal` if one exchange pays at every point of it, and
/// otherwise `undecided`. Throws Undecided.
template <class N>
Cause refute_on_outer_box(Verifier<N>& verifier);

}  // namespace ladder::detail
