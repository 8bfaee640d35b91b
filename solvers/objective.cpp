#include <cmath>

#include "ladder/solve.hpp"
#include "model/floating_point.hpp"
#include "solvers/costs/rules.hpp"
#include "solvers/costs/types.hpp"
#include "solvers/numerics/sum.hpp"

namespace ladder {

double objective(const Problem& problem, std::span<const double> x) {
  const detail::DefaultFloatingPoint mode;
  if (x.size() != problem.size()) {
    throw Error(ErrorCode::length_mismatch, "x must have one value for each variable");
  }
  detail::CompensatedSum sum;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const auto value_of = [&](const auto& w) {
      detail::require_value(w, i);
      return detail::cost_types::value(w, x[i]);
    };
    const double value = detail::visit_inline(value_of, problem.costs[i]);
    if (value == infinity) return infinity;
    sum.add(value);
  }
  // Compensation turns an overflow into NaN.
  const double compensated = sum.rounded + sum.lost;
  return std::isfinite(compensated) ? compensated : sum.rounded;
}

}  // namespace ladder
