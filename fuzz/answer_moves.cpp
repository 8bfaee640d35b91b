#include <array>
#include <cmath>
#include <utility>

#include "fuzz/moves.hpp"

namespace ladder::detail::fuzz {
namespace {

void move_mass(Draft& draft, Dice& dice) {
  const double amount = dice.one_in(4) ? std::ldexp(1.0, -dice.between(1, 50)) : 1;
  dice.pick(draft.variables).x -= amount;
  dice.pick(draft.variables).x += amount;
}

void move_to_bound(Draft& draft, Dice& dice) {
  Variable& variable = dice.pick(draft.variables);
  const double bound = dice.one_in(2) ? variable.lower : variable.upper;
  if (!std::isfinite(bound)) return;
  const double freed = std::exchange(variable.x, bound) - bound;
  dice.pick(draft.variables).x += freed;
}

void nudge_answer(Draft& draft, Dice& dice) {
  double& x = dice.pick(draft.variables).x;
  x = dice.one_in(2) ? nudged(x, dice) : std::round(x);
}

void fit_total_to_answer(Draft& draft, Dice& /*dice*/) {
  draft.total = 0;
  for (const Variable& variable : draft.variables) draft.total += variable.x;
}

void toggle_claim(Draft& draft, Dice& dice) {
  draft.status = dice.one_in(3) ? Status::infeasible : Status::optimal;
}

}  // namespace

std::span<const Move> answer_moves() {
  static constexpr std::array<Move, 6> moves{move_mass,    move_mass,           move_to_bound,
                                             nudge_answer, fit_total_to_answer, toggle_claim};
  return moves;
}

}  // namespace ladder::detail::fuzz
