// The tolerance, and the allowances that the rule of docs/guarantee.md derives from it.
#pragma once

#include <cmath>
#include <utility>

#include "ladder/number.hpp"

namespace ladder::detail {

/// How far from an optimum an answer may be.
struct Tolerance {
  Tolerance(Number share = {}, Number amount = {})  // NOLINT(google-explicit-constructor)
      : relative(std::move(share)), absolute(std::move(amount)) {}
  friend bool operator==(const Tolerance&, const Tolerance&) = default;

  Number relative;  ///< tau
  Number absolute;  ///< in the units of x
};

/// Throws Error unless 0 <= relative < 1, and absolute is finite and not negative.
void validate_tolerance(const Tolerance& tolerance);

/// Each formula takes an arithmetic of filter.hpp, and a size in it.
struct Allowances : Tolerance {
  explicit Allowances(const Tolerance& tolerance);

  /// allow(s) = min(tau s, max(sqrt(tau), tau s / 32))
  template <class Lift, class Size>
  Size allow(Lift& lift, const Size& size) const {
    const Size share = lift(relative) * size;
    return lift.smaller(share, lift.larger(Size(lift(root)), Size(lift(1.0 / 32) * share)));
  }

  /// How far a slope with these two terms may be off.
  template <class Lift, class Curved, class Straight>
  Curved of_slope(Lift& lift, const Curved& curved, const Straight& straight) const {
    using std::abs;
    return allow(lift, abs(curved + straight)) + lift(rounding) * (abs(curved) + abs(straight));
  }

  Number root;      ///< sqrt(tau), rounded down to a multiple of 2^-200
  Number rounding;  ///< min(tau, 2^-48), as a share of a number
};

}  // namespace ladder::detail
