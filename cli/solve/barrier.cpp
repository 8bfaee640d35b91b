#include "cli/solve/barrier.hpp"

#include <algorithm>
#include <cmath>
#include <vector>

#include "model/facts.hpp"

namespace ladder::detail::cli {
namespace {

struct SumRange {
  Number least;
  Number most;
};

SumRange within_prefix_bounds(const ExactProblem& problem, std::size_t k, const SumRange& range) {
  return {std::max(range.least, problem.prefix_min_at(k)),
          std::min(range.most, problem.prefix_max_at(k))};
}

bool any_near_its_pole(const ExactProblem& problem, std::span<const double> x) {
  double scale = 0;
  double nearest = infinity;
  for (std::size_t i = 0; i < x.size(); ++i) {
    scale += std::abs(x[i]);
    if (const auto pole = pole_of(problem.costs[i])) {
      nearest = std::min(nearest, std::abs(x[i] - pole->nearest()));
    }
  }
  return nearest <= 1e-14 * scale;
}

}  // namespace

bool has_pole(const ExactProblem& problem) {
  return std::ranges::any_of(problem.costs,
                             [](const ExactCost& cost) { return pole_of(cost).has_value(); });
}

bool forced_onto_barrier(const ExactProblem& problem, std::span<const double> x) {
  if (problem.integer || !any_near_its_pole(problem, x)) return false;
  // before[i] is what the variables before i can add up to, and `after` what those up to i must.
  std::vector<SumRange> before(1);
  for (std::size_t i = 0; i + 1 < x.size(); ++i) {
    before.push_back(within_prefix_bounds(
        problem, i, {before[i].least + problem.lower_at(i), before[i].most + problem.upper_at(i)}));
  }
  SumRange after{problem.total_min(), problem.total_max()};
  for (std::size_t i = x.size(); i-- > 0;) {
    after = within_prefix_bounds(problem, i, after);
    const Number least = std::max(problem.lower_at(i), after.least - before[i].most);
    const Number most = std::min(problem.upper_at(i), after.most - before[i].least);
    if (least == most && pole_of(problem.costs[i]) == least) return true;
    after = {after.least - problem.upper_at(i), after.most - problem.lower_at(i)};
  }
  return false;
}

}  // namespace ladder::detail::cli
