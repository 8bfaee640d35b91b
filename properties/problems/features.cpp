#include "properties/problems/features.hpp"

#include <algorithm>
#include <cmath>

#include "model/facts.hpp"
#include "oracles/verifier/endless.hpp"
#include "properties/problems/inspect.hpp"
#include "properties/problems/likeness.hpp"
#include "properties/problems/numbers.hpp"
#include "properties/problems/slope.hpp"

namespace ladder::detail {
namespace featuring {
namespace {

/// If no move still pays this far out, n times it is below every limit.
double far_distance(const Problem& problem) {
  Magnitudes rates;
  std::size_t exponentials = 0;
  for (const Cost& cost : problem.costs) {
    if (const auto* w = std::get_if<Exp>(&cost); w != nullptr && w->a != 0 && w->k != 0) {
      rates.add(w->k);
      ++exponentials;
    }
  }
  const double limit = std::min(problem.integer ? largest_integer : 1e250,
                                exponentials > 1 ? 3e16 / rates.greatest : infinity);
  const auto n = static_cast<double>(problem.size());
  return limit / (8 * n * n);
}

/// Whether a move that no bound stops still pays at a distance, by rough slopes.
bool pays_far_out(const Problem& problem, double distance) {
  const std::size_t n = problem.size();
  long double best_gain = -infinity;
  long double best_price = infinity;
  for (std::size_t i = 0; i <= n; ++i) {
    long double gain = i < n ? -infinity : 0;
    long double price = i < n ? infinity : 0;
    if (i < n && std::isinf(problem.lower[i]))
      gain = rough_slope(problem.costs[i], -distance).value;
    if (i < n && std::isinf(problem.upper[i]))
      price = rough_slope(problem.costs[i], distance).value;
    if (!(price >= best_gain && best_price >= gain)) return true;
    best_gain = std::max(best_gain, gain);
    best_price = std::min(best_price, price);
    const TotalRange sum = i + 1 < n ? TotalRange{problem.prefix_min[i], problem.prefix_max[i]}
                                     : last_sum_range(problem);
    if (sum.low > -infinity) best_gain = -infinity;
    if (sum.high < infinity) best_price = infinity;
  }
  return false;
}

}  // namespace
}  // namespace featuring

Features features_of(const Filter& filter) {
  const auto has = [&](std::string_view name) {
    return std::ranges::count(filter.features, name) > 0;
  };
  return {has(feature_names[0]), has(feature_names[1])};
}

Filter with_every_feature(Filter filter) {
  filter.features.assign(feature_names.begin(), feature_names.end());
  return filter;
}

bool asks_for_features(const Filter& filter, const Problem& problem) {
  if (is_core(problem)) return true;
  const Features asked = features_of(filter);
  return ((asked.free_total || !problem.total_range) &&
          (asked.free_variables || !has_free_variable(problem))) ||
         (filter.likeness && resembles(*filter.likeness, problem));
}

bool is_within_solver_limits(const Problem& problem) {
  if (is_core(problem)) return saturating_variables(problem).size() <= 1;
  if (find_endless_move(problem)) return true;
  // A bound that is far out must not force anything there, and is then as good as none.
  const double far = featuring::far_distance(problem);
  Problem loosened = problem;
  bool forces = false;
  const auto loosen = [&](double& low, double& high) {
    forces = forces || low > far || high < -far;
    if (low < -far) low = -infinity;
    if (high > far) high = infinity;
  };
  TotalRange total{problem.total_min(), problem.total_max()};
  loosen(total.low, total.high);
  loosened.total_range = total;
  for (std::size_t i = 0; i < problem.size(); ++i) {
    loosen(loosened.lower[i], loosened.upper[i]);
    if (i + 1 < problem.size()) loosen(loosened.prefix_min[i], loosened.prefix_max[i]);
  }
  return !forces && !find_endless_move(loosened) && !featuring::pays_far_out(loosened, far);
}

}  // namespace ladder::detail
