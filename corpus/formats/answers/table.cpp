// The grammar of a table: titles, a header or none, and rows of one width. A column, a row, and
// names beside values are all tables.
#include "corpus/formats/csv/table.hpp"

#include <algorithm>
#include <utility>

#include "corpus/formats/answers/forms.hpp"
#include "corpus/formats/csv/export.hpp"
#include "corpus/formats/csv/layout.hpp"
#include "corpus/formats/text/typed_number.hpp"
#include "corpus/formats/text/utf8.hpp"
#include "model/words.hpp"

namespace ladder::detail {
namespace {

class AnswerTable {
 public:
  AnswerTable(std::string_view text, AnswerTokens words, AnswerLabels& labels,
              const ReadOptions& options)
      : options_(options), labels_(labels), tokens_(std::move(words)) {
    const std::string word = keyword(wanted_);
    const auto found = find_csv_header(text, std::vector<std::string_view>{word, "status"});
    if (found && found->names.size() > 1 && !is_number(wanted_) && !is_number(found->typed[1]))
      known_header_ = found->line;
    split(text, known_header_ != 0 ? found->delimiter : delimiter_of_rows());
    if (delimiter_ == ',' && cuts_numbers("a number with a decimal comma", "comma"))
      split(text, ' ');
    if (delimiter_ == ' ' && cuts_numbers("one number in groups of digits", "point"))
      split(text, '\n');
  }

  Listing listing() {
    Listing listing{.values = {}, .mark = options_.decimal, .delimiter = delimiter_};
    if (rows_.empty()) return listing;
    for (const AnswerLine& row : rows_) require_not_cut_short(row.cells[0], row.number);
    if (const auto status = header_.find("status")) {
      const auto said = [&](const AnswerLine& row) {
        return status_meant_by(cell(row, status)).value_or(Status::optimal);
      };
      listing.status = said(rows_[0]);
      for (const AnswerLine& row : rows_)
        if (said(row) != listing.status) refuse_line(row, "the status of the row above");
      if (listing.status != Status::optimal) return listing;
    }
    const AnswerLine& top = tokens_.lines[0];
    if (&top != rows_.data() && top.number != header_.line) note_skipped_titles(top.text, options_);
    if (&top != rows_.data() && known_header_ == 0 && !header_.find_typed(wanted_))
      listing.title = top.number;
    is_one_row() ? list_row(listing) : list_column(listing);
    return listing;
  }

 private:
  using Column = std::optional<std::size_t>;

  static std::string_view cell(const AnswerLine& row, Column column) {
    return column && *column < row.cells.size() ? row.cells[*column] : std::string_view();
  }
  bool is_number(std::string_view cell) const { return is_number_like(cell, options_.decimal); }
  bool has_index_header(std::size_t i) const {
    return header_.line != 0 && is_index_header(header_.names[i]);
  }

  /// Whether the first column holds whole numbers that mostly rise by one step, or stay as small
  /// and distinct as the numbers of sorted rows.
  bool first_column_counts() const {
    std::vector<std::size_t> numbers;
    std::size_t steps = 0;
    for (const AnswerLine& row : rows_) {
      const auto number = whole_number(row.cells[0]);
      if (!number) return false;
      numbers.push_back(*number);
      const std::size_t step = numbers.size() > 1 ? *number - numbers.end()[-2] : 0;
      steps += step == 1 || (step > 0 && rows_.size() > 3 && step == numbers[1] - numbers[0]);
    }
    std::ranges::sort(numbers);
    return 2 * steps >= numbers.size() ||
           (numbers[0] < 2 && numbers.back() - numbers[0] + 1 == numbers.size() &&
            std::ranges::adjacent_find(numbers) == numbers.end());
  }

  /// The comma is last, since it may be the decimal mark under any of the others.
  char delimiter_of_rows() const {
    std::string bare;
    const auto is_row = [](const AnswerLine& line) { return !is_remark(line); };
    const auto is_value = [&](const AnswerLine& line) {
      return !is_wording(line.text) && is_row(line);
    };
    const auto last = std::find_if(tokens_.lines.rbegin(), tokens_.lines.rend(), is_row);
    const auto first = std::ranges::find_if(tokens_.lines, is_value);
    if (last == tokens_.lines.rend()) return ' ';
    bool quoted = false;
    for (const char c : fmt::format("{} {}", trimmed(last->text),
                                    first == tokens_.lines.end() ? "" : trimmed(first->text))) {
      quoted = quoted != (c == '"');
      if (!quoted) bare += c;
    }
    for (const char c : {'\t', ';', '|', ','})
      if (bare.find(c) != std::string::npos) return c;
    return ' ';
  }

