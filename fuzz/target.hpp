// The fuzz targets, as plain functions that any compiler can replay.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/shape.hpp"
#include "properties/case_judge.hpp"

namespace ladder::detail::fuzz {

/// What is wrong, if anything is.
using Fault = std::optional<std::string>;

/// Either a shape and a judge of drafts, or a judge of raw text.
struct Target {
  std::string_view name;
  std::optional<Shape> shape;
  std::function<Fault(const Draft&)> judge_draft;
  /// A quick judge that goes first. With one, a search spares most drafts the other.
  std::function<Fault(const Draft&)> screen;
  Fault (*judge_text)(std::string_view) = nullptr;
  std::optional<Filter> filter;  ///< narrows the shape
  int pursuit = 15;              ///< the percentage of moves that start from the rarest edge

  /// Nothing for text, for a later version of the encoding, or for a problem outside the filter.
  [[nodiscard]] std::optional<Draft> read(std::string_view input) const;

  /// Judges in full. An exception is a fault too.
  [[nodiscard]] Fault run(std::string_view input) const;
  /// Asks `in_full` once: after the screen, or at the end if there is none.
  [[nodiscard]] Fault run(const Draft& draft, const std::function<bool()>& in_full) const;
};

const std::vector<Target>& targets();

/// Throws Error, listing the names.
const Target& target_named(std::string_view name);

/// Every solver of ours and every property, at tolerance 1e-12.
const Rules& strict_rules();

/// A failure, or a doubt of the checker's. The fuzzers reach slopes such as e^-1e16, beside which
/// an optimum has more digits than memory holds, and that stated limit is no finding.
bool is_finding(const Outcome& outcome);

/// The checker's verdict on each solver's answer.
Fault screen_solvers(const Draft& draft);
Fault screen_solvers_by(const Rules& rules, const Draft& draft);
/// Every property whose turn it is, and the draft itself sets the turn.
Fault judge_solvers(const Draft& draft);
Fault judge_solvers_by(const Rules& rules, const Draft& draft);
Fault judge_checker(const Draft& draft);
/// Hunts false certificates at tolerances above 0.
Fault judge_tolerances(const Draft& draft);
Fault judge_problem_reader(std::string_view text);
Fault judge_answer_reader(std::string_view text);
Fault judge_number_reader(std::string_view text);
Fault judge_protocol_reader(std::string_view text);

}  // namespace ladder::detail::fuzz
