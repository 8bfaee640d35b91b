#pragma once

#include <vector>

#include "properties/property.hpp"

namespace ladder::detail {

/// The theorems that a floating-point solver must obey. The rest are theorem_properties().
std::vector<SolverProperty> solver_theorem_properties();

}  // namespace ladder::detail
