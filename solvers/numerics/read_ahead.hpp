// The processor's own prefetching stops at the end of each page, and a caller's arrays have small
// ones. So a long pass that waits on memory asks for it early.
#pragma once

#include <cstdint>

namespace ladder::detail {

/// Has no effect but on speed, even at the end of an array. Always inlined, since code for several
/// instruction sets calls it.
[[gnu::always_inline]] inline void read_ahead_of(const void* place) {
  constexpr std::uintptr_t lead = 3072;
  // A pointer itself may not go past the end.
  // NOLINTNEXTLINE(performance-no-int-to-ptr)
  __builtin_prefetch(reinterpret_cast<const void*>(reinterpret_cast<std::uintptr_t>(place) + lead));
}

}  // namespace ladder::detail
