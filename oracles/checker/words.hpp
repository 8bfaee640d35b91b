// The words that verdicts share.
#pragma once

#include <fmt/format.h>

#include <string>

#include "oracles/numbers/brief_text.hpp"
#include "oracles/verifier/bounds.hpp"

namespace ladder::detail {

/// The reason for an inconclusive verdict at a tolerance above 0: see docs/guarantee.md.
inline constexpr std::string_view past_writing =
    "the nearest optimum, or its slopes, would take too many digits to write down";

inline const char* variable_field(Side side) { return side == Side::below ? "lower" : "upper"; }

/// The field that sum_bound() comes from.
template <class N>
const char* sum_field(const BasicProblem<N>& problem, std::size_t k, Side side) {
  const bool by_total = side == Side::below ? problem.total_min() > problem.prefix_min_at(k)
                                            : problem.total_max() < problem.prefix_max_at(k);
  if (k + 1 == problem.size() && by_total) return "total";
  return side == Side::below ? "prefix_min" : "prefix_max";
}

/// A number that is no integer, with the digits that show it.
inline std::string fraction_text(const Number& value) {
  return distinct_texts(value, (value + 0.5).floor()).first;
}

/// "moving 3 from variable 1 to variable 2", or the words for a move that changes the total.
inline std::string move_text(EndlessMove move, std::size_t variables, const std::string& amount) {
  if (move.from == variables) return fmt::format("raising variable {} by {}", move.to + 1, amount);
  if (move.to == variables) return fmt::format("lowering variable {} by {}", move.from + 1, amount);
  return fmt::format("moving {} from variable {} to variable {}", amount, move.from + 1,
                     move.to + 1);
}

/// A sentence on why there is no least cost.
inline std::string endless_text(EndlessMove move, std::size_t variables) {
  return move_text(move, variables, "any amount") + " breaks no bound, and more always costs less";
}

}  // namespace ladder::detail
