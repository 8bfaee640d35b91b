// Muckstadt and Sapra's string algorithm. The forward step takes the next pin, and the backward
// step drops the bends at which the string is no longer concave. A pin is dropped once, so O(n).
#include "solvers/algorithms.hpp"
#include "solvers/pin_board.hpp"
#include "solvers/stretch.hpp"

namespace ladder::detail {

void solve_string(const Problem& problem, const Bounds& bounds, StringMemory& memory,
                  Solution& solution) {
  PinBoard board(problem, bounds, memory, solution);
  const std::span<const double> weights = board.weights();
  // A stack does the work of the survey's LN and RN. The origin stays at its bottom.
  std::vector<Bend>& bends = memory.bends;
  bends.reserve(weights.size() + 1);
  bends.assign(1, Bend{});
  Sum run;
  for (std::size_t count = 1; count <= weights.size(); ++count) {
    run += weights[count - 1];
    const double height = board.height(count);
    if (!is_real_floor(height)) continue;
    while (bends.size() > 1) {
      const Bend& last = bends.back();
      const Stretch before{Sum::of(last.height, -bends[bends.size() - 2].height), last.run};
      if (is_steeper(before, {Sum::of(height, -last.height), run})) break;
      run += last.run;
      bends.pop_back();
    }
    bends.push_back({count, height, run});
    run = 0;
  }
  board.finish(std::span(bends).subspan(1));
}

}  // namespace ladder::detail
