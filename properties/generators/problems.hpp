#pragma once

#include <rapidcheck/Gen.h>

#include "ladder/properties.hpp"

namespace ladder::detail {

/// Valid problems that the filter admits, which shrink to others that it admits.
rc::Gen<Problem> problems(const Filter& filter = {});

}  // namespace ladder::detail
