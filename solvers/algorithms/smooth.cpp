// Algorithm 1 for strictly convex, differentiable costs. There H- = H+, so a block starts at the
// leftmost tied index. The subroutines only settle the last ulps of H, which in a large variable
// can be all of a small one. Costs lambda x^p need neither them nor a search.
#include <algorithm>
#include <optional>

#include "model/interruption.hpp"
#include "solvers/algorithms/algorithms.hpp"
#include "solvers/algorithms/shared/one_sided.hpp"
#include "solvers/algorithms/shared/stretch.hpp"
#include "solvers/algorithms/shared/suffixes.hpp"
#include "solvers/algorithms/split/recover.hpp"
#include "solvers/costs/cost.hpp"
#include "solvers/costs/separable.hpp"

namespace ladder::detail {
namespace {

// Morton, von Randow and Ringwald: a suffix's level rises with its demand over its sum of weights
// lambda^(-1/(p-1)), and its variables share that demand by weight.
void solve_in_closed_form(const OneSided& problem, const std::vector<double>& weights,
                          Solution& solution) {
  for (std::size_t end = problem.size(); end > 0;) {
    allow_interruption(end);
    std::size_t start = end;
    Stretch flattest;
    Sum run;
    for (std::size_t l = end; l-- > 0;) {
      run += weights[l];
      if (!problem.has_floor(l)) continue;
      const Stretch suffix{problem.demand(l, end), run};
      if (start == end || !is_steeper(suffix, flattest)) {
        start = l;
        flattest = suffix;
      }
    }
    const std::span<double> x = slice(solution.x, start, end);
    const Share share(flattest);
    for (std::size_t e = start; e < end; ++e) solution.x[e] = std::max(0.0, share.of(weights[e]));
    const auto largest = static_cast<std::size_t>(std::ranges::max_element(x) - x.begin());
    const Level level =
        x[largest] > 0 ? left_slope(*problem.costs[start + largest], x[largest]) : -infinity;
    solution.blocks.push_back({start, end, level.value()});
    end = start;
  }
}

void solve_by_search(const OneSided& problem, Solution& solution) {
  Suffixes suffixes(problem);
  std::optional<Level> last;
  for (std::size_t end = problem.size(); end > 0;) {
    // A cost can be too nearly flat for a level to decide its amount. Then the amounts are found
    // within the level, and the next suffix may meet its demand at that same level.
    const Level level = suffixes.least_level(end, last.value_or(-infinity).previous());
    suffixes.bend_flat_pieces(end);
    const std::size_t start = suffixes.fix_block(end, solution.x);
    if (last && level <= *last) {
      solution.blocks.back().begin = start;
    } else {
      solution.blocks.push_back({start, end, level.value()});
      last = level;
    }
    end = start;
  }
}

}  // namespace

std::string smooth_refusal(const Problem& problem) {
  for (std::size_t e = 0; e < problem.size(); ++e) {
    const double lower = problem.lower_at(e);
    const double upper = problem.upper_at(e);
    if (lower < upper && !is_smooth_on(problem.costs[e], lower, upper)) {
      return "needs strictly convex, differentiable costs, and the " +
             std::string(type_name(problem.costs[e])) + " cost of variable " +
             std::to_string(e + 1) + " has a flat piece or a kink; use chain";
    }
  }
  return {};
}

void solve_smooth(const Problem& problem, const Options& /*options*/, Workspace& workspace,
                  Solution& solution) {
  const OneSided reduced(problem, workspace.bounds);
  solution.x.resize(reduced.size());
  if (has_morton_form(problem)) {
    std::vector<double> weights;
    load_weights(problem, weights);
    if (reduced.reversed) std::ranges::reverse(weights);
    solve_in_closed_form(reduced, weights, solution);
  } else {
    solve_by_search(reduced, solution);
  }
  reduced.restore_order(solution);
  recover_small_variables(problem, workspace.bounds, solution);
}

}  // namespace ladder::detail
