// Conversions between the three forms of a Number: double, short decimal and rational.
#include "oracles/numbers/number_access.hpp"

#include <fast_float/fast_float.h>

#include <algorithm>
#include <array>
#include <bit>
#include <charconv>
#include <cmath>
#include <cstdlib>

namespace ladder::detail {
namespace {

constexpr int significand_bits = 53;

/// 5^0 to 5^27, the last that fits.
constexpr auto powers_of_five = [] {
  std::array<std::uint64_t, 28> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 5 * powers[i - 1];
  return powers;
}();

constexpr auto exact_powers_of_ten = [] {
  std::array<double, 23> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
  return powers;
}();

/// Modulo 2^64 a multiple of 5^k, times the inverse of 5^k, is their quotient.
constexpr auto inverse_powers_of_five = [] {
  std::array<std::uint64_t, powers_of_five.size()> inverses{1};
  for (std::size_t i = 1; i < inverses.size(); ++i) {
    inverses[i] = 0xCCCC'CCCC'CCCC'CCCDU * inverses[i - 1];
  }
  return inverses;
}();

/// Zero past the range of a double.
[[gnu::noinline]] double nearest_to_text(const char* begin, const char* end) {
  double nearest = 0;
  return fast_float::from_chars(begin, end, nearest).ec == std::errc{} ? nearest : 0;
}

/// Anything but a normal double past the normal range.
double nearest_to_decimal(Decimal decimal, std::string_view typed) {
  const auto places = static_cast<std::size_t>(std::abs(decimal.exponent));
  const auto digits = static_cast<double>(decimal.digits);
  if (places < exact_powers_of_ten.size() && std::abs(digits) < largest_integer) {
    // Both operands are exact, so there is one rounding.
    const double power = exact_powers_of_ten[places];
    return decimal.exponent < 0 ? digits / power : digits * power;
  }
  if (!typed.empty()) return std::copysign(nearest_to_text(typed.begin(), typed.end()), digits);
  std::array<char, 40> text{};
  char* end = std::to_chars(text.data(), text.data() + 20, decimal.digits).ptr;
  *end = 'e';
  end = std::to_chars(end + 1, text.data() + text.size(), decimal.exponent).ptr;
  return nearest_to_text(text.data(), end);
}

/// The exponent e for which digits * 10^e rounds to a normal double. The binary exponents of the
/// two differ by e log2(10), give or take 1, which is 0.31 in e.
std::int32_t decimal_exponent_of(double nearest, std::uint64_t digits) {
  const auto biased = static_cast<int>((std::bit_cast<std::uint64_t>(nearest) >> 52U) & 0x7FFU);
  const int twos = (biased - 1023) - (63 - std::countl_zero(digits));
  constexpr int log10_of_2 = 19'728;  // in units of 2^-16
  return (twos * log10_of_2 + (1 << 15)) >> 16;
}

/// Whether what is left of a nonzero decimal without its twos is an integer below 2^53.
bool decimal_is_double(Decimal decimal) {
  const auto fives = static_cast<std::size_t>(std::abs(decimal.exponent));
  if (fives >= powers_of_five.size()) return false;
  auto odd = static_cast<std::uint64_t>(std::abs(decimal.digits));
  odd >>= std::countr_zero(odd);
  if (decimal.exponent < 0) {
    // It is the true quotient if multiplying it back does not wrap around.
    const std::uint64_t quotient = odd * inverse_powers_of_five[fives];
    return quotient >> significand_bits == 0 &&
           !__builtin_mul_overflow(quotient, powers_of_five[fives], &odd);
  }
  return !__builtin_mul_overflow(odd, powers_of_five[fives], &odd) && odd >> significand_bits == 0;
}

std::optional<Decimal> double_as_decimal(double value) {
  if (!(std::abs(value) < 0x1p62)) return std::nullopt;
  // m / 2^k = m 5^k / 10^k
  for (std::size_t places = 0; places < powers_of_five.size(); ++places, value *= 2) {
    const auto whole = static_cast<std::int64_t>(value);
    if (static_cast<double>(whole) != value) continue;
    Decimal decimal{0, -static_cast<std::int32_t>(places)};
    if (__builtin_mul_overflow(whole, powers_of_five[places], &decimal.digits)) break;
    return decimal;
  }
  return std::nullopt;
}

[[gnu::noinline]] Number decimal_as_rational(Decimal decimal) {
  return NumberAccess::make(times_power_of_ten(decimal.digits, decimal.exponent));
}

}  // namespace

Rational times_power_of_ten(const Rational& whole, long exponent) {
  const auto places = static_cast<std::size_t>(std::abs(exponent));
  if (places >= powers_of_five.size()) return whole * raised(10, exponent);
  const Rational fives = powers_of_five[places];
  return (exponent < 0 ? whole / fives : whole * fives).shifted(exponent);
}

Rational to_rational(const Number& number) { return NumberAccess::rational(number); }

Number to_number(const Rational& value) { return NumberAccess::make(value); }

Number NumberAccess::make(Decimal decimal, std::string_view typed) {
  if (decimal.digits == 0) return {};
  if (decimal.digits == INT64_MIN) return decimal_as_rational(decimal);  // it has no negative
  for (; decimal.digits % 10 == 0; decimal.digits /= 10) ++decimal.exponent;
  const double nearest = nearest_to_decimal(decimal, typed);
  if (!std::isnormal(nearest)) return decimal_as_rational(decimal);
  Number number;
  number.nearest_ = nearest;
  if (!decimal_is_double(decimal)) {
    number.word_ = 2 * static_cast<std::uint64_t>(std::abs(decimal.digits)) + 1;
  }
  return number;
}

Number NumberAccess::make(const Rational& value) {
  const Rational::Rounded rounded = value.rounded();
  Number number;
  number.nearest_ = rounded.nearest;
  if (!rounded.exact) number.word_ = std::bit_cast<std::uint64_t>(new Number::Other{value});
  return number;
}

std::optional<Decimal> NumberAccess::decimal(const Number& number) {
  if (number.is_shared()) return std::nullopt;
  if (number.is_double()) return double_as_decimal(number.nearest_);
  const auto digits = static_cast<std::int64_t>(number.word_ / 2);
  return Decimal{number.nearest_ < 0 ? -digits : digits,
                 decimal_exponent_of(number.nearest_, number.word_ / 2)};
}

const Rational* NumberAccess::held_rational(const Number& number) {
  return number.is_shared() ? &std::bit_cast<const Number::Other*>(number.word_)->value : nullptr;
}

Rational NumberAccess::rational(const Number& number) {
  if (const Rational* held = held_rational(number)) return *held;
  if (const auto typed = number.is_double() ? std::nullopt : decimal(number)) {
    return times_power_of_ten(typed->digits, typed->exponent);
  }
  if (!number.is_finite()) {
    throw Error(ErrorCode::infinite_coefficient, "an infinity stands where a number is needed");
  }
  return Rational::of_double(number.nearest_);
}

}  // namespace ladder::detail
