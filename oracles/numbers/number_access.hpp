// The inside of Number, for the files that implement it.
#pragma once

#include <atomic>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

#include "oracles/numbers/rational.hpp"

namespace ladder {

struct Number::Other {
  detail::Rational value;
  std::atomic<std::size_t> owners = 1;
};

namespace detail {

/// digits * 10^exponent
struct Decimal {
  std::int64_t digits = 0;
  std::int32_t exponent = 0;
};

struct NumberAccess {
  /// `typed` is its magnitude as text, if that is at hand.
  static Number make(Decimal decimal, std::string_view typed = {});
  static Number make(const Rational& value);

  /// Empty unless the number is held as a decimal, or is a double that fits in one.
  static std::optional<Decimal> decimal(const Number& number);
  static Rational rational(const Number& number);
  /// Null unless the number is held as a rational.
  static const Rational* held_rational(const Number& number);
};

/// whole * 10^exponent
Rational times_power_of_ten(const Rational& whole, long exponent);

/// Writes digits * 10^exponent, which is positive, with an exponent only if it is large or small.
std::string decimal_text(std::string_view digits, long exponent);

}  // namespace detail
}  // namespace ladder
