#include "properties/generators/recipe.hpp"

#include <algorithm>
#include <cmath>

#include "properties/generators/costs.hpp"
#include "properties/problems/filter.hpp"
#include "properties/problems/parameters.hpp"

namespace ladder::detail {
namespace {

/// Mostly tiny, since most faults show there and large problems are slow to judge.
std::size_t choose_size(Dice& dice, const Filter& filter, int size) {
  const int roll = size < 20 ? 999 : dice.between(0, 999);
  int wanted = dice.between(2, std::min(8, 3 + size / 4));
  if (dice.percent(4)) wanted = 1;
  if (roll < 70) wanted = dice.between(9, 24);
  if (roll < 20) wanted = dice.between(25, 70);
  if (roll < 10) wanted = dice.between(64, 140);
  if (roll < 4) wanted = dice.between(200, 320);
  if (roll < 1) wanted = dice.one_of({520, 1000, 1024, 1024}) + dice.between(1, 40);

  const std::size_t least = std::max<std::size_t>(filter.min_size, filter.one_sided ? 1 : 2);
  const auto chosen = static_cast<std::size_t>(wanted);
  if (chosen < least) return least + std::min(chosen - 1, filter.max_size - least);
  if (chosen <= filter.max_size) return chosen;
  return filter.max_size - dice.below((filter.max_size - least) / 2 + 1);
}

void choose_cost_types(Dice& dice, const Filter& filter, Recipe& recipe) {
  std::vector<Cost> allowed;
  const auto allow = [&](std::size_t CostShares::*share) {
    for (std::size_t index = 0; index < cost_type_names.size(); ++index) {
      const Cost type = cost_of_type(index);
      if (admits_cost(filter, type_name(type))) {
        allowed.insert(allowed.end(), shares_of(type).*share, type);
      }
    }
  };
  if (recipe.family == Curvature::d_separable) {
    allow(&CostShares::d_separable);
  } else if (recipe.family == Curvature::strictly_convex) {
    allow(&CostShares::strictly_convex);
  } else if (dice.percent(70)) {
    allow(&CostShares::rational);
  }
  if (allowed.empty()) {
    recipe.family = Curvature::any;
    allow(&CostShares::any);
  }
  if (recipe.family == Curvature::d_separable || recipe.assumed.uniform_curvature ||
      dice.percent(45)) {
    allowed = {allowed[dice.below(allowed.size())]};
  }
  recipe.cost_types = allowed;
}

/// A power of two between the bits given, and as far as it can be within the filter's range.
double choose_unit(Dice& dice, const Filter& filter, int least, int most) {
  if (filter.max_magnitude < infinity) {
    const int top = std::ilogb(filter.max_magnitude) - 5;
    least = std::min(least, top);
    most = std::min(most, top);
  }
  if (filter.min_magnitude > 0) {
    const auto bottom = static_cast<int>(std::ceil(std::log2(filter.min_magnitude)));
    least = std::max(least, bottom);
    most = std::max(most, bottom);
  }
  return std::ldexp(1, dice.between(least, most));
}

void choose_units(Dice& dice, const Filter& filter, Recipe& recipe) {
  constexpr int bits_in_1e100 = 333;
  const auto reach = [&] {
    return recipe.plain ? 0 : dice.one_of({0, 0, 0, 12, 45, bits_in_1e100});
  };
  const int amount_bits = reach();
  const int slope_bits = reach();
  recipe.units.amount = choose_unit(dice, filter, -amount_bits, amount_bits);
  recipe.units.slope = choose_unit(dice, filter, -slope_bits, slope_bits);
  if (recipe.integer) {
    const int least = amount_bits == bits_in_1e100 ? 46 : 0;
    const double unit = choose_unit(dice, filter, least, std::min(amount_bits, 51));
    recipe.units.amount = std::clamp(unit, 1.0, 0x1p51);
  }
  if (!recipe.plain && dice.percent(12)) recipe.amount_spread = dice.one_of({10, 30, 60, 150});
  if (!recipe.plain && dice.percent(15)) recipe.slope_spread = dice.one_of({10, 30, 60, 240});
}

void choose_trouble(Dice& dice, Recipe& recipe) {
  const auto grid = [&] {
    return dice.one_of({Grid::whole, Grid::whole, Grid::quarters, Grid::tenths, Grid::continuous});
  };
  recipe.amount_grid = grid();
  recipe.cost_grid = grid();
  recipe.loose_bounds = dice.percent(12);
  recipe.loose_lower = dice.percent(5);
  recipe.steep = dice.percent(10);
  recipe.near_ties = dice.percent(25);
  recipe.large_linear = dice.percent(6);
  recipe.common_price = !recipe.large_linear && dice.percent(6);
  recipe.residues = !recipe.integer && dice.percent(12);
  recipe.big_m = dice.percent(8);
  recipe.nearly_full = dice.percent(8);
  recipe.fractional_bounds = recipe.integer && dice.percent(10);
}

}  // namespace

double Recipe::draw(Dice& dice, Grid grid) const {
  switch (grid) {
    case Grid::whole:
      return dice.between(0, span);
    case Grid::quarters:
      return dice.between(0, 4 * span) / 4.0;
    case Grid::tenths:
      return dice.between(0, 10 * span) / 10.0;
    case Grid::continuous:
      break;
  }
  return dice.fraction() * span;
}

Recipe choose_recipe(Dice& dice, const Filter& filter, int size) {
  Recipe recipe{.assumed = assumptions_of(filter)};
  recipe.size = choose_size(dice, filter, size);
  recipe.integer = filter.integer && (!filter.real || dice.percent(33));
  const bool two_sided = filter.two_sided && recipe.size > 1 &&
                         (!filter.one_sided || recipe.assumed.bounded || dice.percent(33));
  if (two_sided || recipe.assumed.bounded || dice.percent(94)) {
    recipe.prefix_min = two_sided || dice.percent(55);
    recipe.prefix_max = two_sided || !recipe.prefix_min;
  }
  const int family = dice.between(0, 99);
  if (family < 38) recipe.family = Curvature::strictly_convex;
  if (family < (two_sided || recipe.integer ? 8 : 25)) recipe.family = Curvature::d_separable;
  choose_cost_types(dice, filter, recipe);

  recipe.plain = size < 20 || dice.percent(40);
  recipe.span = dice.one_of({2, 3, 4, 4, 8, 20});
  if (!recipe.plain) choose_trouble(dice, recipe);
  choose_units(dice, filter, recipe);
  if (recipe.assumed.uniform_bounds) {
    recipe.loose_bounds = recipe.loose_lower = recipe.fractional_bounds = false;
    recipe.residues = recipe.big_m = recipe.nearly_full = false;
    recipe.amount_spread = 0;
  }
  return recipe;
}

}  // namespace ladder::detail
