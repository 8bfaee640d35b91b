// Exact fractions. Most that the checker and the oracles meet are short, and GMP spends more on
// allocating those than on arithmetic. So they are held inline, and GMP does the rest.
#pragma once

#include <boost/multiprecision/gmp.hpp>

#include <bit>
#include <compare>
#include <concepts>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>

#include "ladder/number.hpp"

namespace ladder::detail {

using Integer =
    boost::multiprecision::number<boost::multiprecision::gmp_int, boost::multiprecision::et_off>;
/// For calls into GMP and MPFR.
using GmpRational = boost::multiprecision::number<boost::multiprecision::gmp_rational,
                                                  boost::multiprecision::et_off>;

/// top / bottom * 2^twos, with top and bottom odd and coprime. It is short exactly when top is
/// below 2^127 in size and bottom below 2^64, so each value has one form, and every double is
/// short.
class Rational {
 public:
  struct Rounded {
    double nearest = 0;  ///< ties to even; infinite or zero past the range of a double
    bool exact = false;
  };

  Rational() = default;
  template <std::integral Whole>
  Rational(Whole value)  // NOLINT(google-explicit-constructor)
      : Rational(static_cast<Signed>(value), 1, 0) {}
  Rational(const Integer& value);  // NOLINT(google-explicit-constructor)
  explicit Rational(const GmpRational& value);
  /// For a finite double.
  static Rational of_double(double value);

  [[nodiscard]] GmpRational gmp() const;
  [[nodiscard]] Rounded rounded() const;
  /// For an integer that fits.
  [[nodiscard]] std::int64_t to_int64() const;
  /// "7/3" or "2".
  [[nodiscard]] std::string str() const { return gmp().str(); }

  [[nodiscard]] int sign() const { return top_ > 0 ? 1 : top_ < 0 ? -1 : 0; }
  [[nodiscard]] bool is_zero() const { return top_ == 0; }
  [[nodiscard]] bool is_integer() const { return twos_ >= 0 && is_dyadic(); }
  /// The lengths of the two parts in lowest terms.
  [[nodiscard]] std::size_t numerator_bits() const;
  [[nodiscard]] std::size_t denominator_bits() const;

  /// Negative, zero or positive, as this is below, at or above the other.
  [[nodiscard]] int compare(const Rational& other) const {
    const int by_sign = sign() - other.sign();
    return by_sign != 0 || is_zero() ? by_sign : sign() * compare_sizes(other);
  }
  friend std::strong_ordering operator<=>(const Rational& a, const Rational& b) {
    return a.compare(b) <=> 0;
  }
  friend bool operator==(const Rational& a, const Rational& b) {
    return a.top_ == b.top_ && a.bottom_ == b.bottom_ && a.twos_ == b.twos_ &&
           (a.limbs_ == b.limbs_ || a.has_limbs_of(b));
  }

  friend Rational operator-(Rational a) {
    a.top_ = -a.top_;
    return a;
  }
  friend Rational abs(const Rational& a) { return a.top_ < 0 ? -a : a; }
  friend Rational operator+(const Rational& a, const Rational& b) { return sum(a, b, 1); }
  friend Rational operator-(const Rational& a, const Rational& b) { return sum(a, b, -1); }
  friend Rational operator*(const Rational& a, const Rational& b) { return product(a, b); }
  /// Throws Error for a zero divisor.
  friend Rational operator/(const Rational& a, const Rational& b) { return a * b.inverse(); }
  Rational& operator+=(const Rational& other) { return *this = *this + other; }
  Rational& operator-=(const Rational& other) { return *this = *this - other; }
  Rational& operator*=(const Rational& other) { return *this = *this * other; }
  Rational& operator/=(const Rational& other) { return *this = *this / other; }

  /// This times 2^count.
  [[nodiscard]] Rational shifted(std::int64_t count) const {
    Rational result = *this;
    result.twos_ += is_zero() ? 0 : count;
    return result;
  }

  friend Rational floor_of(const Rational& value);
  friend Rational raised(const Rational& base, long exponent);

 private:
  __extension__ using Signed = __int128;
  __extension__ using Unsigned = unsigned __int128;
  class View;

  /// A short value. `top` may be even.
  Rational(Signed top, std::uint64_t bottom, std::int64_t twos) {
    if (top == 0) return;
    const auto low = static_cast<std::uint64_t>(top);
    const int even = low != 0 ? std::countr_zero(low)
                              : 64 + std::countr_zero(static_cast<std::uint64_t>(top >> 64));
    top_ = top >> even;
    bottom_ = bottom;
    twos_ = twos + even;
  }
  /// Any value, from coprime parts with `bottom` odd and positive. It spoils `top`.
  Rational(mpz_ptr top, mpz_srcptr bottom, std::int64_t twos);

  static Rational sum(const Rational& a, const Rational& b, int b_sign);
  static Rational long_sum(const Rational& a, const Rational& b, int b_sign);
  static Rational product(const Rational& a, const Rational& b);
  static Rational long_product(const Rational& a, const Rational& b);
  [[nodiscard]] Rational inverse() const;
  [[nodiscard]] int compare_sizes(const Rational& other) const;
  [[nodiscard]] int compare_long_sizes(const Rational& other) const;
  [[nodiscard]] bool has_limbs_of(const Rational& other) const;

  [[nodiscard]] bool is_short() const { return !limbs_; }
  [[nodiscard]] bool is_dyadic() const;
  [[nodiscard]] std::int64_t top_bits() const;
  [[nodiscard]] std::int64_t bottom_bits() const;

  Signed top_ = 0;            ///< of a long value, its sign times the count of its top's limbs
  std::uint64_t bottom_ = 1;  ///< of a long value, the count of its bottom's limbs
  std::int64_t twos_ = 0;
  /// Of a long value: those of the top, then those of the bottom.
  std::shared_ptr<const mp_limb_t[]> limbs_;  // NOLINT(*-avoid-c-arrays)
};

Rational floor_of(const Rational& value);
inline Rational ceil_of(const Rational& value) { return -floor_of(-value); }

/// Throws Error for a negative power of zero.
Rational raised(const Rational& base, long exponent);
/// The root of a positive number, if it is rational.
std::optional<Rational> exact_root(const Rational& value, unsigned long degree);

inline Integer numerator(const Rational& value) { return numerator(value.gmp()); }
inline Integer denominator(const Rational& value) { return denominator(value.gmp()); }

/// Throws Error for a zero denominator.
inline Rational ratio(const Rational& top, const Rational& bottom) { return top / bottom; }

/// Throws Error for an infinity.
Rational to_rational(const Number& number);
Number to_number(const Rational& value);

}  // namespace ladder::detail
