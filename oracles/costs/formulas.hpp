// The value and the slope of each cost type, in the Rough or the Precise arithmetic. The costs are
// valid and not callables, and every point read is in the cost's domain.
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

/// w(x)
template <class Lift, class N>
CostTerms<Lift> value_terms(Lift& lift, const BasicCost<N>& cost, const typename Lift::Plain& x);

/// The slope of w on one side of x; for an integer variable, over the unit step to that side.
template <class Lift, class N>
CostTerms<Lift> slope_terms(Lift& lift, const BasicCost<N>& cost, const typename Lift::Plain& x,
                            Side side, bool integer);

/// Whether a < b. Infinities of one sign are equal. Throws Undecided.
bool is_less(const CostTerms<Precise>& a, const CostTerms<Precise>& b);

}  // namespace ladder::detail
