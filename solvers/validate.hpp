// The parts of validate() without which a problem cannot even be read. Both throw Error.
#pragma once

#include <cstddef>

#include "ladder/problem.hpp"

namespace ladder::detail {

void require_variables(const Problem& problem);

/// The last piece of a piecewise cost is endless, and a custom cost has its callables.
void require_complete(const Cost& cost, std::size_t index);

}  // namespace ladder::detail
