#include "properties/problems/inspect.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <numeric>

#include "ladder/number.hpp"
#include "model/facts.hpp"
#include "properties/problems/numbers.hpp"

namespace ladder::detail {

bool is_valid(const Problem& problem) {
  try {
    validate(to_exact(problem));
    return true;
  } catch (const Error&) {
    return false;
  }
}

bool is_valid_on(const Cost& cost, double lower, double upper, bool integer) {
  return is_valid({.costs = {cost}, .lower = {lower}, .upper = {upper}, .integer = integer});
}

std::vector<std::size_t> saturating_variables(const Problem& problem, double limit) {
  const double reach =
      feasible_reach(std::max(problem.total_max(), -problem.total_min()), problem.lower);
  std::vector<std::size_t> variables;
  for (std::size_t i = 0; i < problem.size(); ++i) {
    const auto* w = std::get_if<Exp>(&problem.costs[i]);
    const double most = std::max(std::fabs(problem.lower[i]), std::min(problem.upper[i], reach));
    if (w != nullptr && w->a != 0 && std::fabs(w->k) * most > limit) variables.push_back(i);
  }
  return variables;
}

// Beside a slope of e^-t or e^t, a variable lies e^(-t / degree) from a point where its own slope
// is 0 or infinite. The checker writes such a distance down to e^-2.9e6.
bool may_have_unwritable_optimum(const Problem& problem) {
  double degree = infinity;  // the least of a slope at such a point
  double vastest = 0;        // the greatest t of a power, over the range of a double
  for (const Cost& cost : problem.costs) {
    if (const auto* w = std::get_if<Power>(&cost);
        w != nullptr && w->a != 0 && w->p != 0 && w->p != 1) {
      degree = std::min(degree, std::fabs(w->p - 1));
      vastest = std::max(vastest, 745 * std::fabs(w->p - 1));
    } else if (!std::holds_alternative<Exp>(cost) && !std::holds_alternative<Linear>(cost)) {
      degree = std::min(degree, 1.0);
    }
  }
  return !problem.integer &&
         (vastest > 2.9e6 * degree || !saturating_variables(problem, 2.9e6 * degree).empty());
}

std::uint64_t fingerprint(const Problem& problem) {
  std::uint64_t hash = problem.integer ? 1 : 0;
  for (const Cost& cost : problem.costs) hash = hash * 31 + cost.index() + 1;
  for_each_number(problem, [&](double value, Role /*role*/) {
    hash = (hash ^ std::bit_cast<std::uint64_t>(value + 0.0)) * 0x9e3779b97f4a7c15U;
    hash ^= hash >> 32U;
  });
  return hash;
}

std::vector<ReachableSum> reachable_sums(const Problem& problem) {
  std::vector<ReachableSum> ranges;
  ranges.reserve(problem.size());
  ReachableSum range;
  for (std::size_t k = 0; k < problem.size(); ++k) {
    ranges.push_back({range.low + problem.lower[k], range.high + problem.upper[k]});
    range = {std::max(ranges[k].low, problem.prefix_min_at(k)),
             std::min(ranges[k].high, problem.prefix_max_at(k))};
  }
  return ranges;
}

std::vector<double> point_near(const Problem& problem, std::vector<double> wish) {
  const std::vector<ReachableSum> reach = reachable_sums(problem);
  double sum = problem.total;
  for (std::size_t k = problem.size() - 1; k > 0; --k) {
    const double low = std::max(reach[k - 1].low, problem.prefix_min[k - 1]);
    const double high = std::min(reach[k - 1].high, problem.prefix_max[k - 1]);
    const double x = std::min(std::max(wish[k], sum - high), sum - low);
    wish[k] = std::min(std::max(x, problem.lower[k]), problem.upper[k]);
    sum -= wish[k];
  }
  wish[0] = sum;
  return wish;
}

double amount_to_allocate(const Problem& problem) {
  return problem.total_max() - std::accumulate(problem.lower.begin(), problem.lower.end(), 0.0);
}

}  // namespace ladder::detail
