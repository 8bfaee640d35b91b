#pragma once

#include <cstddef>
#include <string_view>

#include "ladder/number.hpp"

namespace ladder::detail {

/// validate() for either kind of number. A problem of doubles gets no allowance for rounding.
template <class N>
void validate_exactly(const BasicProblem<N>& problem);

/// Throws Error unless a list has `wanted` values, or one for each variable.
void require_list_length(std::string_view field, std::size_t length, std::size_t wanted,
                         std::size_t variables);

}  // namespace ladder::detail
