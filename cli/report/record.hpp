// Everything that the reports say about one run.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "oracles/verifier/tolerance.hpp"
#include "properties/run/advice.hpp"
#include "properties/run/report.hpp"

namespace ladder::detail {

/// One version of a solver in a comparison.
struct VersionScore {
  double worst_error = 0;  ///< the least power of two that, as the tolerance, certifies every point
  double seconds = 0;      ///< solving alone, over the problems that both versions answered
};

/// Each count is of problems.
struct SolverChange {
  std::string name;
  std::uint64_t compared = 0;
  std::uint64_t new_failures = 0;
  std::uint64_t fixed_failures = 0;
  std::uint64_t old_failures = 0;  ///< in both versions
  std::uint64_t changed_answers = 0;
  std::uint64_t newly_declined = 0;
  VersionScore before;
  VersionScore after;
};

struct Comparison {
  std::string baseline;  ///< its revision
  std::vector<SolverChange> solvers;
};

struct RunRecord {
  Report report;
  std::optional<Comparison> comparison;
  std::uint64_t seed = 0;
  Tolerance tolerance;
  std::string shard;    ///< "2/4", or empty
  std::string command;  ///< the outside solver, or empty
  std::string repeat;   ///< a shell command that judges the same cases again
  double max_failed = 0;
  bool fail_fast = false;
  std::optional<Advice> advice;
};

/// Each kind of file holds this near its start, which tells it from a user's own.
inline constexpr const char* report_signature = "ladder certify";

/// `out` is the folder that holds the others. The tables are left out unless they are asked for.
std::string text_report(const RunRecord& record, const std::string& out, bool tables = false);
std::string json_report(const RunRecord& record);
std::string junit_report(const RunRecord& record);
std::string markdown_report(const RunRecord& record);
std::string html_report(const RunRecord& record);

}  // namespace ladder::detail
