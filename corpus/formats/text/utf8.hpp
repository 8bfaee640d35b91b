// Small operations on UTF-8 text.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ladder::detail {

/// The bytes in the first character of a text that is not empty; 0 if they are not UTF-8.
std::size_t utf8_length(std::string_view text);

/// Whether the bytes are well-formed UTF-8 without a NUL.
bool is_utf8_text(std::string_view bytes);

/// At most `count` bytes, without cutting a character.
std::string_view first_bytes(std::string_view text, std::size_t count);

/// The line, from 1, that holds the byte at `offset`. Lines end in LF, CR or CR LF.
std::size_t line_number_at(std::string_view text, std::size_t offset);

constexpr bool is_visible_ascii(char c) { return c > ' ' && c <= '~'; }

std::string_view without_outer_spaces(std::string_view text);

/// Without white space at either end, no-break and zero-width spaces included.
[[gnu::always_inline]] inline std::string_view trimmed(std::string_view text) {
  const bool bare =
      text.empty() || (is_visible_ascii(text.front()) && is_visible_ascii(text.back()));
  return bare ? text : without_outer_spaces(text);
}

/// A header or type as it is compared: trimmed, in lower case, with _ for spaces and hyphens.
std::string keyword(std::string_view text);

/// Safe for a terminal: control characters and bytes that are not UTF-8 become \xNN.
std::string printable(std::string_view text);

/// The same for the first `count` bytes, with "..." in place of any more.
std::string abbreviated(std::string_view text, std::size_t count);

constexpr bool is_ascii_digit(char c) { return c >= '0' && c <= '9'; }
constexpr bool is_ascii_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

}  // namespace ladder::detail
