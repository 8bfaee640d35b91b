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

}  // namespace

template <class N>
std::string find_conflict(const BasicProblem<N>& problem) {
  const std::vector<Conflict> conflicts = conflicts_of(problem, 1);
  if (conflicts.empty()) return {};
  if (problem.integer && !problem.total_range && whole_below(problem.total) != problem.total) {
    return fmt::format("\"total\" is {}, which integers cannot sum to",
                       fraction_text(problem.total));
  }
  const auto& [k, of_variable, side, bound, nearest, since] = conflicts.front();
  if (of_variable) {
    const auto [lower, upper] = distinct_texts(problem.lower_at(k), problem.upper_at(k));
    return fmt::format("variable {} has no {} between \"lower\" {} and \"upper\" {}", k + 1,
                       problem.integer ? "integer of magnitude up to 2^53" : "value", lower, upper);
  }
  const Number& least = std::max(bound, nearest);
  const Number& most = std::min(bound, nearest);
  const auto [least_text, most_text] = distinct_texts(least, most);
  return fmt::format(
      "{} must be at least {} ({}) but at most {} ({}), a gap of {}", sum_named(0, k), least_text,
      origin_text(problem, k, Side::below, side == Side::below ? k + 1 : since), most_text,
      origin_text(problem, k, Side::above, side == Side::above ? k + 1 : since),
      rounded_text(least - most));
}

template std::string find_conflict(const Problem&);
template std::string find_conflict(const ExactProblem&);

}  // namespace ladder::detail
