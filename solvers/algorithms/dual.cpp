// A dual method after Wang. Every prefix bound starts tight, which gives each block between two of
// them a level. A bound's multiplier is the fall in level across it, and may not be negative, so
// two neighbours whose levels rise are pooled and solved as one. With m bounds that is at most
// 2m + 1 level equations.
#include <algorithm>
#include <string>
#include <variant>
#include <vector>

#include "solvers/algorithms/algorithms.hpp"
#include "solvers/algorithms/shared/one_sided.hpp"
#include "solvers/algorithms/shared/pinned_sums.hpp"
#include "solvers/algorithms/split/recover.hpp"
#include "solvers/costs/cost.hpp"

namespace ladder::detail {
namespace {

/// The variables between two pins, at one level.
struct Pool {
  std::size_t first;
  std::size_t last;
  Level level;
};

// A pool joins at most one other in a round. Pooling from left to right would solve a long pool
// anew for each short one that it takes in.
bool pool_neighbours(PinnedSums& sums, std::vector<Pool>& pools) {
  const std::size_t count = pools.size();
  std::size_t kept = 0;
  for (std::size_t i = 0; i < count; ++i) {
    Pool pool = pools[i];
    if (i + 1 < count && pool.level < pools[i + 1].level) {
      const Pool& next = pools[++i];
      pool.level = sums.release(pool.first, pool.last, next.last, pool.level, next.level);
      pool.last = next.last;
    }
    pools[kept++] = pool;
  }
  pools.resize(kept);
  return kept < count;
}

// A block ends where the level falls across one of the problem's own bounds. Past a pin that was
// raised the variables are on their upper bounds, which any higher level gives too.
void list_blocks(const PinnedSums& sums, const std::vector<Pool>& pools,
                 std::vector<Block>& blocks) {
  Level level = infinity;
  for (const Pool& pool : pools) {
    const std::size_t end = sums.variables_before(pool.last);
    if (blocks.empty() || (pool.level < level && sums.is_on_its_floor(pool.first))) {
      level = pool.level;
      blocks.push_back({sums.variables_before(pool.first), end, level.value()});
    }
    blocks.back().end = end;
  }
  std::ranges::reverse(blocks);
}

bool has_flat_piece(const Cost& cost, double lower, double upper) {
  const auto* table = std::get_if<Piecewise>(&cost);
  if (table == nullptr) return !is_smooth_on(cost, lower, upper);
  double start = -infinity;
  for (const Piece& piece : table->pieces) {
    if (piece.a == 0 && start < upper && piece.end > lower) return true;
    start = piece.end;
  }
  return false;
}

}  // namespace

std::string dual_refusal(const Problem& problem) {
  for (std::size_t e = 0; e < problem.size(); ++e) {
    const double lower = problem.lower_at(e);
    const double upper = problem.upper_at(e);
    if (lower < upper && has_flat_piece(problem.costs[e], lower, upper)) {
      return "needs strictly convex costs, and the " + std::string(type_name(problem.costs[e])) +
             " cost of variable " + std::to_string(e + 1) + " has a flat piece; use nested";
    }
  }
  return {};
}

void solve_dual(const Problem& problem, const Options& /*options*/, Workspace& workspace,
                Solution& solution) {
  const OneSided reduced(problem, workspace.bounds);
  PinnedSums sums(reduced, solution.x);
  std::vector<Pool> pools;
  sums.run([&] {
    pools.clear();
    for (std::size_t pin = 0; pin < sums.last_pin(); ++pin) {
      pools.push_back({pin, pin + 1, sums.fill(pin)});
    }
    while (pool_neighbours(sums, pools)) {
    }
  });
  list_blocks(sums, pools, solution.blocks);
  reduced.restore_order(solution);
  recover_small_variables(problem, workspace.bounds, solution);
}

}  // namespace ladder::detail
