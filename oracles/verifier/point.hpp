// A point y, held as the answer x plus offsets. Both are then nearly always doubles, though y is not.
#pragma once

#include <span>
#include <vector>

#include "oracles/numbers/arithmetic/filter.hpp"

namespace ladder::detail {

/// y - x. An empty list stands for zeros.
using Offsets = std::vector<Number>;

template <class N>
struct OffsetPoint {
  std::span<const N> x;  ///< empty for zeros
  std::span<const Number> offsets;

  [[nodiscard]] const N& base(std::size_t i) const { return x.empty() ? zero<N> : x[i]; }
  [[nodiscard]] const Number& offset(std::size_t i) const {
    return offsets.empty() ? zero<Number> : offsets[i];
  }

  /// Variable i of y.
  template <class Lift>
  typename Lift::Plain operator()(Lift& lift, std::size_t i) const {
    return lift(base(i)) + lift(offset(i));
  }

  template <class Kind>
  static inline const Kind zero{};
};

}  // namespace ladder::detail
