// Vidal, Jaillet and Maculan, mirrored for floors. Each half of the m bounds is solved with the
// running sum pinned at the middle one. Those answers bound the variables, which leaves a problem
// with a single sum. That is 1 + log m layers, each of O(n log(B / n)) work for integers, and of
// O(n) work per search step for reals.
#include "solvers/algorithms/algorithms.hpp"
#include "solvers/algorithms/shared/one_sided.hpp"
#include "solvers/algorithms/shared/pinned_sums.hpp"
#include "solvers/algorithms/split/recover.hpp"

namespace ladder::detail {
namespace {

// Nestedsolve.
void solve_between_pins(PinnedSums& sums, std::size_t first, std::size_t last) {
  if (last - first == 1) {
    sums.fill(first);
    return;
  }
  const std::size_t middle = (first + last) / 2;
  solve_between_pins(sums, first, middle);
  solve_between_pins(sums, middle, last);
  sums.release(first, middle, last);
}

}  // namespace

void solve_nested(const Problem& problem, const Options& /*options*/, Workspace& workspace,
                  Solution& solution) {
  const OneSided reduced(problem, workspace.bounds);
  PinnedSums sums(reduced, solution.x);
  sums.run([&] { solve_between_pins(sums, 0, sums.last_pin()); });
  reduced.restore_order(solution);
  recover_small_variables(problem, workspace.bounds, solution);
}

}  // namespace ladder::detail
