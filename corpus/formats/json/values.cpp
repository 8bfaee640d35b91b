#include "corpus/formats/json/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <cstdint>

#include "corpus/formats/text/utf8.hpp"

namespace ladder::detail {

void append_json_string(std::string& out, std::string_view text) {
  out += '"';
  while (!text.empty()) {
    const std::size_t length = utf8_length(text);
    const auto lead = static_cast<unsigned char>(text[0]);
    if (length == 0) {
      out += "\uFFFD";
    } else if (lead == '\n') {
      out += "\\n";
    } else if (lead < ' ' || lead == 0x7F) {
      out += fmt::format("\\u{:04x}", lead);
    } else {
      if (lead == '"' || lead == '\\') out += '\\';
      out += text.substr(0, length);
    }
    text.remove_prefix(length == 0 ? 1 : length);
  }
  out += '"';
}

std::string json_string(std::string_view text) {
  std::string out;
  append_json_string(out, text);
  return out;
}

[[gnu::flatten]] char* write_decimal(char* first, double value) {
  char* const last = first + longest_decimal;
  if (std::isnan(value)) return std::copy_n("nan", 3, first);
  if (std::abs(value) > largest_integer) {
    return std::to_chars(first, last, value, std::chars_format::scientific).ptr;
  }
  const auto whole = static_cast<std::int64_t>(value);
  if (static_cast<double>(whole) == value) return std::to_chars(first, last, whole).ptr;
  return std::to_chars(first, last, value).ptr;
}

void append_decimal(std::string& out, double value) {
  std::array<char, longest_decimal> digits{};
  const char* const end = write_decimal(digits.data(), value);
  out.append(digits.data(), static_cast<std::size_t>(end - digits.data()));
}

std::string decimal_text(double value) {
  std::string out;
  append_decimal(out, value);
  return out;
}

void append_json_double(std::string& out, double value) {
  if (std::isfinite(value)) return append_decimal(out, value);
  append_json_string(out, decimal_text(value));
}

void append_json_number(std::string& out, const Number& value) {
  const std::string text = value.text();
  const bool in_range = std::isfinite(value.nearest()) && (value.nearest() != 0 || text == "0");
  if (in_range && text.find('/') == std::string::npos) {
    out += text;
  } else {
    append_json_string(out, text);
  }
}

}  // namespace ladder::detail
