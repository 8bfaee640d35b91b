// How the readers word their errors. Each layer adds what it knows: the field, the line, the file.
#pragma once

#include <fmt/format.h>

#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "ladder/error.hpp"

namespace ladder::detail {

template <class... Arguments>
[[noreturn, gnu::noinline]] void refuse_input(ErrorCode code,
                                              fmt::format_string<Arguments...> message,
                                              Arguments&&... arguments) {
  throw Error(code, fmt::format(message, std::forward<Arguments>(arguments)...));
}

/// Runs `read`, and puts `place()` in front of the message of any Error from it.
template <class Place, class Read>
decltype(auto) located(const Place& place, const Read& read) {
  try {
    return read();
  } catch (const Error& error) {
    refuse_input(error.code(), "{}: {}", place(), error.what());
  }
}

/// The same, for a place that needs no formatting.
template <class Read>
decltype(auto) located_at(std::string_view place, const Read& read) {
  return located([place] { return place; }, read);
}

/// The start of a user's text, in quotes and safe for a terminal.
std::string excerpt(std::string_view text);

/// Counts lines, and names the first few: "line 3", or "lines 3, 5, 8, 9, 12 and 2 more".
class LineList {
 public:
  void add(std::size_t line);
  [[nodiscard]] std::size_t count() const { return count_; }
  [[nodiscard]] std::string text() const;

 private:
  std::vector<std::size_t> first_;
  std::size_t count_ = 0;
};

/// Says that `typed` is not a known `kind` of name, and suggests the nearest one or lists them all.
[[noreturn]] void refuse_unknown(std::string_view kind, std::string_view typed,
                                 std::span<const std::string_view> known);

/// The place of `typed` among the `known` names. Throws that Error if it is not one of them.
std::size_t index_named(std::string_view kind, std::string_view typed,
                        std::span<const std::string_view> known);

/// The same for items that each have a `name`.
template <class Item>
const Item& item_named(std::string_view kind, std::string_view typed,
                       const std::vector<Item>& items) {
  std::vector<std::string_view> known;
  known.reserve(items.size());
  for (const Item& item : items) known.emplace_back(item.name);
  return items[index_named(kind, typed, known)];
}

}  // namespace ladder::detail
