#include "corpus/formats/text/typed_number.hpp"

#include <algorithm>
#include <array>

#include "corpus/formats/text/messages.hpp"
#include "corpus/formats/text/utf8.hpp"

namespace ladder::detail {
namespace {

struct Spelling {
  std::string_view typed;
  std::string_view plain;
};

// Every separator of thousands that cannot be a decimal mark becomes an apostrophe.
constexpr std::array<Spelling, 10> typographic_spellings{{{"\u2212", "-"},
                                                          {"\u2010", "-"},
                                                          {"\u2011", "-"},
                                                          {"\u2012", "-"},
                                                          {"\u2013", "-"},
                                                          {"\u221E", "inf"},
                                                          {"\u00A0", "'"},
                                                          {"\u2009", "'"},
                                                          {"\u202F", "'"},
                                                          {"\u2019", "'"}}};

bool is_all_ascii(std::string_view text) {
  return std::all_of(text.begin(), text.end(), [](unsigned char c) { return c < 0x80; });
}

/// Whether a cell has no comma, space, apostrophe or special character, and few enough points.
bool is_plain_cell(std::string_view cell, std::size_t most_points) {
  std::size_t points = 0;
  for (const char c : cell) {
    if (c < '-' || c > '~') return false;
    points += c == '.' ? 1 : 0;
  }
  return points <= most_points;
}

std::string plainly_spelt(std::string_view text) {
  std::string plain;
  while (!text.empty()) {
    Spelling next{text.substr(0, 1), text.substr(0, 1)};
    for (const Spelling& spelling : typographic_spellings) {
      if (text.starts_with(spelling.typed)) next = spelling;
    }
    if (text >= "\uFF0B" && text < "\uFF1A" && utf8_length(text) == 3) {
      // The full-width signs, marks and digits are in the order of ASCII.
      next = {text.substr(0, 3), std::string_view("+,-./0123456789").substr(text[2] - '\x8B', 1)};
    }
    plain += next.plain;
    text.remove_prefix(next.typed.size());
  }
  return plain;
}

std::string_view without_sign(std::string_view text) {
  return text.substr(text.starts_with('-') || text.starts_with('+') ? 1 : 0);
}

/// Whether `text` is an optional sign and then digits in threes, like -12,345,678.
bool is_grouped_by(std::string_view text, char separator) {
  text = without_sign(text);
  if (text.size() < 5 || text.size() % 4 == 0 || text[0] == '0') return false;
  for (std::size_t i = 0; i < text.size(); ++i) {
    if ((text.size() - i) % 4 == 0 ? text[i] != separator : !is_ascii_digit(text[i])) return false;
  }
  return true;
}

/// Drops the separators of thousands, and makes the decimal mark a point.
void make_canonical(std::string& text, char decimal_mark, std::string_view typed) {
  const std::string_view whole = std::string_view(text).substr(0, text.find(decimal_mark));
  const std::size_t first = whole.find_first_of(".,' ");
  if (first != std::string_view::npos) {
    const char separator = whole[first];
    if (!is_grouped_by(whole, separator)) {
      refuse_input(ErrorCode::syntax, "{} is not one number{}", excerpt(typed),
                   decimal_mark == 0 ? "; check its separators"
                                     : fmt::format(" with the decimal mark '{}'", decimal_mark));
    }
    const auto end = text.begin() + static_cast<std::ptrdiff_t>(whole.size());
    text.erase(std::remove(text.begin(), end, separator), end);
  }
  if (decimal_mark == ',') std::replace(text.begin(), text.end(), ',', '.');
}

/// A fault of syntax is reported for the text as it was typed.
Number parse_respelt(std::string_view plain, std::string_view typed) {
  try {
    return Number::parse(plain);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::syntax) throw;
    return Number::parse(typed);
  }
}

}  // namespace

[[gnu::noinline]] Number parse_typed_number(std::string_view text) {
  text = trimmed(text);
  return is_all_ascii(text) ? Number::parse(text) : parse_respelt(plainly_spelt(text), text);
}

bool is_number_like(std::string_view cell, DecimalMark mark) {
  // Most words and times are told without the cost of an exception.
  if (cell.empty() || cell.find(':') != std::string_view::npos) return false;
  if (is_ascii_letter(cell[0]) && cell.find_first_of("iInN") != 0) return false;
  try {
    static_cast<void>(CellNumbers(mark, ',').read(cell, 0, ""));
    return true;
  } catch (const Error& error) {
    return error.code() != ErrorCode::syntax && error.code() != ErrorCode::ambiguous;
  }
}

char CellNumbers::decimal_mark_of(std::string_view cell, std::size_t line,
                                  std::string_view column) {
  if (mark_ != DecimalMark::detect) return mark_ == DecimalMark::point ? '.' : ',';
  const std::size_t last = cell.find_last_of(".,");
  if (last == std::string_view::npos) return 0;
  const char mark = cell[last];
  const bool repeated = cell.find(mark) != last;
  const bool could_group = is_grouped_by(cell, mark);
  const char decimal = repeated && could_group ? static_cast<char>('.' + ',' - mark) : mark;
  Sightings& seen = decimal == '.' ? point_ : comma_;
  std::optional<Cell>& first = could_group && !repeated ? seen.doubtful : seen.decimal;
  if (!first) first = Cell{std::string(cell), line, column};
  return decimal;
}

[[gnu::noinline]] Number CellNumbers::read_any(std::string_view cell, std::size_t line,
                                               std::string_view column) {
  if (is_plain_cell(cell, knows_point() ? 1 : 0)) return Number::parse(cell);
  if (is_all_ascii(cell)) {
    plain_ = cell;
  } else {
    plain_ = plainly_spelt(cell);
  }
  if (mark_ == DecimalMark::detect && cell.find(' ') != std::string_view::npos &&
      std::none_of(cell.begin(), cell.end(), [](char c) { return c >= 'A'; })) {
    refuse_input(ErrorCode::ambiguous,
                 "{} could be a list or one number in groups of digits; remove the space, or pass "
                 "--decimal point or --decimal comma",
                 excerpt(cell));
  }
  const char decimal_mark = decimal_mark_of(plain_, line, column);
  const bool has_digit = std::any_of(plain_.begin(), plain_.end(), is_ascii_digit);
  if (has_digit) make_canonical(plain_, decimal_mark, cell);
  return parse_respelt(plain_, cell);
}

void CellNumbers::finish() const {
  const auto refuse_doubt = [](const std::optional<Cell>& cell, std::string_view mark) {
    if (!cell) return;
    refuse_input(ErrorCode::ambiguous,
                 "line {}, column \"{}\": {} is ambiguous, since the {} could be a decimal mark or "
                 "separate thousands; retype it, or pass --decimal point or --decimal comma",
                 cell->line, cell->column, excerpt(cell->text), mark);
  };
  if (point_.decimal && comma_.decimal) {
    refuse_input(ErrorCode::ambiguous,
                 "line {}, column \"{}\": {} implies a decimal comma, but {} on line {} implies a "
                 "point; use one decimal mark, and spaces between the values of a list",
                 comma_.decimal->line, comma_.decimal->column, excerpt(comma_.decimal->text),
                 excerpt(point_.decimal->text), point_.decimal->line);
  }
  if (!comma_.decimal) refuse_doubt(comma_.doubtful, "comma");
  // Semicolons come from the locales that write a thousand as 1.000.
  if (comma_.decimal || (delimiter_ == ';' && !point_.decimal)) {
    refuse_doubt(point_.doubtful, "point");
  }
}

}  // namespace ladder::detail
