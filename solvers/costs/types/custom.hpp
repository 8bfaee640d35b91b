#pragma once

#include <bit>
#include <numeric>

#include "solvers/costs/types/parts.hpp"

namespace ladder::detail::cost_types {

inline double called(const std::function<double(double)>& function, double x) {
  const double result = function(x);
  if (std::isnan(result)) {
    throw Error(ErrorCode::not_a_number, "a custom cost returned NaN at x = " + std::to_string(x) +
                                             "; bound the variable to where its cost is defined");
  }
  return result;
}

inline void validate(const Custom& /*w*/, const CostRules& rules) { rules.complete(); }

inline double value(const Custom& w, double x) { return called(w->value, x); }

inline Level slope(const Custom& w, double x, SlopeSide side) {
  return called(w->slope, side == SlopeSide::left ? std::nextafter(x, -infinity) : x);
}

inline Level step_slope(const Custom& w, double x, double step) {
  const double next = x + step;
  // The difference of two values cancels; convexity says where the truth lies.
  const double mean = (called(w->value, next) - called(w->value, x)) / step;
  const Level least = slope(w, x, SlopeSide::right);
  const Level most = slope(w, std::max(next, std::nextafter(x, infinity)), SlopeSide::left);
  return std::isnan(mean) ? least : std::max(least, std::min(Level(mean), most));
}

/// Halves the count of doubles between two, so a search at any scale takes about 64 steps.
inline double middle_double(double low, double high) {
  if (low < 0 && high > 0) return 0;
  const auto rank = [](double x) { return std::bit_cast<std::uint64_t>(std::abs(x)); };
  const auto size = std::bit_cast<double>(std::midpoint(rank(low), rank(high)));
  return low < 0 ? -size : size;
}

inline double amount(const Custom& w, Level level, double least, double most) {
  if (slope(w, least, SlopeSide::right) > level) return least;
  while (true) {
    const double middle = middle_double(least, most);
    if (middle <= least || middle >= most) return most;
    (slope(w, middle, SlopeSide::right) > level ? most : least) = middle;
  }
}

inline bool is_smooth_on(const Custom& /*w*/, double /*lower*/, double /*upper*/) {
  // Callables cannot be inspected, and the answer is right either way.
  return true;
}
inline bool is_curved(const Custom& /*w*/) { return false; }
inline double distance_to_break(const Custom& /*w*/, double /*x*/) { return infinity; }
inline double growth_exponent(const Custom& /*w*/, double /*x*/) { return 0; }
inline Curve curve(const Custom& /*w*/) { return {}; }
inline KernelRow kernel_row(const Custom& /*w*/, double /*lower*/) { return {}; }

inline Asymptote asymptote(const Custom& /*w*/, double /*sign*/) { return {}; }

}  // namespace ladder::detail::cost_types
