// Interval arithmetic in doubles: the fast filter in front of the exact arithmetic.
#pragma once

#include <algorithm>
#include <cmath>
#include <limits>

#include "oracles/numbers/scalar.hpp"

namespace ladder::detail {

/// A finite real number within `radius` of `middle`. After an overflow the radius is infinite or
/// NaN, and nothing is known.
struct Interval {
  double middle = 0;
  double radius = 0;

  /// Covers the few roundings made while a radius is itself computed.
  static constexpr double inflation = 1 + 0x1p-48;

  /// A result that was rounded to nearest once, from operands that put it off by up to `carried`.
  static Interval rounded(double result, double carried = 0) {
    const double underflow = std::numeric_limits<double>::min();
    return {result, (carried + std::abs(result) * 0x1p-53) * inflation + underflow};
  }

  [[nodiscard]] bool is_zero() const { return middle == 0 && radius == 0; }
  /// Whether the number has the sign of `middle`.
  [[nodiscard]] bool has_known_sign() const { return std::abs(middle) > radius || is_zero(); }

  [[nodiscard]] double high() const {
    if (radius == 0) return middle;
    const double end = middle + rounded(middle, radius).radius;
    return std::isnan(end) ? infinity : end;
  }
  [[nodiscard]] double low() const { return -Interval{-middle, radius}.high(); }
};

inline constexpr Interval any_number{0, infinity};

inline Interval operator-(Interval a) { return {-a.middle, a.radius}; }
inline Interval abs(Interval a) { return {std::abs(a.middle), a.radius}; }

/// An exact sum stays exact, so that integers can be seen to meet their bounds.
inline Interval operator+(Interval a, Interval b) {
  const double error = std::abs(sum_error(a.middle, b.middle));
  return {a.middle + b.middle, (a.radius + b.radius + error) * Interval::inflation};
}
inline Interval operator-(Interval a, Interval b) { return a + -b; }

inline Interval operator*(Interval a, Interval b) {
  if (a.is_zero() || b.is_zero()) return {};
  const double carried = std::abs(a.middle) * b.radius + a.radius * (std::abs(b.middle) + b.radius);
  return Interval::rounded(a.middle * b.middle, carried);
}

/// The lesser one adds to the radius only what reaches past the gap. Halving covers its rounding.
inline Interval larger_of(Interval a, Interval b) {
  if (!std::isfinite(a.radius + b.radius)) return any_number;
  const double middle = std::max(a.middle, b.middle);
  const double radius =
      std::max(a.radius - (middle - a.middle) / 2, b.radius - (middle - b.middle) / 2);
  return {middle, radius * Interval::inflation};
}

/// A compensated sum, whose width does not grow with the roundings of the additions.
class IntervalSum {
 public:
  explicit IntervalSum(Interval first = {}) : sum_(first.middle), errors_{0, first.radius} {}

  void add(Interval term) {
    errors_ = errors_ + Interval{sum_error(sum_, term.middle), term.radius};
    sum_ += term.middle;
  }
  [[nodiscard]] Interval value() const { return Interval{sum_} + errors_; }
  [[nodiscard]] Interval minus(Interval other) const { return (Interval{sum_} - other) + errors_; }

  /// Whether the sum is exactly rounded() + lost().
  [[nodiscard]] bool is_exact() const { return errors_.radius == 0; }
  [[nodiscard]] double rounded() const { return sum_; }
  [[nodiscard]] double lost() const { return errors_.middle; }

  /// A number with the sign of this sum less `other`, if both are exact, and otherwise NaN. Where
  /// the rounded sum is not `other`, it is further from it than its own rounding error.
  [[nodiscard]] double lead_over(Interval other) const {
    if (errors_.radius + other.radius != 0) return std::numeric_limits<double>::quiet_NaN();
    return ((sum_ + errors_.middle) - other.middle) + sum_error(sum_, errors_.middle);
  }

 private:
  double sum_ = 0;
  Interval errors_;
};

// These rest on MPFR's correctly rounded functions, not on the C library's.
Interval exponential(Interval exponent);
Interval logarithm(Interval argument);
Interval raised(Interval base, Interval exponent);

}  // namespace ladder::detail
