// A point y, held as the answer x plus offsets. Both are then nearly always doubles, though y is
// not.
#pragma once

#include <span>
#include <vector>

#include "oracles/numbers/arithmetic/filter.hpp"

namespace ladder::detail {

/// y - x
using Offsets = std::vector<Number>;

/// Either list may be empty, for zeros.
template <class N>
struct OffsetPoint {
  std::span<const N> x;
  std::span<const N> offsets;

  [[nodiscard]] const N& base(std::size_t i) const { return x.empty() ? zero : x[i]; }
  [[nodiscard]] const N& offset(std::size_t i) const { return offsets.empty() ? zero : offsets[i]; }

  /// Variable i of y.
  template <class Lift>
  typename Lift::Plain operator()(Lift& lift, std::size_t i) const {
    return lift(base(i)) + lift(offset(i));
  }

  static inline const N zero{};
};

}  // namespace ladder::detail
