// Reads and writes problems and answers; docs/formats.md describes the files. Link ladder::corpus.
// Every function throws Error, with a message that names the file and the place in it.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "ladder/number.hpp"

namespace ladder {

/// The right answer to a stored case.
struct Expectation {
  Status status = Status::optimal;
  std::vector<Number> x;            ///< empty when not stated
  std::optional<Number> objective;  ///< may be infinite
  Number within;                    ///< an absolute allowance on the objective
};

/// A problem with what its file says about it.
struct Case {
  ExactProblem problem;
  std::string name;
  std::string note;
  std::vector<std::string> labels;  ///< one per variable, or none
  std::optional<Expectation> expect;
  /// Problems that a solver is given first, for a fault that depends on earlier calls.
  std::vector<ExactProblem> earlier;
};

enum class DecimalMark { detect, point, comma };

/// A field of a problem, such as "b" or "upper", and a header or a value for it.
struct FieldText {
  std::string field;
  std::string text;
};

/// What a file may leave unsaid.
struct ReadOptions {
  std::optional<Number> total;                ///< must agree with the file's own, if it has one
  bool integer = false;                       ///< makes the variables integer
  std::string encoding;                       ///< a name that ICU knows; empty to detect it
  DecimalMark decimal = DecimalMark::detect;  ///< of the numbers in a CSV file
  /// Told what a reader had to assume or skip: a code page, or title rows.
  std::function<void(const std::string&)> on_note;

  /// For an answer: the problem's Case::labels, by which rows in another order are put back.
  std::vector<std::string> labels;

  std::optional<ExactTotalRange> total_range = std::nullopt;  ///< in place of `total`

  /// The header of the CSV column that holds each field. With any, the other columns are ignored.
  std::vector<FieldText> columns = {};
  std::vector<FieldText> values = {};  ///< one value for every variable
  bool skip_blank = false;             ///< leaves out a row with a blank in one of `columns`

  std::string answer_column = {};  ///< the header, or number from 1, of the column that holds x
  /// For an answer: the problem's size, which tells the row 1,4 from the number 1,4. 0 if unknown.
  std::size_t variables = 0;
};

/// Reads a valid problem from JSON or CSV, told apart by content. `source` names it in messages.
Case parse_case(std::string_view bytes, std::string_view source = "the problem",
                const ReadOptions& options = {});
/// The path "-" is standard input.
Case read_case(const std::string& path, const ReadOptions& options = {});

/// Reads what `ladder solve` writes as JSON or CSV, or an answer as solvers print it.
ExactAnswer parse_answer(std::string_view bytes, std::string_view source = "the answer",
                         const ReadOptions& options = {});
ExactAnswer read_answer(const std::string& path, const ReadOptions& options = {});

/// Readable JSON that parse_case() reads back unchanged. A Custom cost cannot be written.
std::string to_json(const Case& stored);

struct StoredCase : Case {
  std::string path;
};

/// Every .json and .csv file below a folder, sorted by path; or the one file that `path` names.
/// A case without a name takes its file's.
std::vector<StoredCase> load_corpus(const std::string& path);

/// Replaces a file in one step, so that a failure leaves what was there before.
void write_file(const std::string& path, std::string_view content);

}  // namespace ladder
