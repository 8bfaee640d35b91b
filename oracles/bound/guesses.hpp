// Slopes of the costs and their inverses, in plain doubles. They guide the choice of levels and of
// tangents; an error here can weaken the bound, but cannot make it false.
#pragma once

#include <cmath>
#include <variant>

#include "oracles/bound/limits.hpp"
#include "oracles/costs/amounts.hpp"
#include "oracles/costs/types.hpp"

namespace ladder::detail::dual {

using exact_types::GuessedSlope;

/// The slope to the right of y; for an integer variable, over the step to y + 1.
template <class N>
GuessedSlope guessed_slope(const BasicCost<N>& cost, double y, bool integer) {
  return std::visit(
      [&](const auto& c) {
        return integer ? exact_types::guess_step(c, y) : exact_types::guess_slope(c, y);
      },
      cost);
}

/// The least y in the range that minimises w(y) - level y.
template <class N>
double guessed_amount(const BasicCost<N>& cost, double level, Range<double> range, bool integer) {
  const auto amount = amounts::amount_at<double>(cost, N{range.low}, Side::below,
                                                 [level](double b) { return level - b; });
  double y = amount.past + nearest_double(amount.origin);
  if (!(y > range.low)) return range.low;
  if (y >= range.high) return range.high;
  if (!integer) return y;
  y = std::floor(y);
  return guessed_slope(cost, y, true).sum() < level ? y + 1 : y;
}

}  // namespace ladder::detail::dual
