// Reading and writing Numbers.
#include <fmt/format.h>

#include <algorithm>
#include <cstdint>
#include <cstdlib>
#include <utility>

#include "model/floating_point.hpp"
#include "oracles/numbers/number_access.hpp"
#include "oracles/numbers/short_decimal.hpp"

namespace ladder {
namespace {

constexpr std::size_t most_number_digits = 100'000;
constexpr long most_number_exponent = 9999;
constexpr std::size_t short_decimal_digits = 18;

[[noreturn]] void refuse_number(ErrorCode code, std::string_view text, std::string_view fault) {
  constexpr std::size_t shown = 40;
  std::string quoted(text.substr(0, shown));
  std::replace_if(
      quoted.begin(), quoted.end(), [](char c) { return c < ' ' || c > '~'; }, '?');
  throw Error(code, fmt::format("\"{}{}\" {}", quoted, text.size() > shown ? "..." : "", fault));
}

[[noreturn]] void refuse_number_syntax(std::string_view text) {
  refuse_number(ErrorCode::syntax, text,
                "is not a number; write a decimal such as -1.5e3 or a fraction such as 7/3");
}

bool take_character(std::string_view& rest, char wanted) {
  if (!rest.starts_with(wanted)) return false;
  rest.remove_prefix(1);
  return true;
}

/// Takes a sign if there is one, and tells whether it was a minus.
bool take_minus(std::string_view& rest) {
  return !take_character(rest, '+') && take_character(rest, '-');
}

std::string_view take_digits(std::string_view& rest) {
  std::size_t count = 0;
  while (count < rest.size() && rest[count] >= '0' && rest[count] <= '9') ++count;
  const std::string_view digits = rest.substr(0, count);
  rest.remove_prefix(count);
  return digits;
}

long take_exponent(std::string_view& rest, std::string_view text) {
  if (!take_character(rest, 'e') && !take_character(rest, 'E')) return 0;
  const bool negative = take_minus(rest);
  const std::string_view digits = take_digits(rest);
  if (digits.empty()) refuse_number_syntax(text);
  long exponent = 0;
  for (const char digit : digits) {
    exponent = 10 * exponent + (digit - '0');
    if (exponent > most_number_exponent) {
      refuse_number(
          ErrorCode::limit, text,
          fmt::format("has an exponent past the limit of {}; rescale it", most_number_exponent));
    }
  }
  return negative ? -exponent : exponent;
}

/// Takes a decimal from the front of `rest`. `text` is the whole number, for messages.
Number take_decimal(std::string_view& rest, std::string_view text) {
  const bool negative = take_minus(rest);
  std::string_view typed = rest;
  std::string_view whole = take_digits(rest);
  std::string_view places = take_character(rest, '.') ? take_digits(rest) : "";
  if (whole.empty() && places.empty()) refuse_number_syntax(text);
  if (whole.size() + places.size() > most_number_digits) {
    refuse_number(
        ErrorCode::limit, text,
        fmt::format("has more than the limit of {} digits; round it", most_number_digits));
  }
  while (places.ends_with('0')) places.remove_suffix(1);
  const long exponent = take_exponent(rest, text) - static_cast<long>(places.size());
  typed.remove_suffix(rest.size());

  while (whole.starts_with('0')) whole.remove_prefix(1);
  while (whole.empty() && places.starts_with('0')) places.remove_prefix(1);
  // NumPy writes 19 digits, which nearly always fit too.
  if (whole.size() + places.size() <= short_decimal_digits + 1) {
    std::uint64_t digits = 0;
    for (const char digit : whole) digits = 10 * digits + static_cast<unsigned>(digit - '0');
    for (const char digit : places) digits = 10 * digits + static_cast<unsigned>(digit - '0');
    if (const auto fitted = static_cast<std::int64_t>(digits); fitted >= 0) {
      return detail::NumberAccess::make(
          {negative ? -fitted : fitted, static_cast<std::int32_t>(exponent)}, typed);
    }
  }
  detail::Integer many;
  mpz_set_str(many.backend().data(), std::string(whole).append(places).c_str(), 10);
  return detail::to_number(detail::times_power_of_ten(negative ? -many : many, exponent));
}

bool spells_word(std::string_view text, std::string_view word) {
  return std::equal(
      text.begin(), text.end(), word.begin(), word.end(),
      [](char typed, char letter) { return typed == letter || typed == letter - 'a' + 'A'; });
}

[[gnu::noinline]] Number parse_any_number(std::string_view text) {
  const detail::DefaultFloatingPoint mode;
  std::string_view word = text;
  const bool negative = take_minus(word);
  if (spells_word(word, "inf") || spells_word(word, "infinity")) {
    return negative ? -infinity : infinity;
  }
  if (spells_word(word, "nan")) {
    refuse_number(ErrorCode::not_a_number, text, "is NaN; give a number in its place");
  }
  std::string_view rest = text;
  Number top = take_decimal(rest, text);
  if (rest.empty()) return top;
  if (!take_character(rest, '/')) refuse_number_syntax(text);
  const Number bottom = take_decimal(rest, text);
  if (!rest.empty()) refuse_number_syntax(text);
  if (bottom == Number{}) {
    refuse_number(ErrorCode::zero_denominator, text, "has a zero denominator; correct it");
  }
  return detail::to_number(detail::to_rational(top) / detail::to_rational(bottom));
}

}  // namespace

std::string detail::decimal_text(std::string_view digits, long exponent) {
  for (; digits.ends_with('0'); digits.remove_suffix(1)) ++exponent;
  const long whole = static_cast<long>(digits.size()) + exponent;
  if (whole > 21 || whole < -5) {
    return fmt::format("{}{}{}e{}", digits[0], digits.size() > 1 ? "." : "", digits.substr(1),
                       whole - 1);
  }
  if (exponent >= 0) return std::string(digits).append(exponent, '0');
  if (whole <= 0) return std::string("0.").append(-whole, '0').append(digits);
  return fmt::format("{}.{}", digits.substr(0, whole), digits.substr(whole));
}

[[gnu::flatten]] bool detail::read_short_decimal(std::string_view text, Number& number) {
  if (text.empty()) return false;
  // The sign of data is hard to predict, so it takes no branch.
  const auto minus = static_cast<std::int64_t>(text.front() == '-');
  text.remove_prefix(static_cast<std::size_t>(minus));
  if (text.size() > short_decimal_digits) return false;
  const char* at = text.data();
  const char* const end = at + text.size();
  std::int64_t digits = 0;
  const auto take_run = [&] {
    const char* const first = at;
    for (; at != end && *at >= '0' && *at <= '9'; ++at) digits = 10 * digits + (*at - '0');
    return static_cast<std::int32_t>(at - first);
  };
  const std::int32_t whole = take_run();
  if (at != end && *at++ != '.') return false;
  const std::int32_t places = take_run();
  if (at != end || whole + places == 0) return false;
  number = NumberAccess::make({(1 - 2 * minus) * digits, -places}, text);
  return true;
}

Number Number::parse(std::string_view text) {
  Number number;
  if (!detail::read_short_decimal(text, number)) number = parse_any_number(text);
  return number;
}

std::string Number::fraction() const {
  if (!is_finite()) return nearest_ > 0 ? "inf" : "-inf";
  return detail::to_rational(*this).str();
}

std::string Number::text() const {
  if (!is_finite() || *this == Number{}) return fraction();
  std::string digits;
  long exponent = 0;
  if (const auto decimal = detail::NumberAccess::decimal(*this)) {
    digits = std::to_string(std::abs(decimal->digits));
    exponent = decimal->exponent;
  } else {
    // A denominator of twos and fives has fewer of each than it has bits.
    const detail::Rational value = abs(detail::to_rational(*this));
    exponent = 1 - static_cast<long>(value.denominator_bits());
    const detail::Rational scaled = value * detail::times_power_of_ten(1, -exponent);
    if (!scaled.is_integer()) return fraction();
    digits = scaled.str();
  }
  const long leading_exponent = static_cast<long>(digits.size()) + exponent - 1;
  if (std::abs(leading_exponent) > most_number_exponent) return fraction();
  std::string written =
      std::string(*this < Number{} ? "-" : "").append(detail::decimal_text(digits, exponent));
  if (digits.find_last_not_of('0') < short_decimal_digits) return written;
  std::string quotient = fraction();
  return written.size() <= quotient.size() ? std::move(written) : std::move(quotient);
}

}  // namespace ladder
