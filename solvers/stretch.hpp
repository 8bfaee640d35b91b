// Straight stretches of string, and the comparison of their slopes.
#pragma once

#include <cmath>
#include <limits>
#include <span>

#include "solvers/sum.hpp"

namespace ladder::detail {

struct Stretch {
  Sum rise;  ///< a sum of amounts
  Sum run;   ///< a sum of weights, above zero
};

/// Whether a.rise * b.run > b.rise * a.run, without rounding the products.
bool is_exactly_steeper(const Stretch& a, const Stretch& b);

/// The same, in plain doubles unless the two are nearly collinear or a product is out of range.
inline bool is_steeper(const Stretch& a, const Stretch& b) {
  const double left = a.rise.value() * b.run.value();
  const double right = b.rise.value() * a.run.value();
  const double doubt =
      4 * roundoff * (std::abs(left) + std::abs(right)) + std::numeric_limits<double>::min();
  return std::abs(left - right) > doubt ? left > right : is_exactly_steeper(a, b);
}

/// Replaces the weights along a stretch by their shares of its rise.
inline void share_by_weight(const Stretch& stretch, std::span<double> weights) {
  const double rise = stretch.rise.value();
  const double run = stretch.run.value();
  const double slope = rise / run;
  if (weights.size() > 1 && std::isnormal(slope)) {
    for (double& weight : weights) weight *= slope;
  } else {
    for (double& weight : weights) weight = weight / run * rise;
  }
}

}  // namespace ladder::detail
