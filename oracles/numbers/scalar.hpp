// One vocabulary for the two kinds of exact number that a problem can hold: double and Number.
#pragma once

#include <cmath>
#include <span>
#include <vector>

#include "ladder/number.hpp"
#include "model/large_arrays.hpp"

namespace ladder::detail {

inline double nearest_double(double value) { return value; }
inline double nearest_double(const Number& value) { return value.nearest(); }

inline std::vector<double> nearest_doubles(std::span<const Number> values) {
  std::vector<double> nearest;
  reserve_large(nearest, values.size());
  for (const Number& value : values) nearest.push_back(value.nearest());
  return nearest;
}

/// The least double that is not below the value.
inline double double_at_least(const Number& value) {
  return value > value.nearest() ? std::nextafter(value.nearest(), infinity) : value.nearest();
}

inline bool is_finite_value(double value) { return std::isfinite(value); }
inline bool is_finite_value(const Number& value) { return value.is_finite(); }

inline double whole_below(double value) { return std::floor(value); }
inline Number whole_below(const Number& value) { return value.floor(); }

/// With ties to even.
inline double nearest_integer(double value) { return std::nearbyint(value); }
inline Number nearest_integer(const Number& value) {
  if (value.is_integer()) return value;
  const Number whole = (value + 0.5).floor();
  return whole - value == 0.5 && !(whole * 0.5).is_integer() ? whole - 1 : whole;
}

/// A lower bound as it acts: rounded up in an integer problem.
template <class N>
N inward_min(const BasicProblem<N>& problem, N bound) {
  if (problem.integer) return -whole_below(-bound);
  return bound;
}

/// An upper bound as it acts: rounded down in an integer problem.
template <class N>
N inward_max(const BasicProblem<N>& problem, N bound) {
  if (problem.integer) return whole_below(bound);
  return bound;
}

/// The exact a + b less its rounded value (Knuth's two-sum); NaN when the sum overflows.
inline double sum_error(double a, double b) {
  const double sum = a + b;
  const double b_part = sum - a;
  return (a - (sum - b_part)) + (b - b_part);
}

}  // namespace ladder::detail
