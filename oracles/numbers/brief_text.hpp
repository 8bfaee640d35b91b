#pragma once

#include <limits>
#include <string>
#include <utility>

#include "ladder/number.hpp"

namespace ladder::detail {

/// A number for a message: as typed if that is short, otherwise to 17 digits.
std::string brief_text(const Number& number);

/// A finite number, rounded to so many significant digits.
std::string rounded_text(const Number& number, int digits = 17);

/// For the words of a message, never for a verdict: whether adding so many doubles, whose
/// magnitudes sum to `size`, can be out by `gap`. Each term and each addition is out by an ulp.
inline bool is_rounding(const Number& gap, std::size_t terms, double size) {
  return gap.nearest() <=
         static_cast<double>(terms) * std::numeric_limits<double>::epsilon() * size;
}

/// Two numbers for one message, with as many digits as it takes to show their order.
std::pair<std::string, std::string> distinct_texts(const Number& first, const Number& second);

}  // namespace ladder::detail
