#include "solvers/algorithms/split/recover.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "solvers/algorithms/split/penalty.hpp"
#include "solvers/algorithms/split/split.hpp"

namespace ladder::detail {
namespace {

// Levels that differ only by their rounding may rank the other way in the refinement, which then
// moves mass across the bound between them. Such blocks are one.
void join_loosened_blocks(std::span<const double> rough, double noise, Solution& solution) {
  std::vector<double> moved{0};
  for (std::size_t i = 0; i < rough.size(); ++i) {
    moved.push_back(moved.back() + (solution.x[i] - rough[i]));
  }
  std::vector<Block> joined;
  for (const Block& block : solution.blocks) {
    if (joined.empty() || std::abs(moved[std::max(block.begin, joined.back().begin)]) <= noise) {
      joined.push_back(block);
    } else {
      Block& last = joined.back();
      last = {std::min(last.begin, block.begin), std::max(last.end, block.end), block.level};
    }
  }
  solution.blocks = std::move(joined);
}

}  // namespace

void recover_small_variables(const Problem& problem, const Bounds& bounds, Solution& solution) {
  if (problem.integer) return;
  std::vector<double>& x = solution.x;
  Misses misses;
  misses.load(problem, bounds);
  // An ulp that a large variable takes from a small one misses no sum, so only sizes show the risk.
  const double drowned = drowned_share * scale_of(x);
  const double small = std::max(drowned, dwarfed_share * largest_magnitude(x));
  if (has_tiny_value(x, small) || has_bound_below(bounds, small) ||
      has_penalty_price(problem, bounds, x) ||
      !misses.are_harmless({0, x.size(), 0, bounds.total}, x.data())) {
    const std::vector<double> rough = x;
    Splitter().refine(problem, bounds, drowned, x);
    join_loosened_blocks(rough, 4 * drowned, solution);
  }
}

}  // namespace ladder::detail
