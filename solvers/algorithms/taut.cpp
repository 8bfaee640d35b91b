// Veinott's taut string: from each bend, the string runs to the pin that it sees most steeply.
// O(n) for each bend, so O(n^2).
#include "model/interruption.hpp"
#include "solvers/algorithms/algorithms.hpp"
#include "solvers/algorithms/shared/pin_board.hpp"
#include "solvers/algorithms/shared/stretch.hpp"
#include "solvers/algorithms/split/recover.hpp"

namespace ladder::detail {
namespace {

// Of collinear pins, the farthest.
Bend steepest_from(const PinBoard& board, const Bend& from) {
  const std::span<const double> weights = board.weights();
  Bend best;
  Stretch steepest;
  Sum run;
  Sum beyond;  // the weight since the best pin, which `run` may be too large to feel
  for (std::size_t count = from.count + 1; count <= weights.size(); ++count) {
    run += weights[count - 1];
    beyond += weights[count - 1];
    const double height = board.height(count);
    if (!is_real_floor(height)) continue;
    if (best.count == 0 || !is_steeper(steepest, {Sum::of(height, -best.height), beyond})) {
      best = {count, height, run};
      steepest = {Sum::of(height, -from.height), run};
      beyond = 0;
    }
  }
  return best;
}

}  // namespace

void solve_taut(const Problem& problem, const Options& /*options*/, Workspace& workspace,
                Solution& solution) {
  StringMemory memory;
  PinBoard board(problem, load_weights(problem, solution.x), memory, solution);
  for (Bend bend; bend.count < problem.size();) {
    allow_interruption(problem.size() - bend.count);
    bend = steepest_from(board, bend);
    memory.bends.push_back(bend);
  }
  board.finish(memory.bends);
  recover_small_variables(problem, workspace.bounds, solution);
}

}  // namespace ladder::detail
