// Mutation of a reader's input by cells, columns and rows. Changing single bytes seldom makes a
// file that is well formed and still odd, such as one with an empty column.
#pragma once

#include <string>
#include <string_view>

namespace ladder::detail::fuzz {

/// Takes CSV, or JSON, whose keys and values count as cells. The arguments determine the result.
std::string mutate_text(std::string_view text, unsigned seed);

/// The head of one text and the tail of another.
std::string cross_text(std::string_view head, std::string_view tail, unsigned seed);

}  // namespace ladder::detail::fuzz
