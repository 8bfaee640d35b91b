// For loops over an answer. Whether a variable is on a bound follows no pattern, and a branch on
// that costs more than all the arithmetic beside it.
#pragma once

#include <bit>
#include <cstdint>

namespace ladder::detail {

/// `&&` and `||` that read both sides.
inline bool both_of(bool a, bool b) { return (static_cast<int>(a) & static_cast<int>(b)) != 0; }
inline bool either_of(bool a, bool b) { return (static_cast<int>(a) | static_cast<int>(b)) != 0; }

/// `condition ? a : b`
template <class T>
T chosen_by(bool condition, T a, T b) {
  if constexpr (sizeof(T) == sizeof(std::uint64_t)) {
    const std::uint64_t mask = 0 - static_cast<std::uint64_t>(condition);
    return std::bit_cast<T>((std::bit_cast<std::uint64_t>(a) & mask) |
                            (std::bit_cast<std::uint64_t>(b) & ~mask));
  } else {
    return condition ? a : b;
  }
}

}  // namespace ladder::detail
