// The choices that shape a whole problem, made before any of its numbers.
#pragma once

#include <cstddef>
#include <vector>

#include "ladder/properties.hpp"
#include "properties/generators/dice.hpp"
#include "properties/problems/assumptions.hpp"

namespace ladder::detail {

enum class Curvature { any, strictly_convex, d_separable };

/// What a number is before it is scaled. Coarse grids make ties; the others make rounding errors.
enum class Grid { whole, quarters, tenths, continuous };

/// The sizes of one variable's amounts and slopes.
struct Units {
  double amount = 1;
  double slope = 1;
};

struct Recipe {
  Assumptions assumed;
  std::size_t size = 1;
  bool integer = false;
  bool prefix_min = false;
  bool prefix_max = false;
  Curvature family = Curvature::any;
  std::vector<Cost> cost_types;  ///< blank; one that is listed twice is drawn twice as often

  Grid amount_grid = Grid::whole;
  Grid cost_grid = Grid::whole;
  int span = 4;  ///< numbers are drawn from 0 to this many units
  Units units;
  int amount_spread = 0;  ///< each variable's units differ by up to this many bits
  int slope_spread = 0;

  bool plain = true;               ///< small whole numbers, and none of the trouble below
  bool loose_bounds = false;       ///< 1e30 and the like for "no bound"
  bool loose_lower = false;        ///< the same for lower bounds
  bool steep = false;              ///< slopes that can overflow a double
  bool near_ties = false;          ///< copied costs differ by an ulp or a little more
  bool large_linear = false;       ///< linear terms dwarf the curved ones
  bool common_price = false;       ///< every price carries one charge, of 1e3 to 1e12 units
  bool residues = false;           ///< some bounds are what rounding left of a difference
  bool big_m = false;              ///< a few inactive bounds of 1e4 to 1e15 units
  bool nearly_full = false;        ///< one large variable lies a small amount short of its bound
  bool fractional_bounds = false;  ///< of an integer problem

  /// A number from 0 to `span` on a grid.
  double draw(Dice& dice, Grid grid) const;
};

/// `size` is RapidCheck's, from 0 to 100. Below 20 the problem is small and plain.
Recipe choose_recipe(Dice& dice, const Filter& filter, int size);

/// The variable bounds, prefix bounds and total of a problem whose costs are still to be chosen.
struct Skeleton {
  Problem problem;
  std::vector<Units> units;
  std::vector<double> point;  ///< the bounds are drawn around it
};

Skeleton draw_skeleton(Dice& dice, const Recipe& recipe);

}  // namespace ladder::detail
