#include "solvers/algorithms/split/misses.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "solvers/costs/types.hpp"
#include "solvers/numerics/arrays.hpp"
#include "solvers/numerics/read_ahead.hpp"
#include "solvers/numerics/sum.hpp"

namespace ladder::detail {

double noise_share(std::size_t n) {
  return std::clamp(0x1p-47 * static_cast<double>(n), 0x1p-44, 0x1p-24);
}

double freedom(const Problem& problem, const Bounds& bounds, std::size_t i, double x) {
  const double room = std::min({std::abs(x), x - bounds.lower[i], bounds.upper[i] - x});
  if (room == 0) return 0;
  const auto to_break = [x](const auto& w) { return cost_types::distance_to_break(w, x); };
  return std::min(room, visit_inline(to_break, problem.costs[i]));
}

double base_of(const Cost& cost, double x) {
  const auto base = [x](const auto& w) {
    if constexpr (requires { w.shift; }) {
      if (cost_types::is_curved(w)) return x + w.shift;
    }
    return x;
  };
  return std::abs(visit_inline(base, cost));
}

double largest_base(const Problem& problem, std::span<const double> x) {
  double largest = largest_magnitude(x);
  for (std::size_t i = 0; i < x.size(); ++i) {
    largest = std::max(largest, base_of(problem.costs[i], x[i]));
  }
  return largest;
}

bool has_bound_below(const Bounds& bounds, double depth) {
  const std::array lists{std::span(&bounds.total, 1), bounds.lower, bounds.upper, bounds.prefix_min,
                         bounds.prefix_max};
  return std::ranges::any_of(lists, [depth](auto list) { return has_tiny_value(list, depth); });
}

bool has_drowned_amount(const Bounds& bounds, std::span<const double> x) {
  const double depth = drowned_share * scale_of(x);
  return has_tiny_value(x, depth) || has_bound_below(bounds, depth);
}

void Misses::load(const Problem& problem, const Bounds& bounds) {
  problem_ = &problem;
  bounds_ = &bounds;
}

bool Misses::are_harmless(const PinnedRun& run, const double* x) const {
  // A bound that is missed pins the sum too: the variables after it must do without those before.
  std::size_t begin = run.begin;
  CompensatedSum sum{run.start_sum};
  double terms = std::abs(run.start_sum);
  const auto miss_of = [&sum](double bound) {
    const Sum gap = Sum::of(bound, -sum.rounded);
    return (gap.value() - sum.lost) + gap.remainder();
  };
  const auto is_harmless = [&](std::size_t end, double bound) {
    const double miss = miss_of(bound);
    // A miss is passed on to later sums, which may cancel to 0, so it must be only rounding.
    return miss == 0 || (std::abs(miss) <= 6 * roundoff * terms &&
                         can_make_good({.begin = begin, .end = end, .end_sum = bound}, miss, x));
  };
  for (std::size_t i = run.begin;; ++i) {
    sum.add(x[i]);
    terms += std::abs(x[i]);
    if (i + 1 == run.end) return is_harmless(run.end, run.end_sum);
    read_ahead_of(&bounds_->prefix_min[i]);
    read_ahead_of(&bounds_->prefix_max[i]);
    const double floor = bounds_->prefix_min[i];
    const double ceiling = bounds_->prefix_max[i];
    const bool under = floor - sum.rounded >= sum.lost && miss_of(floor) > 0;
    const bool over = ceiling - sum.rounded <= sum.lost && miss_of(ceiling) < 0;
    if (!under && !over) continue;
    if (!is_harmless(i + 1, under ? floor : ceiling)) return false;
    begin = i + 1;
    sum = {under ? floor : ceiling};
  }
}

// From the run's end, until the miss is used up or a prefix bound has no room to pass it on.
bool Misses::can_make_good(const PinnedRun& run, double miss, const double* x) const {
  double left = std::abs(miss);
  const double way = miss > 0 ? 1 : -1;
  CompensatedSum mended{run.end_sum};  // without the miss, which may drown the last variables
  for (std::size_t i = run.end - 1;; --i) {
    const double taken = 0x1p-46 * freedom(*problem_, *bounds_, i, x[i]);
    left -= taken;
    if (left <= 0) return true;
    if (i == run.begin) return false;
    mended.add(-x[i]);
    mended.lost -= way * taken;
    const double bound = (miss > 0 ? bounds_->prefix_max : bounds_->prefix_min)[i - 1];
    if (way * ((bound - mended.rounded) - mended.lost) < 0) return false;
  }
}

}  // namespace ladder::detail
