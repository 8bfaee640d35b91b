#include "solvers/algorithms/split/recover.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "solvers/algorithms/split/penalty.hpp"
#include "solvers/algorithms/split/restatement.hpp"
#include "solvers/algorithms/split/split.hpp"

namespace ladder::detail {
namespace {

/// How far the running sum of the first k variables has moved, for k from 0 to n.
std::vector<double> sums_moved(std::span<const double> rough, std::span<const double> x) {
  std::vector<double> moved{0};
  for (std::size_t i = 0; i < x.size(); ++i) moved.push_back(moved.back() + (x[i] - rough[i]));
  return moved;
}

// Levels that differ only by their rounding may rank the other way in the refinement, which then
// moves mass across the bound between them. Such blocks are one.
void join_loosened_blocks(std::span<const double> moved, double noise, Solution& solution) {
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

/// refine(widest) works on solution.x.
template <class Refine>
void refine_with_structure(double radius, Solution& solution, const Refine& refine) {
  const std::vector<double> rough = solution.x;
  refine(infinity);
  const std::vector<double> moved = sums_moved(rough, solution.x);
  const double noise = 2 * radius;
  join_loosened_blocks(moved, noise, solution);
  // The string is found without slopes, so it holds where doubles cannot tell them apart.
  const auto has_moved = [&](const Corner& corner) {
    return std::abs(moved[corner.count]) > noise;
  };
  if (std::ranges::any_of(solution.majorant, has_moved)) {
    solution.x = rough;
    refine(radius / 16);
  }
}

}  // namespace

void refine_solution(const Problem& problem, const Bounds& bounds, double radius,
                     Solution& solution) {
  refine_with_structure(radius, solution, [&](double widest) {
    Splitter().refine(problem, bounds, radius, solution.x, widest);
  });
}

void refine_if_restated(const Problem& problem, const Bounds& bounds, bool tight,
                        Solution& solution) {
  if (problem.integer) return;
  const Restatement restated(problem, bounds, tight, solution.x);
  if (!restated.changes_anything()) return;
  const double radius = drowned_share * scale_of(solution.x);
  refine_with_structure(radius, solution,
                        [&](double widest) { restated.refine(radius, solution.x, widest); });
}

void recover_small_variables(const Problem& problem, const Bounds& bounds, Solution& solution) {
  if (problem.integer) return;
  const std::vector<double>& x = solution.x;
  Misses misses;
  misses.load(problem, bounds);
  // An ulp that a large variable takes from a small one misses no sum, so only sizes show the risk.
  const double drowned = drowned_share * scale_of(x);
  const double small = std::max(drowned, dwarfed_share * largest_magnitude(x));
  if (has_tiny_value(x, small) || has_bound_below(bounds, small) ||
      has_penalty_price(problem, bounds, x) ||
      !misses.are_harmless({0, x.size(), 0, bounds.total}, x.data())) {
    refine_solution(problem, bounds, drowned, solution);
  }
}

}  // namespace ladder::detail
