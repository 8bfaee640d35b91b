#include "oracles/numbers/brief_text.hpp"

#include <fmt/format.h>

#include "oracles/numbers/arithmetic/enclosure.hpp"

namespace ladder::detail {

std::string brief_text(const Number& number) {
  constexpr std::size_t longest = 24;
  std::string text = number.text();
  if (text.size() <= longest) return text;
  if (number.is_double()) return fmt::format("{}", number.nearest());
  return rounded_text(number);
}

std::string rounded_text(const Number& number, int digits) {
  // A digit is under 4 bits.
  return Enclosure(to_rational(number), enclosure_precisions.front() + 4 * digits).text(digits);
}

std::pair<std::string, std::string> distinct_texts(const Number& first, const Number& second) {
  // A brief text is within an ulp of its number, so only neighbours can seem out of order.
  const double further = std::nextafter(first.nearest(), second.nearest());
  if (first == second || !first.is_finite() || !second.is_finite() || further != second.nearest()) {
    return {brief_text(first), brief_text(second)};
  }
  for (int digits = std::numeric_limits<double>::max_digits10;; digits += digits / 4) {
    std::pair texts{rounded_text(first, digits), rounded_text(second, digits)};
    if (texts.first != texts.second) return texts;
  }
}

}  // namespace ladder::detail
