#pragma once

#include <string>
#include <utility>

#include "ladder/number.hpp"

namespace ladder::detail {

/// A number for a message: as typed if that is short, otherwise to 17 digits.
std::string brief_text(const Number& number);

/// A finite number, rounded to so many significant digits.
std::string rounded_text(const Number& number, int digits = 17);

/// Two numbers for one message, with as many digits as it takes to show their order.
std::pair<std::string, std::string> distinct_texts(const Number& first, const Number& second);

}  // namespace ladder::detail