  void split(std::string_view text, char delimiter) {
    // The words that came with the text serve once.
    if (delimiter != ' ' || delimiter_ != 0)
      tokens_ =
          AnswerTokens(text, delimiter == ' ' ? answer_blanks : std::string_view(&delimiter, 1));
    delimiter_ = delimiter;
    std::vector<AnswerLine>& lines = tokens_.lines;
    for (AnswerLine& line : lines) {
      // One of the problem's names is one cell, though it may have a few words.
      for (std::size_t k = std::min<std::size_t>(line.cells.size() - 1, 8);
           delimiter == ' ' && k > 1; --k) {
        const std::string_view name = joined_cells(line.cells[0], line.cells[k - 1]);
        if (!labels_.place(name)) continue;
        (line.cells = line.cells.subspan(k - 1))[0] = name;
        break;
      }
    }
    std::erase_if(lines, [&](const AnswerLine& line) {
      const bool is_in_table =
          known_header_ != 0 && line.cells.size() > 1 && line.cells[0].find("# ") != 0;
      return line.number != known_header_ && !is_in_table && is_remark(line) &&
             !labels_.place(line.cells[0]);
    });
    const auto first = std::ranges::find_if(lines, [&](const AnswerLine& line) {
      return known_header_ != 0 ? line.number > known_header_ : is_row(line);
    });
    rows_ = {first, lines.end()};
    header_ = csv_header_of(std::vector<std::string>(rows_.empty() ? 0 : first->cells.size()),
                            delimiter, 0, {}, {});
    if (first == lines.begin() || rows_.empty()) return;
    // pandas puts the name of the index on a line between the header and the rows.
    const bool has_gap = delimiter == ' ' && first - lines.begin() > 1 &&
                         first[-2].text.starts_with(' ') && !first[-1].text.starts_with(' ');
    const AnswerLine& above = first[has_gap ? -2 : -1];
    std::vector<std::string> names(above.cells.begin(), above.cells.end());
    if (delimiter == ' ') names = printed_headers(above);
    if (names.size() > 1 || names.size() == first->cells.size())
      header_ = csv_header_of(std::move(names), delimiter, above.number, {}, {});
  }

  /// Whether a line is the first of the values, and no title or header.
  bool is_row(const AnswerLine& line) const {
    const AnswerLine& last = tokens_.lines.back();
    // pandas numbers the columns that have no names.
    const std::size_t blank = line.cells[0].empty() && !last.cells[0].empty();
    bool is_numbering = true;
    for (std::size_t i = blank; i < line.cells.size(); ++i)
      is_numbering &= line.cells[i] == std::to_string(i - blank);
    const bool heads_index =
        blank == 1 || (line.text.starts_with(' ') && line.cells.size() < last.cells.size());
    if (is_numbering &&
        (heads_index ||
         (&line + 1 == &last && line.cells.size() == options_.variables && options_.variables > 2)))
      return false;
    if (!is_wording(line.text)) return true;
    const auto is_value = [&](std::string_view text) { return is_number(text); };
    const auto stem = stem_and_subscript(line.cells[0]).first;
    if (!stem.empty() && &line != &last && stem == stem_and_subscript(last.cells[0]).first)
      return true;
    return is_wording(last.text) && line.cells.size() == last.cells.size() &&
           std::ranges::any_of(line.cells, is_value);
  }

