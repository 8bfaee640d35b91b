#include "fuzz/text_mutator.hpp"

#include <algorithm>
#include <array>
#include <vector>

#include "fuzz/dice.hpp"

namespace ladder::detail::fuzz {
namespace {

struct TextCell {
  std::string text;
  char end = '\n';  ///< the separator after it
  std::size_t row = 0;
  std::size_t column = 0;
};

using TextCells = std::vector<TextCell>;

TextCells cells_of(std::string_view text) {
  TextCells cells(1);
  for (const char c : text) {
    if (std::string_view(",;\t|\n:[]{}").find(c) == std::string_view::npos) {
      cells.back().text += c;
      continue;
    }
    cells.back().end = c;
    const TextCell& last = cells.back();
    cells.push_back(c == '\n' ? TextCell{.row = last.row + 1}
                              : TextCell{.row = last.row, .column = last.column + 1});
  }
  if (cells.size() > 1 && cells.back().text.empty()) cells.pop_back();
  return cells;
}

void put_odd_value(TextCells& cells, Dice& dice) {
  static constexpr std::array values{
      "",      "",       "0",    "1",   "-1",      "inf",   "-inf", "1/3",
      "1e400", "1e-400", "null", "0.5", "\"0,5\"", "1.234", "1 2",  "9007199254740993",
      "# 1"};
  dice.pick(cells).text = dice.pick(values);
}

void copy_cell(TextCells& cells, Dice& dice) {
  const std::string text = dice.pick(cells).text;
  dice.pick(cells).text = text;
}

void empty_column(TextCells& cells, Dice& dice) {
  const std::size_t column = dice.pick(cells).column;
  for (TextCell& cell : cells) {
    if (cell.column == column && cell.row > 0) cell.text.clear();
  }
}

void drop_row(TextCells& cells, Dice& dice) {
  const std::size_t row = dice.pick(cells).row;
  if (cells.front().row == cells.back().row) return;
  std::erase_if(cells, [&](const TextCell& cell) { return cell.row == row; });
}

void move_row_to_end(TextCells& cells, Dice& dice) {
  const std::size_t row = dice.pick(cells).row;
  std::ranges::stable_partition(cells, [&](const TextCell& cell) { return cell.row != row; });
}

}  // namespace

std::string mutate_text(std::string_view text, unsigned seed) {
  static constexpr std::array moves{put_odd_value, put_odd_value, put_odd_value,  copy_cell,
                                    empty_column,  drop_row,      move_row_to_end};
  Dice dice(seed);
  TextCells cells = cells_of(text);
  do {
    dice.pick(moves)(cells, dice);
  } while (dice.one_in(2));
  std::string joined;
  for (const TextCell& cell : cells) joined.append(cell.text).push_back(cell.end);
  return joined;
}

std::string cross_text(std::string_view head, std::string_view tail, unsigned seed) {
  Dice dice(seed);
  std::string joined(head.substr(0, dice.below(head.size() + 1)));
  return joined.append(tail.substr(dice.below(tail.size() + 1)));
}

}  // namespace ladder::detail::fuzz
