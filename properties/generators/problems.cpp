// Whole problems, for RapidCheck and for `certify`.
#include <algorithm>
#include <cmath>

#include "ladder/generators.hpp"
#include "properties/generators/costs.hpp"
#include "properties/generators/generated.hpp"
#include "properties/generators/large_parts.hpp"
#include "properties/generators/lookalikes.hpp"
#include "properties/generators/opening.hpp"
#include "properties/generators/recipe.hpp"
#include "properties/generators/schedule.hpp"
#include "properties/problems/filter.hpp"
#include "properties/problems/inspect.hpp"
#include "properties/problems/numbers.hpp"
#include "properties/shrinking/problem.hpp"

namespace ladder::detail {
namespace {

void flatten_saturating_costs(Problem& problem) {
  const std::vector<std::size_t> variables = saturating_variables(problem);
  for (std::size_t k = 1; k < variables.size(); ++k)
    std::get<Exp>(problem.costs[variables[k]]).a = 0;
}

/// Keeps the sides that the problem has, so that the one-sided algorithms meet these shapes too.
Problem with_large_part(Dice& dice, const Recipe& recipe, const Problem& small) {
  Joint joint = draw_joint(dice, 40);
  joint.units = {recipe.units.amount * recipe.span, recipe.units.slope * recipe.span};
  joint.price = recipe.draw(dice, recipe.cost_grid) * recipe.units.slope;
  if (recipe.integer && !joint.keep_below(largest_integer)) return small;
  Problem problem = join(small, joint).problem;
  if (!recipe.prefix_min) std::ranges::fill(problem.prefix_min, -infinity);
  if (!recipe.prefix_max) std::ranges::fill(problem.prefix_max, infinity);
  return problem;
}

Problem draw_from_recipe(Dice& dice, int size, const Filter& filter) {
  const Recipe recipe = choose_recipe(dice, filter, size);
  Skeleton skeleton = draw_skeleton(dice, recipe);
  skeleton.problem.costs = draw_costs(dice, recipe, skeleton);
  if (!recipe.plain && recipe.integer && admits_cost(filter, "quadratic") && dice.percent(8)) {
    skeleton.problem.costs = draw_tracking_costs(dice, skeleton);
  }
  confine_magnitudes(skeleton.problem, filter);
  conform_costs(skeleton.problem, recipe.assumed);
  if (!recipe.plain && dice.percent(15)) {
    Problem joined = with_large_part(dice, recipe, skeleton.problem);
    if (admits(filter, joined)) skeleton.problem = std::move(joined);
  }
  flatten_saturating_costs(skeleton.problem);
  return std::move(skeleton.problem);
}

/// A model keeps its everyday numbers. Where they are out of range, a recipe takes over its size.
Problem draw_outlined(Dice& dice, const Outline& outline, int attempt, const Filter& filter) {
  if (outline.model == Model::assorted || attempt >= 6) {
    Filter sized = filter;
    sized.min_size = sized.max_size = outline.size;
    sized.assume.emplace_back("feasible");
    return draw_from_recipe(dice, 0, sized);
  }
  Outline tried = outline;
  if (attempt >= 3) tried.model = Model::storage;  // its bounds do not grow with its size
  Problem problem = draw_model(dice, tried, filter);
  conform_costs(problem, assumptions_of(filter));
  flatten_saturating_costs(problem);
  return problem;
}

/// The filter's largest size stands in for those just past it, since that too is an edge.
std::optional<Outline> within_sizes(std::optional<Outline> outline, const Filter& filter) {
  if (!outline || outline->size / 2 >= filter.max_size || filter.max_size < 2) return std::nullopt;
  outline->size = std::clamp(outline->size, filter.min_size, filter.max_size);
  return outline;
}

Problem draw_attempt(Dice& dice, int size, const std::optional<Outline>& outline, int attempt,
                     const Filter& filter) {
  if (filter.likeness) {
    if (attempt >= 50 && attempt % 2 == 0) return draw_repriced_example(dice, filter);
    return draw_lookalike(dice, filter, lookalike_size(dice, filter, size));
  }
  if (outline && attempt < 20) return draw_outlined(dice, *outline, attempt, filter);
  return draw_from_recipe(dice, size, filter);
}

Problem draw_problem(Dice& dice, int size, std::optional<Outline> outline, const Filter& filter) {
  // A draw aims at the filter, but a range of magnitudes can break the convexity of what it moves,
  // and rounding or a strained bound can make it infeasible.
  const bool may_miss = filter.min_magnitude > 0 || filter.max_magnitude < infinity ||
                        !filter.assume.empty() || filter.likeness;
  outline = within_sizes(outline, filter);
  for (int attempt = 0; attempt < 1000; ++attempt) {
    try {
      Problem problem = draw_attempt(dice, size, outline, attempt, filter);
      // No file keeps the sign of a zero.
      for_each_number(problem, [](double& value, Role /*role*/) { value += 0.0; });
      if (may_miss && !(admits(filter, problem) && is_valid(problem))) continue;
      // Examples may leave no choice.
      if (attempt < 100 && may_have_unwritable_optimum(problem)) continue;
      Problem opened = perhaps_opened(dice, problem, filter);
      return attempt < 100 && may_have_unwritable_optimum(opened) ? problem : opened;
    } catch (const Error&) {
      if (!may_miss) throw;
    }
  }
  throw Error(ErrorCode::invalid_value,
              filter.likeness
                  ? "no problem like the examples was found within the rest of the filter"
                  : "no valid problem was found within the filter; widen the range of magnitudes");
}

rc::Gen<Problem> outlined_problems(const Filter& filter, const std::optional<Outline>& outline) {
  return [=](const rc::Random& random, int size) {
    Dice dice(random);
    return shrinkable(draw_problem(dice, size, outline, filter), {filter});
  };
}

/// Examples set their own sizes.
Filter within_size(Filter filter, int size) {
  const auto side = static_cast<std::size_t>(std::max(size, 0));
  const std::size_t least = std::max<std::size_t>(filter.min_size, 1);
  if (!filter.likeness)
    filter.max_size = least + std::min(filter.max_size - least, 1 + side * side / 10);
  return filter;
}

/// Past the nominal size, which is asked for on purpose, half of the problems grow with it.
std::optional<Outline> outline_at_size(Dice& dice, int size) {
  const bool large = size > rc::kNominalSize;
  if (size < 20 || !dice.percent(large ? 50 : 5)) return std::nullopt;
  Outline outline = draw_outline(dice);
  if (large) outline.size = static_cast<std::size_t>(dice.between(2, size));
  return outline;
}

}  // namespace

// RapidCheck's own runner has one thread and stops at the first failure. So a run calls the
// generator itself, with a Random for each case, and gives it sizes and models by a schedule.
Problem generated_problem(std::uint64_t seed, std::uint64_t index, const Filter& filter) {
  const auto size = static_cast<int>(std::min<std::uint64_t>(index, rc::kNominalSize));
  Dice outline_dice(rc::Random({seed, index, 1, 0}));
  // The first few redraws keep the case's outline, for a solver that takes only some problems.
  const std::uint64_t number = (index >> 48U) < 8 ? index % (std::uint64_t{1} << 48U) : 0;
  const rc::Gen<Problem> problems =
      outlined_problems(filter, scheduled_outline(outline_dice, number));
  return problems(rc::Random({seed, index, 0, 0}), size).value();
}

}  // namespace ladder::detail

rc::Gen<ladder::Problem> ladder::gen::problem(Filter filter) {
  using namespace detail;
  validate_filter(filter);
  return [whole = std::move(filter)](rc::Random random, int size) {
    Dice dice(random.split());
    return outlined_problems(within_size(whole, size), outline_at_size(dice, size))(random, size);
  };
}
