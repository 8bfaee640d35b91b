// What `solve` and `check` take, and how every command ends. A command reports bad input by
// throwing Error, before it has printed anything; the program turns that into Exit::bad_input.
#pragma once

#include <optional>
#include <string>
#include <vector>

namespace ladder::detail::cli {

enum class Exit {
  success = 0,    // solved, or certified
  negative = 1,   // an infeasible problem, a refuted answer, or a fault found
  bad_input = 2,  // bad usage or input, a limit, or a failed write
  undecided = 3,  // nothing established
};

/// The flags that say how to read files, as typed.
struct InputOptions {
  std::string problem;
  std::optional<std::string> total;
  bool integer = false;
  std::string encoding;
  std::string decimal;
  std::vector<std::string> columns;
  std::vector<std::string> values;
  bool skip_blank = false;
};

struct SolveOptions {
  InputOptions input;
  std::string algorithm = "auto";
  bool exact = false;
  bool json = false;
  bool csv = false;
  bool all_rows = false;
  std::string output;
  std::string plot;
  std::optional<std::string> epsilon;
  unsigned threads = 1;
};

struct CheckOptions {
  InputOptions input;
  std::string answer;
  std::string answer_column;
  std::optional<std::string> tolerance;
  std::string absolute = "0";
  std::string certificate;
  bool json = false;
};

Exit run_solve(const SolveOptions& options);
Exit run_check(const CheckOptions& options);

}  // namespace ladder::detail::cli
