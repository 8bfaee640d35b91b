#include "corpus/formats/answers/tokens.hpp"

#include <algorithm>
#include <array>
#include <charconv>

#include "corpus/formats/csv/rows.hpp"
#include "corpus/formats/text/messages.hpp"
#include "corpus/formats/text/utf8.hpp"

namespace ladder::detail {

AnswerTokens::AnswerTokens(std::string_view text, std::string_view separators, std::size_t number) {
  std::array<bool, 256> stops{};
  for (const unsigned char c : std::string(separators) + "\r\n") stops[c] = true;
  const auto stops_at = [&](std::size_t i) { return i >= text.size() || stops[text[i] & 0xFF]; };
  std::vector<std::size_t> ends{0};
  bool filled = false;
  for (std::size_t at = 0, start = 0, inner_lines = 0; at <= text.size(); ++at) {
    std::size_t end = at;
    if (text.substr(at).starts_with('"')) {
      end = text.find('"', at + 1);
      while (end < text.size() && text.substr(end).starts_with("\"\""))
        end = text.find('"', end + 2);
      end = end < text.size() && stops_at(end + 1) ? end + 1 : at;
    }
    const bool quoted = end > at;
    while (!stops_at(end)) ++end;
    std::string_view cell = text.substr(at, end - at);
    if (quoted) inner_lines += line_number_at(cell, cell.size()) - 1;
    cell = trimmed(quoted ? cell.substr(1, cell.size() - 2) : cell);
    if (!cell.empty() || !stops[' ']) cells.push_back(cell);
    filled = filled || !cell.empty();
    at = end;
    if (at < text.size() && text[at] != '\n' && text[at] != '\r') continue;
    if (filled) lines.push_back({number, text.substr(start, at - start), {}});
    if (filled) ends.push_back(cells.size());
    cells.resize(ends.back());
    if (text.substr(at).starts_with("\r\n")) ++at;
    number += inner_lines + 1;
    start = at + 1, inner_lines = 0, filled = false;
  }
  for (std::size_t i = 0; i < lines.size(); ++i)
    lines[i].cells = std::span(cells).subspan(ends[i], ends[i + 1] - ends[i]);
}

bool is_wording(std::string_view text) {
  const std::size_t start = text.find_first_not_of(" \t,;|\"([*=_");
  if (start == std::string_view::npos || text.substr(start).starts_with("--")) return true;
  // Dashes and the sign for infinity are among the characters that start with E2 and EF.
  const int lead = text[start] & 0xFF;
  if (!is_ascii_letter(text[start])) return lead >= 0xC3 && lead != 0xE2 && lead != 0xEF;
  if (text.find_first_of("iInN", start) != start) return true;
  const std::string word = keyword(text.substr(start, text.find_first_of("\t,;\"", start) - start));
  constexpr std::array values{"nan", "inf", "infinity", "na", "n/a", "null", "none"};
  return std::ranges::find(values, word) == values.end();
}

bool is_remark(const AnswerLine& line) {
  const std::string_view text = trimmed(line.text);
  if (text.ends_with(" columns]") || text.ends_with("}:") || text == "#" || text.starts_with("```"))
    return true;
  if (!is_wording(text)) return starts_like_comment(text);
  static constexpr auto keys = std::to_array<std::string_view>(
      {"objective", "objective_value", "obj", "objval", "optimal", "optimal_value", "status",
       "solution_status", "model_status", "solver", "total_cost", "fun", "iterations", "solve_time",
       "freq", "dtype"});
  const auto is_key = [&](const char* marks) {
    return std::ranges::count(keys, keyword(text.substr(0, text.find_first_of(marks)))) > 0;
  };
  return is_key(":=") || is_key(" \t") || text.find(", dtype: ") != std::string_view::npos;
}

std::optional<std::size_t> whole_number(std::string_view cell) {
  // A column of floats in pandas.
  if (cell.ends_with(".0")) cell.remove_suffix(2);
  std::size_t number = 0;
  const auto [end, error] = std::from_chars(cell.data(), cell.data() + cell.size(), number);
  if (error != std::errc() || end != cell.data() + cell.size()) return std::nullopt;
  return number;
}

void require_not_cut_short(std::string_view cell, std::size_t line) {
  if (cell != "..." && cell != ".." && cell != "\u2026" && cell != "\u22EE") return;
  refuse_input(ErrorCode::length_mismatch,
               "line {}: the answer was cut short with \"...\" when it was printed, so values are "
               "missing; save them all, as with numpy.savetxt, tolist() or to_csv()",
               line);
}

void refuse_line(const AnswerLine& line, std::string_view expected) {
  refuse_input(ErrorCode::syntax, "line {}: expected {}, but found {}", line.number, expected,
               excerpt(trimmed(line.text)));
}

}  // namespace ladder::detail
