#pragma once

#include "ladder/number.hpp"

namespace ladder::detail {

/// validate() for either kind of number. A problem of doubles gets no allowance for rounding.
template <class N>
void validate_exactly(const BasicProblem<N>& problem);

}  // namespace ladder::detail
