#include "solvers/algorithms/split/restatement.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <tuple>
#include <utility>

#include "solvers/algorithms/split/split.hpp"
#include "solvers/numerics/long_sum.hpp"

namespace ladder::detail {

Restatement::Restatement(const Problem& problem, const Bounds& bounds, bool tight,
                         std::span<const double> x)
    : problem_(problem), bounds_(bounds) {
  if (tight) close_conflicts();
  count_from_poles(x);
}

Problem& Restatement::edited() {
  if (changes_anything()) return restated_;
  const auto copy = [](std::span<const double> list) {
    return std::vector(list.begin(), list.end());
  };
  return restated_ = {problem_.costs,           bounds_.total,
                      copy(bounds_.lower),      copy(bounds_.upper),
                      copy(bounds_.prefix_min), copy(bounds_.prefix_max)};
}

// A prefix bound that is out of reach by its rounding moves just enough, and the later variables
// make up the difference. Its new value need not be a double. But it holds the variables since the
// last opposite bound on their own, and once those are fixed it can go. See
// corpus/cases/conflict-before-a-small-variable.json.
void Restatement::close_conflicts() {
  std::array<LongSum, 2> reach;  // the most that the sum can be, and the most that its negative can
  std::array<std::size_t, 2> since{};  // the variables before these are behind a bound, or fixed
  std::array<bool, 2> capped{};
  for (std::size_t k = 0; k + 1 < problem_.size(); ++k) {
    const std::array most{bounds_.prefix_max[k], -bounds_.prefix_min[k]};
    reach[0] += bounds_.upper[k];
    reach[1] -= bounds_.lower[k];
    for (const std::size_t side : {0U, 1U}) {
      if (reach[side] >= -most[1 - side]) continue;
      Problem& p = edited();
      const auto [held, other] =
          side == 0 ? std::tie(p.upper, p.lower) : std::tie(p.lower, p.upper);
      const auto [cap, floor] =
          side == 0 ? std::tie(p.prefix_max, p.prefix_min) : std::tie(p.prefix_min, p.prefix_max);
      for (std::size_t i = since[side]; i <= k; ++i) other[i] = held[i];
      if (capped[side]) floor[since[side] - 1] = cap[since[side] - 1];
      floor[k] = side == 0 ? -infinity : infinity;
      reach[1 - side] = LongSum() - reach[side];
      since = {k + 1, k + 1};
      capped = {};
    }
    for (const std::size_t side : {0U, 1U}) {
      if (reach[side] <= most[side] || reach[1 - side] < -most[side]) continue;  // it has moved
      reach[side] = most[side];
      since[side] = k + 1;
      capped[side] = true;
    }
  }
}

// Beside its pole, one ulp of a variable changes its slope by more than rounding: 2^-45 at the
// distance below. So it cannot take its own residual. Counted from the pole it can, with a fixed
// variable for the rest. See corpus/cases/small-variable-beside-a-far-pole.json.
void Restatement::count_from_poles(std::span<const double> x) {
  const std::size_t n = x.size();
  double smallest = 0;
  for (std::size_t i = 0; i < n; ++i) {
    const double size = std::abs(x[i]);
    const double base = base_of(problem_.costs[i], x[i]);
    if (base >= 0x1p-8 * size || bounds_.lower[i] == bounds_.upper[i]) continue;
    if (smallest == 0)
      smallest = std::ranges::min(x, {}, [](double v) { return v == 0 ? infinity : std::abs(v); });
    if (std::min(base, std::abs(smallest)) >= dwarfed_share * size) continue;
    origins_.resize(n);
    std::visit(
        [&](auto& w) {
          if constexpr (requires { w.shift; }) origins_[i] = -std::exchange(w.shift, 0);
        },
        edited().costs[i]);
  }
  if (origins_.empty()) return;
  Problem split{.total = restated_.total};
  const auto add = [&](const Cost& cost, double lower, double upper, double floor, double ceiling) {
    split.costs.push_back(cost);
    split.lower.push_back(lower);
    split.upper.push_back(upper);
    split.prefix_min.push_back(floor);
    split.prefix_max.push_back(ceiling);
  };
  for (std::size_t i = 0; i < n; ++i) {
    const double origin = origins_[i];
    if (origin != 0) add(Linear{}, origin, origin, -infinity, infinity);
    add(restated_.costs[i], restated_.lower[i] - origin, restated_.upper[i] - origin,
        restated_.prefix_min_at(i), restated_.prefix_max_at(i));
  }
  restated_ = std::move(split);
}

void Restatement::refine(double radius, std::vector<double>& x, double widest) const {
  const auto origin = [&](std::size_t i) { return origins_.empty() ? 0 : origins_[i]; };
  std::vector<double> counted;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (origin(i) != 0) counted.push_back(origin(i));
    counted.push_back(std::clamp(x[i] - origin(i), restated_.lower[counted.size()],
                                 restated_.upper[counted.size()]));
  }
  Bounds bounds;
  bounds.load(restated_);
  Splitter().refine(restated_, bounds, radius, counted, widest);
  for (std::size_t i = 0, j = 0; i < x.size(); ++i, ++j) {
    if (origin(i) != 0) ++j;
    x[i] = std::clamp(counted[j] + origin(i), bounds_.lower[i], bounds_.upper[i]);
  }
}

}  // namespace ladder::detail
