// A solution for programs to read: as JSON, and as CSV.
#include <fmt/format.h>

#include <array>

#include "cli/move_json.hpp"
#include "cli/solve/solved.hpp"
#include "corpus/formats/csv/cells.hpp"
#include "corpus/formats/json/values.hpp"
#include "corpus/formats/json/writer.hpp"
#include "corpus/formats/readers.hpp"
#include "model/large_arrays.hpp"

namespace ladder::detail::cli {
namespace {

constexpr std::size_t bytes_per_solved_value = 32;

void append_solved_value(std::string& out, double value) { append_json_double(out, value); }

void append_solved_value(std::string& out, const Number& value) {
  append_json_string(out, value.fraction());
}

/// Takes a Solution or an OracleSolution.
template <class Found>
void append_solved_lists(std::string& out, const Found& found) {
  if (!found.blocks.empty()) {
    append_json_list(out.append(", \"blocks\": "), found.blocks.size(), [&](std::size_t j) {
      const auto& block = found.blocks[j];
      out += fmt::format(R"({{"first": {}, "last": {}, "gamma": )", block.begin + 1, block.end);
      append_solved_value(out, block.level);
      out += '}';
    });
  }
  if (!found.majorant.empty()) {
    append_json_list(out.append(", \"majorant\": "), found.majorant.size(), [&](std::size_t j) {
      const auto& corner = found.majorant[j];
      out += fmt::format(R"({{"count": {}, "weight": )", corner.count);
      append_solved_value(out, corner.weight);
      append_solved_value(out.append(", \"sum\": "), corner.sum);
      out += '}';
    });
  }
  if (found.epsilon != 0) append_solved_value(out.append(", \"epsilon\": "), found.epsilon);
  append_json_list(out.append(", \"x\": "), found.x.size(),
                   [&](std::size_t i) { append_solved_value(out, found.x[i]); });
}

}  // namespace

std::string solved_json(const Case& stored, const Solved& solved) {
  const Solution& solution = solved.solution;
  std::string out;
  reserve_large(out, bytes_per_solved_value * solution.x.size());
  out +=
      fmt::format(R"({{"status": "{}", "algorithm": "{}", "seconds": {}, "objective": )",
                  status_word(solution.status), algorithm_name(solution.algorithm), solved.seconds);
  if (solution.status != Status::optimal) {
    append_json_string(out.append("null, \"reason\": "), solved.reason);
    if (solution.endless_move) {
      out += fmt::format(R"(, "move": {{{}}})",
                         move_members(*solution.endless_move, stored.problem.size()));
    }
  } else {
    out += solved.objective.is_double ? solved.objective.text : json_string(solved.objective.text);
  }
  if (!stored.labels.empty()) {
    append_json_list(out.append(", \"labels\": "), stored.labels.size(),
                     [&](std::size_t i) { append_json_string(out, stored.labels[i]); });
  }
  if (solved.exact) {
    if (!solved.exact->levels_are_slopes) out += R"(, "gammas_are_slopes": false)";
    append_solved_lists(out, *solved.exact);
  } else {
    append_solved_lists(out, solution);
  }
  out += "}\n";
  return out;
}

std::string solved_csv(const Case& stored, const Solved& solved) {
  std::string out;
  if (solved.solution.status != Status::optimal) {
    out = fmt::format("status,reason\n{},", status_word(solved.solution.status));
    append_csv_text(out, solved.reason);
    out += '\n';
    return out;
  }
  reserve_large(out, bytes_per_solved_value * solved.solution.x.size());
  out += stored.labels.empty() ? "variable,x\n" : "variable,name,x\n";
  // Appending takes as long as formatting, so a row's numbers are first put together.
  std::array<char, 2 * longest_decimal + 2> row{};
  char* const start = row.data();
  const auto flush = [&](const char* end) {
    out.append(start, static_cast<std::size_t>(end - start));
    return start;
  };
  for (std::size_t i = 0; i < solved.solution.x.size(); ++i) {
    char* end = write_decimal(start, static_cast<double>(i + 1));
    *end++ = ',';
    if (!stored.labels.empty()) {
      end = flush(end);
      append_csv_text(out, stored.labels[i]);
      *end++ = ',';
    }
    if (solved.exact) {
      end = flush(end);
      solved.append_x(out, i);
    } else {
      end = write_decimal(end, solved.solution.x[i]);
    }
    *end++ = '\n';
    flush(end);
  }
  return out;
}

}  // namespace ladder::detail::cli
