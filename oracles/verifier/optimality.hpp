// Groenevelt's form of the KKT conditions: a feasible point is optimal exactly when no variable can
// give to another whose slope to the right, its price, is below the giver's to the left, its gain.
#pragma once

#include <optional>
#include <span>

#include "oracles/costs/formulas.hpp"
#include "oracles/verifier/feasibility.hpp"
#include "oracles/verifier/tolerance.hpp"

namespace ladder::detail {

/// A giver and a taker. Either may be n, the total's slack variable, which costs nothing.
using Exchange = EndlessMove;

struct UndecidedSlope : Undecided {
  explicit UndecidedSlope(std::size_t index) : variable(index) {}
  std::size_t variable;  ///< could not be ordered with the earlier ones
};

/// Where the slopes are read. Gains are read at `below` and prices at `above`. They share x,
/// and for one point the offsets too.
template <class N>
using Readings = BySide<OffsetPoint<N>>;

/// Variable i's gain or price at y, moved by its allowance toward making y optimal.
template <class Lift, class N>
CostTerms<Lift> relaxed_slope(Lift& lift, const BasicProblem<N>& problem, OffsetPoint<N> y,
                              std::size_t i, Side side, const Allowances& allowances) {
  if (i == problem.size()) return {};
  CostTerms<Lift> slope = slope_terms(lift, problem.costs[i], y(lift, i), side, problem.integer);
  slope.curved = slope.curved + toward(side, allowances.of_slope(lift, slope.curved, slope.plain));
  return slope;
}

/// An exchange that `freedom` allows, and that pays even at the relaxed slopes. It takes O(n)
/// steps. Throws UndecidedSlope.
template <class N>
std::optional<Exchange> improving_exchange(const BasicProblem<N>& problem, Readings<N> at,
                                           std::span<const Freedom> freedom,
                                           const Allowances& allowances);

}  // namespace ladder::detail
