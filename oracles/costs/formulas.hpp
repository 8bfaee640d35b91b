// The value and the slope of any cost, in the Rough or the Precise arithmetic. The costs are valid
// and not callables, and every point read is in the cost's domain.
#pragma once

#include "oracles/costs/types.hpp"

namespace ladder::detail {

/// w(x)
template <class Lift, class N>
CostTerms<Lift> value_terms(Lift& lift, const BasicCost<N>& cost, const typename Lift::Plain& x) {
  return std::visit([&](const auto& c) { return exact_types::value(lift, c, x); }, cost);
}

/// The slope of w on one side of x; for an integer variable, over the unit step to that side.
template <class Lift, class N>
CostTerms<Lift> slope_terms(Lift& lift, const BasicCost<N>& cost, const typename Lift::Plain& x,
                            Side side, bool integer) {
  return std::visit(
      [&](const auto& c) {
        return integer ? exact_types::step(lift, c, x, side) : exact_types::slope(lift, c, x, side);
      },
      cost);
}

}  // namespace ladder::detail