  /// A header may have several words, so it is told by where it ends: right above its column.
  std::vector<std::string> printed_headers(const AnswerLine& above) const {
    const AnswerLine& row = rows_[0];
    const std::size_t width = row.cells.size();
    if (width == 1)
      return {std::string(above.cells.size() == 1 ? above.cells[0] : trimmed(above.text))};
    const auto edges = [](const AnswerLine& line) {
      std::vector<std::ptrdiff_t> ends{0};
      const char* at = line.text.data();
      for (const std::string_view word : line.cells) {
        const char* from = std::exchange(at, word.data() + word.size());
        ends.push_back(ends.back() +
                       std::count_if(from, at, [](char c) { return (c & 0xC0) != 0x80; }));
      }
      return ends;
    };
    const std::vector<std::ptrdiff_t> words = edges(above), cells = edges(row);
    std::vector<std::string> names(width);
    bool aligned = words.back() == cells.back();
    for (std::size_t i = 0, column = 0; aligned && i < above.cells.size(); ++i) {
      while (cells[column + 1] < words[i + 1]) ++column;
      aligned =
          !names[column].empty() || words[i] == 0 || std::ranges::binary_search(cells, words[i]);
      names[column] += (names[column].empty() ? "" : " ") + std::string(above.cells[i]);
    }
    if (aligned) return names;
    // Otherwise each word must head a column, and no index may lie under a word that is not its
    // own.
    names.assign(above.cells.begin(), above.cells.end());
    const bool has_index = rows_.size() > 1 && (first_column_counts() || !is_number(row.cells[0]));
    if (names.size() + 1 == width && first_column_counts()) names.emplace(names.begin());
    if (names.size() != width || (has_index && !is_index_header(keyword(names[0])))) names.clear();
    return names;
  }

  bool is_one_row() const {
    const auto heads_column = [&](const std::string& name) {
      return (keyword(name) == "x" || (!name.empty() && is_index_header(keyword(name)))) &&
             !labels_.place(name);
    };
    return rows_.size() == 1 && options_.variables != 1 && options_.answer_column.empty() &&
           std::ranges::none_of(header_.typed, heads_column) &&
           (options_.variables > 0 || !is_number(trimmed(rows_[0].text)));
  }

  /// Whether the delimiter is part of the numbers. Throws Error if both readings fit.
  bool cuts_numbers(std::string_view reading, std::string_view flag) const {
    if (rows_.empty() || known_header_ != 0 || options_.answer_column.size() > (wanted_ == "x"))
      return false;
    const bool is_comma = delimiter_ == ',',
               is_headed = is_comma && header_.line != 0 && header_.names.size() > 1;
    const std::string_view first = trimmed(rows_[0].text);
    const auto is_cut = [](const AnswerLine& row) { return row.cells.size() > 1; };
    const auto is_whole = [&](const AnswerLine& row) {
      const std::string_view text = trimmed(row.text);
      if (!is_comma)
        return is_number_like(text, DecimalMark::point) || is_number_like(text, DecimalMark::comma);
      return text.find(", ") == std::string_view::npos &&
             is_number(is_headed ? text : text.substr(text.rfind(' ') + 1));
    };
    if ((is_headed && has_index_header(0)) || std::ranges::none_of(rows_, is_cut) ||
        !std::ranges::all_of(rows_, is_whole))
      return false;
    if (is_one_row())
      return is_comma &&
             (first.find(' ') != std::string_view::npos || options_.decimal == DecimalMark::comma);
    const bool under_x =
        rows_.data() != tokens_.lines.data() && keyword(rows_.data()[-1].text) == "x";
    if (options_.decimal != DecimalMark::detect ||
        (is_comma && !is_headed && is_number(rows_[0].cells[0]) &&
         (under_x || rows_.size() == 1 || !first_column_counts())))
      return true;
    refuse_input(ErrorCode::ambiguous,
                 "line {}: {} could be an index and a value, or {}; pass --answer-column 2 "
                 "for the first, or --decimal {} for the second",
                 rows_[0].number, excerpt(first), reading, flag);
  }

  /// 4 1 4, or (4, 1, 4), after "x =" or the row's index or nothing.
  void list_row(Listing& listing) const {
    std::span<std::string_view> cells = rows_[0].cells;
    while (cells.back().empty()) cells = cells.first(cells.size() - 1);
    std::string_view &front = cells.front(), &back = cells.back();
    if (keyword(front.substr(0, front.find_first_of(" :="))) == "x")
      front.remove_prefix(std::min(front.find_first_not_of(" :=", 1), front.size()));
    const std::size_t skip =
        cells.size() > 1 &&
        (header_.line != 0 ? header_.names[0].empty() : front.empty() && is_wording(rows_[0].text));
    if (cells[skip].starts_with('(') && back.ends_with(')'))
      cells[skip].remove_prefix(1), back.remove_suffix(1);
    if (header_.names.size() < cells.size())
      refuse_line(rows_[0], "as many values as there are names");
    for (std::size_t i = skip; i < cells.size(); ++i) {
      // The header outlives the table only as a view of the text.
      const std::string_view name =
          header_.line != 0 && rows_.data()[-1].cells.size() + skip >= cells.size()
              ? rows_.data()[-1].cells[i - (delimiter_ == ' ' ? skip : 0)]
              : "";
      listing.values.push_back({rows_[0].number, cells[i], name, name});
    }
  }

