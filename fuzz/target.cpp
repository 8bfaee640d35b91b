#include "fuzz/target.hpp"

#include <fmt/format.h>

#include <exception>

#include "corpus/formats/text/messages.hpp"
#include "properties/problems/features.hpp"
#include "properties/problems/filter.hpp"

namespace ladder::detail::fuzz {
namespace {

template <class Judging>
Fault catching(const Judging& judging) {
  try {
    return judging();
  } catch (const std::exception& error) {
    return fmt::format("exception: {}", error.what());
  }
}

}  // namespace

// A shape is part of what a stored input means. For a new one, add a target.
const std::vector<Target>& targets() {
  using enum Shape::Values;
  const auto rational = [] { return std::vector<Cost>{Linear{}, Quadratic{}, Piecewise{}}; };
  static const std::vector<Target> all{
      {"ties", Shape{.costs = rational(), .one_sided = true}, judge_solvers, screen_solvers},
      {"flat", Shape{.costs = rational(), .most_variables = 6}, judge_solvers, screen_solvers},
      {"integers", Shape{.values = integer, .most_variables = 8}, judge_solvers, screen_solvers},
      {"strings",
       Shape{
           .costs = {Quadratic{}, Power{}, Log{}, Hypot{}}, .one_sided = true, .d_separable = true},
       judge_solvers, screen_solvers},
      {"corridors", Shape{.costs = rational(), .values = either, .most_variables = 72},
       judge_solvers, screen_solvers},
      // 2^340 is 2e102: the range of scales that the solvers are certified for.
      {"extremes", Shape{.most_variables = 6, .octaves = 340}, judge_solvers, screen_solvers},
      // The definitions visit every subset.
      {"checker",
       Shape{.costs = {Linear{}, Quadratic{}, Piecewise{}, Power{}},
             .values = either,
             .has_answer = true,
             .most_variables = 5},
       judge_checker},
      {"ranges", Shape{.values = either, .most_variables = 6, .octaves = 30, .features = true},
       judge_solvers, screen_solvers},
      {"ranges-checker",
       Shape{.costs = {Linear{}, Quadratic{}, Piecewise{}, Power{}},
             .values = either,
             .has_answer = true,
             .most_variables = 4,
             .octaves = 30,
             .features = true},
       judge_checker},
      {"pools", Shape{.costs = {Quadratic{}, Power{}, Log{}, Exp{}, Hypot{}}, .one_sided = true},
       judge_solvers, screen_solvers},
      // Well scaled, so that `sweep` seldom hands over, and long enough for its heap.
      {"stores",
       Shape{.costs = rational(),
             .values = either,
             .most_variables = 160,
             .octaves = 8,
             .features = true},
       judge_solvers, screen_solvers},
      {"tolerances",
       Shape{.costs = {Linear{}, Quadratic{}, Piecewise{}, Power{}},
             .has_answer = true,
             .most_variables = 5,
             .octaves = 60,
             .features = true},
       judge_tolerances},
      {.name = "read-problem", .judge_text = judge_problem_reader},
      {.name = "read-answer", .judge_text = judge_answer_reader},
      {.name = "read-number", .judge_text = judge_number_reader},
      {.name = "read-protocol", .judge_text = judge_protocol_reader},
  };
  return all;
}

const Target& target_named(std::string_view name) {
  return item_named("fuzz target", name, targets());
}

std::optional<Draft> Target::read(std::string_view input) const {
  std::optional<Draft> draft = shape ? read_draft(input, *shape) : std::nullopt;
  if (!draft || !filter) return draft;
  const Problem problem = problem_of(*draft);
  const bool offered = admits(*filter, problem) && asks_for_features(*filter, problem) &&
                       is_within_solver_limits(problem);
  return offered ? draft : std::nullopt;
}

Fault Target::run(std::string_view input) const {
  if (!shape) return catching([&] { return judge_text(input); });
  const std::optional<Draft> draft = read(input);
  return draft ? run(*draft, [] { return true; }) : std::nullopt;
}

Fault Target::run(const Draft& draft, const std::function<bool()>& in_full) const {
  return catching([&]() -> Fault {
    if (Fault fault = screen ? screen(draft) : judge_draft(draft)) return fault;
    return in_full() && screen ? judge_draft(draft) : std::nullopt;
  });
}

}  // namespace ladder::detail::fuzz
