// Exact feasibility of a problem, in O(n) steps. No tolerance applies.
#pragma once

#include <string>

#include "ladder/number.hpp"

namespace ladder::detail {

/// Names the bounds of a valid problem that conflict; empty when it is feasible.
template <class N>
std::string find_conflict(const BasicProblem<N>& problem);

}  // namespace ladder::detail
