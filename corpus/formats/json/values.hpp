// JSON values as text, appended to a buffer.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

#include "ladder/number.hpp"

namespace ladder::detail {

/// Quoted and escaped. Bytes that are not UTF-8 become U+FFFD.
void append_json_string(std::string& out, std::string_view text);
std::string json_string(std::string_view text);

/// The shortest decimal that reads back as this double: inf, -inf or nan if it is not finite.
/// Whole numbers up to 2^53 are plain integers, and larger ones always have an exponent.
void append_decimal(std::string& out, double value);
std::string decimal_text(double value);
/// The same into a buffer with room for `longest_decimal` bytes. Returns the end of the text.
char* write_decimal(char* first, double value);
inline constexpr std::size_t longest_decimal = 32;

/// The same as a JSON value, so "inf", "-inf" and "nan" are quoted.
void append_json_double(std::string& out, double value);

/// The exact value: a JSON number if that is safe for any reader, else a string.
void append_json_number(std::string& out, const Number& value);

}  // namespace ladder::detail
