// Two doubles in one register, which every 64-bit processor has.
#pragma once

#include <cstdint>

namespace ladder::detail {

using Lanes = double __attribute__((vector_size(16)));
/// What comparing lanes gives: -1 where it holds, and 0 where it does not.
using LaneBits = std::int64_t __attribute__((vector_size(16)));

}  // namespace ladder::detail
