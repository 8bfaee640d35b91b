// The tokeniser of answers, and the kinds of line and cell that their grammars speak of.
#pragma once

#include <optional>
#include <span>
#include <string_view>
#include <vector>

namespace ladder::detail {

struct AnswerLine {
  std::size_t number = 0;
  std::string_view text;  ///< with its indent
  std::span<std::string_view> cells;
};

/// The lines that have a filled cell. Cells are trimmed and unquoted, and are views of the text.
struct AnswerTokens {
  /// If there is a space among the `separators`, a run of them counts as one.
  AnswerTokens(std::string_view text, std::string_view separators, std::size_t first_line = 1);
  AnswerTokens(AnswerTokens&&) = default;
  AnswerTokens& operator=(AnswerTokens&&) = default;

  std::vector<std::string_view> cells;
  std::vector<AnswerLine> lines;
};

inline constexpr std::string_view answer_blanks = " \t=";

/// Whether a text starts with a word. What could be a value gone wrong, such as "NA", is none.
bool is_wording(std::string_view text);

/// Whether a line is a comment, gives the objective or the like, or is what pandas, R or Julia
/// prints around the values.
bool is_remark(const AnswerLine& line);

std::optional<std::size_t> whole_number(std::string_view cell);

/// From the start of one cell to the end of a later one.
inline std::string_view joined_cells(std::string_view first, std::string_view last) {
  return {first.data(), last.data() + last.size()};
}

/// Throws Error for the dots that stand for values left out.
void require_not_cut_short(std::string_view cell, std::size_t line);

/// Throws Error for a line that the grammar has no place for.
[[noreturn]] void refuse_line(const AnswerLine& line, std::string_view expected);

}  // namespace ladder::detail
