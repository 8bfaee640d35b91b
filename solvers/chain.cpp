// Algorithm 1 of the survey, for any convex costs. Each round takes the suffix that meets its
// demand at the least level, and fixes its variables. O(n) rounds of O(n) work per search step.
#include <algorithm>

#include "solvers/algorithms.hpp"
#include "solvers/one_sided.hpp"
#include "solvers/suffixes.hpp"

namespace ladder::detail {
namespace {

// Subroutine 1: s(j), the leftmost tied index from which H+ covers the demand up to every tied
// index on its right. The survey's inequality is tried on the pairs from right to left, so that
// each sum is over a fresh stretch and none has an unbounded flat piece to subtract.
std::size_t choose_block_start(const Suffixes& suffixes, std::size_t end) {
  std::size_t start = end;
  for (const std::size_t l : suffixes.tied_above(0, end)) {
    if (suffixes.covers(l, start)) start = l;
  }
  return start == end || suffixes.covers(0, start) ? 0 : start;
}

// Subroutine 2: sets x over [start, end). Each round gives the variables right of the first tied
// index as much as every tied suffix allows, and leaves the others at H- up to the tightest one.
void assign_block(const OneSided& problem, const Suffixes& suffixes, std::size_t start,
                  std::size_t end, std::vector<double>& x) {
  while (end > start) {
    std::vector<std::size_t> tied = suffixes.tied_above(start, end);
    tied.push_back(start);
    const std::size_t first = tied.front();  // l_1
    std::size_t tightest = first;            // l_t
    Sum share = infinity;  // gamma plus the sum of H- over [first, end), which may be loose
    Sum held;              // the sum of H- over [e, first)
    std::size_t e = first;
    for (const std::size_t l : tied) {
      while (e > l) held += suffixes.least(--e);
      const Sum allowed = problem.demand(l, end) - held;
      if (allowed <= share) {
        share = allowed;
        tightest = l;
      }
    }
    suffixes.assign(first, end, share, x);
    for (e = tightest; e < first; ++e) x[e] = suffixes.least(e);
    end = tightest;
  }
}

}  // namespace

void solve_chain(const Problem& problem, const Bounds& bounds, Solution& solution) {
  const OneSided reduced(problem, bounds);
  Suffixes suffixes(reduced);
  solution.x.resize(reduced.size());
  Level level = -infinity;
  for (std::size_t end = reduced.size(); end > 0;) {
    level = suffixes.least_level(end, level);
    const std::size_t start = choose_block_start(suffixes, end);
    assign_block(reduced, suffixes, start, end, solution.x);
    solution.blocks.push_back({start, end, level.value()});
    end = start;
  }
  reduced.restore_order(solution);
}

}  // namespace ladder::detail
