// Rough slopes for allowances and classes, kept apart from the solvers that they help to judge.
#pragma once

#include "ladder/problem.hpp"

namespace ladder::detail {

struct RoughSlope {
  long double value = 0;
  long double size = 0;  ///< |curved term| + |b|
};

/// The slope on the right of x. Infinite or NaN at a barrier and past the range of a long double.
RoughSlope rough_slope(const Cost& cost, long double x);

/// At least |w(x)|, but for rounding. Likewise infinite or NaN where it is not known.
long double rough_cost_size(const Cost& cost, double x);

}  // namespace ladder::detail