  /// The column that is asked for, or else the only one of numbers that is no index.
  std::size_t column_of_x(const std::vector<std::size_t>& numeric, Listing& listing) const {
    const std::size_t width = header_.names.size(), number = whole_number(wanted_).value_or(0);
    Column x = header_.line != 0 ? header_.find_typed(wanted_) : Column();
    if (!x && number >= 1 && number <= width) x = number - 1;
    listing.has_column = x.has_value();
    if (x || width == 1) return x.value_or(0);
    std::vector<std::size_t> found = numeric;
    // A short column under an unknown header may count 1, 2, 3 by chance.
    const bool counts = (header_.line == 0 || rows_.size() >= 8) &&
                        !cell(rows_.back(), 1).empty() && first_column_counts();
    std::erase_if(found, [&](std::size_t i) {
      return (has_index_header(i) && (i == 0 || !header_.names[i].empty())) || (i == 0 && counts);
    });
    if (found.size() == 1) {
      if (header_.line != 0 && options_.on_note)
        options_.on_note("x is read from the column " + excerpt(header_.typed[found[0]]));
      return found[0];
    }
    refuse_input(
        options_.answer_column.empty() ? ErrorCode::ambiguous : ErrorCode::missing_field,
        "line {}: no column is headed {}, and it is unclear which holds x; give --answer-column {}",
        rows_[0].number, excerpt(wanted_),
        header_.line != 0 ? "one of " + listed_headers(header_)
                          : fmt::format("a number from 1 to {}", width));
  }

  void list_column(Listing& listing) const {
    const std::vector<std::string>& names = header_.names;
    const auto sample = rows_.first(std::min<std::size_t>(rows_.size(), 100));
    std::vector<std::size_t> numeric;
    for (std::size_t i = 0; i < names.size(); ++i) {
      if (std::ranges::any_of(sample, [&](const auto& row) { return is_number(cell(row, i)); }))
        numeric.push_back(i);
    }
    const std::size_t x = column_of_x(numeric, listing);
    Column index, name = header_.find("name");
    for (const char* title : {"variable", "index", "unnamed:_0"})
      if (!index) index = header_.find(title);
    for (const std::size_t i : numeric)
      if (!index && names[i].empty() && (i == 0 || header_.line != 0)) index = i;
    listing.is_headed_x = names[x] == "x";
    for (std::size_t i = 0; i < names.size() && !name; ++i) {
      if (!std::ranges::binary_search(numeric, i) && labels_.place(cell(rows_[0], i))) name = i;
    }
    if (index == x) index.reset();
    if (!name || name == x) name = index || x == 0 ? index : 0;
    // `--decimal comma` may be meant for the problem, while `ladder solve` always writes a point.
    const auto has_comma = [&](const AnswerLine& row) {
      return cell(row, x).find(',') != std::string_view::npos;
    };
    if (listing.mark == DecimalMark::comma && delimiter_ == ',' && names[0] == "variable" &&
        names[x] == "x" && std::ranges::none_of(rows_, has_comma))
      listing.mark = DecimalMark::point;
    const std::size_t least = delimiter_ == ' ' ? names.size()
                              : numeric.empty() ? 0
                                                : numeric.back() + 1;
    listing.values.reserve(rows_.size());
    for (const AnswerLine& row : rows_) {
      const auto extra = row.cells.subspan(std::min(names.size(), row.cells.size()));
      if (row.cells.size() < least || !std::ranges::all_of(extra, &std::string_view::empty))
        refuse_line(row, counted(names.size(), "cell"));
      listing.values.push_back({row.number, cell(row, x), cell(row, name), cell(row, index)});
    }
  }

  const ReadOptions& options_;
  const std::string wanted_ = options_.answer_column.empty() ? "x" : options_.answer_column;
  AnswerLabels& labels_;
  AnswerTokens tokens_;
  char delimiter_ = 0;
  std::size_t known_header_ = 0;  // the line that heads a column x or a status in CSV
  CsvHeader header_;              // on line 0, with empty names, if there is none
  std::span<const AnswerLine> rows_;
};

}  // namespace

Listing table_listing(std::string_view text, AnswerTokens words, AnswerLabels& labels,
                      const ReadOptions& options) {
  return AnswerTable(text, std::move(words), labels, options).listing();
}

}  // namespace ladder::detail
