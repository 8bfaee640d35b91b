// The forms of an answer. Each grammar makes a listing of the text, and answer_of() makes x of
// that. A grammar returns nothing for a text in another form, and throws Error for a fault in its
// own.
#pragma once

#include <string>
#include <unordered_map>

#include "corpus/formats/answers/tokens.hpp"
#include "ladder/io.hpp"

namespace ladder::detail {

struct ListedValue {
  std::size_t line = 0;  ///< 0 in JSON
  std::string_view value;
  std::string_view name = {};
  std::string_view index = {};  ///< puts the rows in order if it counts them
};

struct Listing {
  std::vector<ListedValue> values;
  DecimalMark mark = DecimalMark::point;
  char delimiter = ' ';
  bool has_column = false;   ///< whether x was found by its header or place, and not by names
  bool is_headed_x = false;  ///< then the numbers in names such as x2 do not order the rows
  bool omits_zeros = false;
  std::size_t title = 0;  ///< a line above the values that was passed over
  Status status = Status::optimal;
};

/// The problem's names, as an answer may write them.
struct AnswerLabels {
  /// Past the last variable for a name that several have.
  std::optional<std::size_t> place(std::string_view name);

  const std::vector<std::string>& all;
  std::unordered_map<std::string, std::size_t> places = {};
};

/// x and 1 for x1, x_1, x[1] or x(1); x and jan for x_jan or x[jan]. Both are empty for others.
std::pair<std::string_view, std::string_view> stem_and_subscript(std::string_view name);

/// The solution files of HiGHS, CBC and SCIP.
std::optional<Listing> solver_listing(const std::vector<AnswerLine>& words);
/// Values in brackets, as NumPy, SciPy, Julia or MATLAB prints them, or after R's [1].
std::optional<Listing> array_listing(const std::vector<AnswerLine>& words,
                                     const ReadOptions& options);
/// Any other text: a table, a column, a row, or names and values.
Listing table_listing(std::string_view text, AnswerTokens words, AnswerLabels& labels,
                      const ReadOptions& options);

/// Leaves out a solver's other variables, and puts the rest in the problem's order.
ExactAnswer answer_of(Listing listing, AnswerLabels& labels, const ReadOptions& options);

/// Empty for words that claim no result, such as "time limit" or "infeasible or unbounded".
std::optional<Status> status_meant_by(std::string_view words);
/// What the lines above the values claim, or else a line such as "Status: Infeasible".
Status status_claimed(const std::vector<AnswerLine>& lines);

}  // namespace ladder::detail
