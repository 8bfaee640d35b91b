// Solves a single sum over reals: the level at which they first meet a demand, and their amounts.
#pragma once

#include <algorithm>
#include <functional>
#include <span>
#include <vector>

#include "ladder/problem.hpp"
#include "solvers/numerics/level.hpp"
#include "solvers/numerics/sum.hpp"

namespace ladder::detail {

/// Two levels, and the variables' amounts at each. Once narrowed, nothing that doubles can tell
/// apart lies between the two, and [low, high] serves as the survey's flat piece [H-, H+].
struct Bracket {
  std::span<const Cost* const> costs;
  std::span<double> low;
  std::span<double> high;
  Level below = -infinity;
  Level above = infinity;
};

/// How far a variable's amount is still undecided; zero once that is only rounding.
double open_width(const Bracket& bracket, std::size_t e);

/// By how much some amounts pass the demand. It never falls when an amount rises.
using Excess = std::function<double(std::span<const double>)>;

class LevelSearch {
 public:
  enum class Goal {
    least_level,  ///< the least level whose excess is not negative
    any_level,    ///< the same, or any whose excess is exactly zero
  };

  /// Narrows a bracket around the goal, which leaves the excess negative at `low` and not at
  /// `high`. If one end already lies on the wrong side of zero, the bracket closes on that end.
  void narrow(Bracket& bracket, const Excess& excess, Goal goal);

 private:
  std::vector<double> trial_;
};

/// The level at which the variables of a narrowed bracket take their `high` amounts.
Level level_of(const Bracket& bracket);

/// Calls take(e, amount) for each e below `count`, with an amount within [low(e), high(e)], and a
/// sum as near `total` as those bounds allow. The amounts stay as near rest(e) as they can. A rest
/// of zero keeps loose bounds on a flat piece from making the answer large. They are not rounded,
/// so that no variable makes up for the rounding of a larger one.
template <class Low, class High, class Rest, class Take>
void share_out(Sum total, std::size_t count, Low low, High high, Rest rest, Take take) {
  const auto nearest = [&](const Sum& wanted, std::size_t e) -> Sum {
    return std::max<Sum>(low(e), std::min<Sum>(wanted, high(e)));
  };
  for (std::size_t e = 0; e < count; ++e) total -= nearest(rest(e), e);
  for (std::size_t e = 0; e < count; ++e) {
    const Sum wanted = total + nearest(rest(e), e);
    const Sum allowed = nearest(wanted, e);
    total = wanted - allowed;
    take(e, allowed);
  }
}

}  // namespace ladder::detail
