// The grammars of printed arrays.
#include <algorithm>

#include "corpus/formats/answers/forms.hpp"
#include "corpus/formats/text/messages.hpp"
#include "corpus/formats/text/utf8.hpp"

namespace ladder::detail {
namespace {

/// R starts each line with the place of its first value, and a time series with a few words.
Listing r_listing(const std::vector<AnswerLine>& words) {
  Listing listing;
  for (const AnswerLine& line : words) {
    if (is_remark(line) || (listing.values.empty() && is_wording(line.text))) continue;
    const std::string place = fmt::format("[{}]", listing.values.size() + 1);
    if (line.cells[0] != place) refuse_line(line, place + " and values");
    for (const auto cell : line.cells.subspan(1)) listing.values.push_back({line.number, cell});
  }
  return listing;
}

/// [v v], [[v v]] or [[v] [v]], with blanks, commas or semicolons between all the values alike.
Listing bracketed_listing(const AnswerLine& array) {
  Listing listing;
  std::vector<std::string> gaps;
  const char* end = array.text.data();
  const AnswerTokens tokens(array.text, " \t,;[]", array.number);
  for (const AnswerLine& line : tokens.lines) {
    for (std::string_view cell : line.cells) {
      require_not_cut_short(cell, line.number);
      std::erase_if(gaps.emplace_back(end, cell.data()), [](char c) { return c <= ' '; });
      end = cell.data() + cell.size();
      if (cell.starts_with("np.") && cell.ends_with(')'))
        cell = cell.substr(0, cell.size() - 1).substr(cell.find('(') + 1);
      if (cell.starts_with("00")) refuse_line(line, "numbers without separators of thousands");
      listing.values.push_back({line.number, cell});
    }
  }
  if (gaps.size() < 2) return listing;
  const bool has_hole = std::ranges::count(gaps[1], ',') > 1;
  if (has_hole || !std::equal(gaps.begin() + 2, gaps.end(), gaps.begin() + 1)) {
    refuse_input(gaps[0] == "[" ? ErrorCode::syntax : ErrorCode::ambiguous,
                 "line {}: the array has several rows and columns, or uneven separators; print "
                 "only x, with decimal points",
                 array.number);
  }
  return listing;
}

}  // namespace

std::optional<Listing> array_listing(const std::vector<AnswerLine>& words,
                                     const ReadOptions& options) {
  const auto opens_r = [](const AnswerLine& line) {
    return line.cells[0] == "[1]" && line.cells.size() > 1;
  };
  if (std::ranges::any_of(words, opens_r)) return r_listing(words);
  const std::string wanted = options.answer_column.empty() ? "x" : keyword(options.answer_column);
  std::vector<AnswerLine> arrays, named;
  bool has_other_numbers = false;
  for (auto line = words.begin(); line != words.end(); ++line) {
    const std::size_t open = line->text.find('[');
    const std::string_view lead = trimmed(line->text.substr(0, open));
    if (open == std::string_view::npos || is_remark(*line) ||
        !(lead.empty() || lead.ends_with('=') || lead.ends_with(':') || lead.ends_with('('))) {
      if (is_remark(*line)) continue;
      if (!is_wording(line->text)) return std::nullopt;
      has_other_numbers = has_other_numbers || is_ascii_digit(line->cells.back().back());
      continue;
    }
    const AnswerLine& first = *line;
    for (std::ptrdiff_t depth = 0; line != words.end(); ++line) {
      depth += std::ranges::count(line->text, '[') - std::ranges::count(line->text, ']');
      if (depth <= 0) break;
    }
    if (line == words.end()) return std::nullopt;
    const std::string_view text = joined_cells(first.text.substr(open), line->text);
    const std::size_t close = text.rfind(']') + 1;
    const std::string_view tail = trimmed(text.substr(close));
    if (!tail.empty() && tail != ";" && !lead.ends_with('(')) return std::nullopt;
    arrays.push_back({first.number, text.substr(0, close), first.cells});
    if (keyword(lead.substr(0, lead.find_first_of("=:"))) == wanted) named.push_back(arrays.back());
  }
  // An array that is not called x may be a title, such as "bounds: [0, 5]", above the real values.
  if (named.empty() && (arrays.empty() || has_other_numbers)) return std::nullopt;
  const std::vector<AnswerLine>& found = named.empty() ? arrays : named;
  if (found.size() > 1) {
    refuse_input(ErrorCode::ambiguous,
                 "lines {} and {} each start an array; keep one, or name it with --answer-column",
                 found[0].number, found[1].number);
  }
  Listing listing = bracketed_listing(found[0]);
  listing.has_column = !named.empty();
  return listing;
}

}  // namespace ladder::detail
