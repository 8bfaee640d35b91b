// Numbers that mean exactly what was typed, and problems made of them. Link ladder::oracles.
#pragma once

#include <bit>
#include <cmath>
#include <compare>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

#include "ladder/error.hpp"
#include "ladder/problem.hpp"

namespace ladder {

namespace detail {
struct NumberAccess;
}

/// An exact rational or an infinity, with its nearest double at hand. Doubles, and decimals of up
/// to 18 digits in their normal range, need no allocation.
class Number {
 public:
  Number() = default;
  /// Exactly this double. Throws Error for NaN.
  Number(double value)  // NOLINT(google-explicit-constructor)
                        // -0 becomes 0 by its bits, since a caller may flush subnormals to zero.
      : nearest_(std::bit_cast<std::uint64_t>(value) << 1U == 0 ? 0 : value) {
    if (std::isnan(value)) refuse_nan();
  }
  Number(const Number& other) : nearest_(other.nearest_), word_(other.word_) {
    if (is_shared()) retain();
  }
  Number(Number&& other) noexcept
      : nearest_(other.nearest_), word_(std::exchange(other.word_, 0)) {}
  Number& operator=(Number other) noexcept {
    nearest_ = other.nearest_;
    std::swap(word_, other.word_);
    return *this;
  }
  ~Number() {
    if (is_shared()) release(word_);
  }

  /// Reads "-1.5e3", "7/3", "inf" or "-inf". Throws Error, also past the limits on digits and
  /// exponent.
  static Number parse(std::string_view text);

  /// Rounded to nearest, ties to even; infinite or zero past the range of a double.
  [[nodiscard]] double nearest() const { return nearest_; }
  /// Whether nearest() is the value itself.
  [[nodiscard]] bool is_double() const { return word_ == 0; }
  [[nodiscard]] bool is_finite() const {
    return !is_double() || (nearest_ > -infinity && nearest_ < infinity);
  }
  [[nodiscard]] bool is_integer() const;
  [[nodiscard]] Number floor() const;
  [[nodiscard]] Number ceil() const;

  /// "7/3", "2" or "inf", in lowest terms.
  [[nodiscard]] std::string fraction() const;
  /// The exact decimal if it is short, else the shorter of it and the fraction. parse() reads it.
  [[nodiscard]] std::string text() const;

  Number operator-() const {
    if (is_shared()) return negated_rational();
    Number negative = *this;
    negative.nearest_ = 0 - nearest_;
    return negative;
  }
  /// Exact, for finite numbers.
  friend Number operator+(const Number& a, const Number& b);
  friend Number operator-(const Number& a, const Number& b) { return a + -b; }
  friend Number operator*(const Number& a, const Number& b);

  friend std::strong_ordering operator<=>(const Number& a, const Number& b) {
    // Rounding never reverses an order.
    if (a.nearest_ < b.nearest_) return std::strong_ordering::less;
    if (a.nearest_ > b.nearest_) return std::strong_ordering::greater;
    return a.word_ == b.word_ ? std::strong_ordering::equal : order_of_near(a, b);
  }
  friend bool operator==(const Number& a, const Number& b) {
    return a.nearest_ == b.nearest_ && (a.word_ == b.word_ || order_of_near(a, b) == 0);
  }

 private:
  friend struct detail::NumberAccess;
  struct Other;

  [[nodiscard]] bool is_shared() const { return word_ != 0 && word_ % 2 == 0; }
  void retain() const;
  static void release(std::uint64_t word);
  [[nodiscard]] Number negated_rational() const;
  static std::strong_ordering order_of_near(const Number& a, const Number& b);
  [[noreturn]] static void refuse_nan();

  // Never -0, unless the value is negative.
  double nearest_ = 0;
  // 0 if nearest_ is the value, and always then. If odd, half of it is the digits of a decimal,
  // whose sign and exponent follow from nearest_. Otherwise the address of a shared Other.
  std::uint64_t word_ = 0;
};

using ExactCost = BasicCost<Number>;
using ExactTotalRange = BasicTotalRange<Number>;
using ExactProblem = BasicProblem<Number>;
using ExactAnswer = BasicAnswer<Number>;

/// The same doubles, as exact numbers.
ExactProblem to_exact(const Problem& problem);
ExactAnswer to_exact(const Answer& answer);

/// What a floating-point solver is given: the nearest doubles, after the bounds of an integer
/// problem are rounded inward. Throws Error where a double cannot stand in for a number.
Problem to_doubles(const ExactProblem& problem);

/// Throws Error, naming the field and the variable, for a problem that is malformed or not convex.
void validate(const ExactProblem& problem);

}  // namespace ladder
