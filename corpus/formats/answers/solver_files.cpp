// The grammars of solution files that have more on a line than a name and a value, or sections.
#include <algorithm>
#include <utility>

#include "corpus/formats/answers/forms.hpp"

namespace ladder::detail {
namespace {

/// "# Columns N" over N lines of a name and a value. If N is negative, the zeros are left out and
/// each line ends in an index. The rows, the dual values and the basis follow.
Listing highs_listing(std::span<const AnswerLine> lines) {
  const AnswerLine& head = lines[std::min<std::size_t>(3, lines.size() - 1)];
  if (!head.text.starts_with("# Columns "))
    refuse_line(lines[lines.size() > 1], "a primal solution");
  const std::string_view count = head.cells.back();
  Listing listing{.values = {}, .omits_zeros = count.starts_with('-') || count == "0"};
  for (const AnswerLine& line : lines.subspan(&head - lines.data() + 1)) {
    if (line.text.starts_with("# ")) break;
    if (line.cells.size() != (listing.omits_zeros ? 3 : 2)) refuse_line(line, "a name and a value");
    listing.values.push_back({line.number, line.cells[1], line.cells[0]});
  }
  if (whole_number(count.substr(count.starts_with('-'))) != listing.values.size())
    refuse_line(head, "the number of values below");
  return listing;
}

/// Index, a basis status or none, Lower, Upper, Primal, perhaps more, and Name.
Listing pretty_highs_listing(std::span<const AnswerLine> lines) {
  Listing listing;
  for (const AnswerLine& line : lines.subspan(2)) {
    if (line.text == "Rows") return listing;
    const std::size_t primal = line.cells.size() > 1 && is_wording(line.cells[1]) ? 4 : 3;
    if (line.cells.size() <= primal) refuse_line(line, "two bounds and a primal value");
    const std::string_view name = lines[1].cells.back() == "Name" ? line.cells.back() : "";
    listing.values.push_back({line.number, line.cells[primal], name});
  }
  refuse_line(lines.back(), "\"Rows\" below the columns");
}

/// An index, a name, a value and a reduced cost, after ** if the value breaks a bound.
Listing cbc_listing(std::span<const AnswerLine> lines) {
  Listing listing{.values = {}, .omits_zeros = true};
  std::optional<std::size_t> previous;
  for (const AnswerLine& line : lines.subspan(1)) {
    const auto cells = line.cells.subspan(line.cells[0] == "**");
    const auto index = cells.size() == 4 ? whole_number(cells[0]) : std::nullopt;
    if (!index) refuse_line(line, "an index, a name, a value and a reduced cost");
    // The constraints may come first, and then the count starts again.
    if (index <= std::exchange(previous, index)) listing.values.clear();
    listing.values.push_back({line.number, cells[2], cells[1]});
  }
  return listing;
}

/// A name, a value and perhaps (obj:1). MIPLIB has =obj= in place of SCIP's heading.
Listing scip_listing(std::span<const AnswerLine> lines) {
  Listing listing{.values = {}, .omits_zeros = true};
  for (const AnswerLine& line : lines) {
    const bool has_cost = line.cells.back().starts_with("(obj:");
    if (!has_cost && is_remark(line)) continue;
    if (line.cells.size() != (has_cost ? 3 : 2)) refuse_line(line, "a name and a value");
    // SCIP adds these itself to hold an objective that is not linear.
    if (line.cells[0] == "quadobjvar" || line.cells[0] == "nlobjvar") continue;
    listing.values.push_back({line.number, line.cells[1], line.cells[0]});
  }
  return listing;
}

}  // namespace

std::optional<Listing> solver_listing(const std::vector<AnswerLine>& words) {
  const std::span lines(words);
  const std::string_view first = words[0].text;
  const auto primal = std::ranges::find(words, "# Primal solution values", &AnswerLine::text);
  if (primal != words.end()) return highs_listing({primal, words.end()});
  if (first == "Columns" && words.size() > 1 && words[1].cells[0] == "Index")
    return pretty_highs_listing(lines);
  if (first.find(" - objective value") != std::string_view::npos) return cbc_listing(lines);
  if (first.starts_with("=obj=")) return scip_listing(lines.subspan(1));
  const bool is_all_zero = first.starts_with("solution status:") && words.size() == 2 &&
                           words[1].text.starts_with("objective value:  ");
  if (is_all_zero || words.back().cells.back().starts_with("(obj:")) return scip_listing(lines);
  return std::nullopt;
}

}  // namespace ladder::detail
