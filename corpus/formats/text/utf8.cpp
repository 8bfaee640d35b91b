#include "corpus/formats/text/utf8.hpp"

#include <fmt/format.h>
#include <unicode/utf8.h>

#include <algorithm>
#include <array>
#include <cstdint>

namespace ladder::detail {

std::size_t utf8_length(std::string_view text) {
  const auto* bytes = reinterpret_cast<const std::uint8_t*>(text.data());
  std::size_t length = 0;
  UChar32 character = 0;
  U8_NEXT(bytes, length, text.size(), character);
  return character < 0 ? 0 : length;
}

bool is_utf8_text(std::string_view bytes) {
  while (!bytes.empty() && bytes[0] != '\0') {
    const std::size_t length = utf8_length(bytes);
    if (length == 0) return false;
    bytes.remove_prefix(length);
  }
  return bytes.empty();
}

std::string_view first_bytes(std::string_view text, std::size_t count) {
  while (count > 0 && count < text.size() && U8_IS_TRAIL(text[count])) --count;
  return text.substr(0, count);
}

std::size_t line_number_at(std::string_view text, std::size_t offset) {
  std::size_t line = 1;
  for (std::size_t i = 0; i < std::min(offset, text.size()); ++i) {
    if (text[i] == '\n' || (text[i] == '\r' && text.substr(i + 1, 1) != "\n")) ++line;
  }
  return line;
}

std::string_view without_outer_spaces(std::string_view text) {
  constexpr std::array<std::string_view, 10> spaces{
      " ", "\t", "\r", "\n", "\u00A0", "\u2009", "\u200B", "\u202F", "\u3000", "\uFEFF"};
  while (!text.empty() && !is_visible_ascii(text.front())) {
    const auto* space = std::find_if(spaces.begin(), spaces.end(),
                                     [&](std::string_view s) { return text.starts_with(s); });
    if (space == spaces.end()) break;
    text.remove_prefix(space->size());
  }
  while (!text.empty() && !is_visible_ascii(text.back())) {
    const auto* space = std::find_if(spaces.begin(), spaces.end(),
                                     [&](std::string_view s) { return text.ends_with(s); });
    if (space == spaces.end()) break;
    text.remove_suffix(space->size());
  }
  return text;
}

std::string keyword(std::string_view text) {
  std::string word(trimmed(text));
  for (char& c : word) {
    if (c >= 'A' && c <= 'Z') c = static_cast<char>(c - 'A' + 'a');
    if (c == ' ' || c == '-') c = '_';
  }
  return word;
}

std::string printable(std::string_view text) {
  std::string shown;
  while (!text.empty()) {
    const auto lead = static_cast<unsigned char>(text[0]);
    std::size_t length = utf8_length(text);
    const bool c1_control =
        length == 2 && lead == 0xC2 && static_cast<unsigned char>(text[1]) < 0xA0;
    if (length == 0 || lead < ' ' || lead == 0x7F || c1_control) {
      shown += fmt::format("\\x{:02x}", lead);
      length = 1;
    } else {
      shown += text.substr(0, length);
    }
    text.remove_prefix(length);
  }
  return shown;
}

std::string abbreviated(std::string_view text, std::size_t count) {
  return printable(first_bytes(text, count)) + (text.size() > count ? "..." : "");
}

}  // namespace ladder::detail
