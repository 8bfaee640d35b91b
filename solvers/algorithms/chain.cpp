// Algorithm 1 of the survey, for any convex costs. Each round takes the suffix that meets its
// demand at the least level, and fixes its variables. O(n) rounds of O(n) work per search step.
#include "model/interruption.hpp"
#include "solvers/algorithms/algorithms.hpp"
#include "solvers/algorithms/shared/one_sided.hpp"
#include "solvers/algorithms/shared/suffixes.hpp"
#include "solvers/algorithms/split/recover.hpp"

namespace ladder::detail {
namespace {

// Subroutine 2 takes a tie as far as the floors allow. Beside a loose one the amounts then cancel,
// and the block's sum is rounded at their scale. A few ulps of its demand are all that it may miss.
bool has_drowned_demand(const OneSided& problem, std::size_t start, std::size_t end,
                        std::span<const double> x) {
  const std::span<const double> block = slice(x, start, end);
  const Sum demand = problem.demand(start, end);
  const double largest = largest_magnitude(block);
  if (largest <= 4 * std::abs(demand.value())) return false;
  bool is_loose = false;
  bool is_rounded = sum_of(block) != demand;
  Sum sum;
  for (std::size_t count = start + 1; count < end; ++count) {
    sum += x[count - 1];
    if (!problem.has_floor(count)) continue;
    is_loose = is_loose || problem.demand(start, count) < -largest / 1024;
    is_rounded = is_rounded || sum < problem.demand(start, count);
  }
  return is_loose && is_rounded;
}

}  // namespace

void solve_chain(const Problem& problem, const Options& /*options*/, Workspace& workspace,
                 Solution& solution) {
  const OneSided reduced(problem, workspace.bounds);
  Suffixes suffixes(reduced);
  solution.x.resize(reduced.size());
  Level level = -infinity;
  Level from = level;
  for (std::size_t end = reduced.size(); end > 0;) {
    allow_interruption(end);
    from = suffixes.least_level(end, from);
    level = std::max(level, from);
    std::size_t start = suffixes.fix_block(end, solution.x);
    if (has_drowned_demand(reduced, start, end, solution.x)) {
      suffixes.bend_flat_pieces(end);
      start = suffixes.fix_block(end, solution.x);
      // The flat pieces further left still have room, which must go before any dearer amount.
      if (!from.is_infinite()) from = from.previous();
    }
    solution.blocks.push_back({start, end, level.value()});
    end = start;
  }
  reduced.restore_order(solution);
  recover_small_variables(problem, workspace.bounds, solution);
}

}  // namespace ladder::detail
