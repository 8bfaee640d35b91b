// A solver of your own as GoogleTest cases: linear costs over integers, cheapest variable first.
#include <algorithm>
#include <cmath>
#include <ladder/properties.hpp>
#include <numeric>

namespace {

/// The least and greatest value of each running sum, from the empty one to the total.
struct Reach {
  std::vector<double> least{0};
  std::vector<double> most{0};
};

/// Nothing if the problem is infeasible.
std::optional<Reach> reach(const ladder::Problem& problem) {
  Reach sums;
  for (std::size_t i = 0; i < problem.size(); ++i) {
    const bool last = i + 1 == problem.size();
    const double low = std::ceil(last ? problem.total : problem.prefix_min[i]);
    const double high = std::floor(last ? problem.total : problem.prefix_max[i]);
    sums.least.push_back(std::max(low, sums.least.back() + problem.lower[i]));
    sums.most.push_back(std::min(high, sums.most.back() + problem.upper[i]));
    if (problem.lower[i] > problem.upper[i] || sums.least.back() > sums.most.back()) return {};
  }
  for (std::size_t i = problem.size(); i-- > 0;) {
    sums.least[i] = std::max(sums.least[i], sums.least[i + 1] - problem.upper[i]);
    sums.most[i] = std::min(sums.most[i], sums.most[i + 1] - problem.lower[i]);
  }
  return sums;
}

ladder::Answer cheapest_first(ladder::Problem problem) {
  for (double& bound : problem.lower) bound = std::ceil(bound);
  for (double& bound : problem.upper) bound = std::floor(bound);
  std::vector<std::size_t> order(problem.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {},
                    [&](std::size_t i) { return std::get<ladder::Linear>(problem.costs[i]).b; });
  for (const std::size_t i : order) {
    const std::optional<Reach> sums = reach(problem);
    if (!sums) return {ladder::Status::infeasible, {}};
    problem.upper[i] = std::min(problem.upper[i], sums->most[i + 1] - sums->least[i]);
    problem.lower[i] = problem.upper[i];
  }
  return {ladder::Status::optimal, problem.lower};
}

// Its sums are exact in doubles only while the numbers stay well below 2^53.
const bool registered = ladder::register_solver(
    "CheapestFirst", cheapest_first,
    {.filter = {.costs = {"linear"}, .real = false, .max_magnitude = 1e12}, .cases = 500});

}  // namespace
