// A value or a slope of a cost, in the Rough or the Precise arithmetic.
#pragma once

#include "oracles/numbers/arithmetic/filter.hpp"

namespace ladder::detail {

/// curved + plain, or an infinity. In a slope, `plain` is the straight term b.
template <class Lift>
struct CostTerms {
  typename Lift::Real curved{};
  typename Lift::Plain plain{};
  int infinite = 0;  ///< the sign of the infinity, if it is one

  [[nodiscard]] typename Lift::Real sum() const { return curved + plain; }
};

/// Whether a < b. Infinities of one sign are equal. Throws Undecided.
inline bool is_less(const CostTerms<Precise>& a, const CostTerms<Precise>& b) {
  if (a.infinite != 0 || b.infinite != 0) return a.infinite < b.infinite;
  return (a.sum() - b.sum()).sign() < 0;
}

}  // namespace ladder::detail
