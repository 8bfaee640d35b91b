#include "oracles/checker/conflict.hpp"

#include <fmt/format.h>

#include "model/words.hpp"
#include "oracles/checker/words.hpp"
#include "oracles/numbers/brief_text.hpp"
#include "oracles/verifier/feasibility.hpp"

namespace ladder::detail {
namespace {

/// Where one end of the values that sum k can reach comes from: see Conflict::since.
template <class N>
std::string origin_text(const BasicProblem<N>& problem, std::size_t k, Side side,
                        std::size_t since) {
  if (since == k + 1) return fmt::format("\"{}\"", sum_field(problem, k, side));
  std::string variables =
      fmt::format("\"{}\" of {}", variable_field(side), variables_named(since, k));
  if (since == 0) return variables;
  return fmt::format("\"{}\" at variable {} plus {}", sum_field(problem, since - 1, side), since,
                     variables);
}

template <class N>
bool is_by_rounding(const BasicProblem<N>& problem, const Conflict& conflict) {
  if (problem.integer) return false;
  const Side other = conflict.side == Side::above ? Side::below : Side::above;
  const std::size_t first = conflict.of_variable ? conflict.index + 1 : conflict.since;
  double size = std::abs(conflict.bound.nearest()) + std::abs(conflict.nearest.nearest());
  for (std::size_t i = first; i <= conflict.index; ++i) {
    size += std::abs(nearest_double(variable_bound(problem, i, other)));
  }
  const Number gap = std::max(conflict.bound - conflict.nearest, conflict.nearest - conflict.bound);
  return std::isfinite(size) && is_rounding(gap, conflict.index + 2 - first, size);
}

}  // namespace

template <class N>
std::string find_conflict(const BasicProblem<N>& problem) {
  // Enough to tell a problem whose every conflict is rounding, without a long search.
  constexpr std::size_t most_conflicts = 100;
  const std::vector<Conflict> conflicts = conflicts_of(problem, most_conflicts);
  if (conflicts.empty()) return {};
  if (problem.integer && !problem.total_range && whole_below(problem.total) != problem.total) {
    return fmt::format("\"total\" is {}, which integers cannot sum to",
                       fraction_text(problem.total));
  }
  const auto real = std::ranges::find_if(
      conflicts, [&](const Conflict& conflict) { return !is_by_rounding(problem, conflict); });
  const auto& [k, of_variable, side, bound, nearest, since] =
      real == conflicts.end() ? conflicts.front() : *real;
  const Number& least = std::max(bound, nearest);
  const Number& most = std::min(bound, nearest);
  const std::string gap = fmt::format("a gap of {}{}", rounded_text(least - most),
                                      real == conflicts.end() ? ", which is only rounding" : "");
  if (of_variable) {
    const auto [lower, upper] = distinct_texts(problem.lower_at(k), problem.upper_at(k));
    return fmt::format("variable {} has no {} between \"lower\" {} and \"upper\" {}{}", k + 1,
                       problem.integer ? "integer of magnitude up to 2^53" : "value", lower, upper,
                       real == conflicts.end() ? ", " + gap : "");
  }
  const auto [least_text, most_text] = distinct_texts(least, most);
  return fmt::format(
      "{} must be at least {} ({}) but at most {} ({}), {}", sum_named(0, k), least_text,
      origin_text(problem, k, Side::below, side == Side::below ? k + 1 : since), most_text,
      origin_text(problem, k, Side::above, side == Side::above ? k + 1 : since), gap);
}

template std::string find_conflict(const Problem&);
template std::string find_conflict(const ExactProblem&);

}  // namespace ladder::detail
