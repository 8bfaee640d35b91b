// Feasibility: carry forward the least and the most that each running sum can be.
#include <algorithm>
#include <cmath>
#include <limits>

#include "model/facts.hpp"
#include "model/words.hpp"
#include "solvers/constraints/bounds.hpp"
#include "solvers/numerics/read_ahead.hpp"
#include "solvers/numerics/sum.hpp"

namespace ladder::detail {
namespace {

// In plain doubles, with every rounding counted against feasibility.
bool is_clearly_feasible(const Bounds& bounds, TotalRange total) {
  constexpr double margin = 4 * roundoff;
  double least = 0;
  double most = 0;
  bool clear = true;
  const std::size_t n = bounds.lower.size();
  for (std::size_t i = 0; i < n; ++i) {
    read_ahead_of(bounds.lower.data() + i);
    read_ahead_of(bounds.upper.data() + i);
    read_ahead_of(bounds.prefix_min.data() + i);
    read_ahead_of(bounds.prefix_max.data() + i);
    const double lower = bounds.lower[i];
    const double upper = bounds.upper[i];
    least = (least + (lower + margin * std::abs(lower))) + margin * std::abs(least);
    most = (most + (upper - margin * std::abs(upper))) - margin * std::abs(most);
    least = std::max(least, i + 1 < n ? bounds.prefix_min[i] : total.low);
    most = std::min(most, i + 1 < n ? bounds.prefix_max[i] : total.high);
    clear = clear && lower <= upper && least <= most;
  }
  return clear;
}

// The most that a running sum can be. With every bound negated, it gives the least.
class Reach {
 public:
  explicit Reach(bool integer) : allowance_(integer ? 0 : roundoff) {}

  void add(double upper) {
    most_ += widened(upper);
    stated_ += upper;
  }
  /// By more than the rounding of the bounds, or than a bound may move at tolerance 1e-12: that
  /// share of itself, and its root times `unit`.
  [[nodiscard]] bool falls_short_of(double least, double unit) const {
    return most_ < -widened(-least) ||
           (stated_ < least && stated_ + 1e-6 * unit < least - 1e-12 * std::abs(least));
  }
  void cap(double bound, std::size_t count) {
    stated_ = std::min<Sum>(stated_, bound);
    if (widened(bound) < most_) {
      most_ = widened(bound);
      capped_at_ = count;
    }
  }
  /// How many variables precede the bound that last capped the sum.
  [[nodiscard]] std::size_t capped_at() const { return capped_at_; }

 private:
  // The largest number that could have been rounded to `bound`.
  [[nodiscard]] Sum widened(double bound) const {
    if (allowance_ == 0 || bound == 0 || std::isinf(bound)) return bound;
    if (bound == -std::numeric_limits<double>::denorm_min()) return bound;  // 0 rounds to 0
    return Sum::of(
        bound, std::max(allowance_ * std::abs(bound), std::numeric_limits<double>::denorm_min()));
  }

  double allowance_;
  Sum most_;
  Sum stated_;  ///< the same without widening
  std::size_t capped_at_ = 0;
};

/// The max(1, B) of docs/guarantee.md.
double unit_of(const Bounds& bounds, TotalRange total) {
  double smallest = largest_real;
  const auto count = [&](double bound) {
    smallest = bound == 0 ? smallest : std::min(smallest, std::abs(bound));
  };
  for (const auto list : {bounds.lower, bounds.upper, bounds.prefix_min, bounds.prefix_max})
    std::ranges::for_each(list, count);
  for (std::size_t i = 0; i < bounds.lower.size(); ++i) count(bounds.upper[i] - bounds.lower[i]);
  count(total.low);
  count(total.high);
  return std::max(1.0, smallest);
}

std::string shortfall(const Reach& reach, std::size_t count, std::size_t n, bool from_below) {
  const std::string wanted = from_below ? "prefix_min " : "prefix_max ";
  const std::string cap = from_below ? "prefix_max " : "prefix_min ";
  return (count == n ? "the total" : wanted + std::to_string(count)) + " conflicts with " +
         (reach.capped_at() == 0 ? "" : cap + std::to_string(reach.capped_at()) + " and ") +
         (from_below ? "the upper" : "the lower") +
         (reach.capped_at() + 1 == count ? " bound of " : " bounds of ") +
         variables_named(reach.capped_at(), count - 1);
}

}  // namespace

std::string find_conflict(const Problem& problem, const Bounds& bounds, bool* tight) {
  const std::size_t n = problem.size();
  if (problem.total_min() > problem.total_max()) return "the range of the total is empty";
  if (problem.integer && std::ceil(problem.total_min()) > problem.total_max()) {
    return "the total is not an integer";
  }
  TotalRange total = last_sum_range(problem);
  if (problem.integer) total = {std::ceil(total.low), std::floor(total.high)};
  if (total.low > total.high) return "the total lies outside the last prefix bounds";
  if (is_clearly_feasible(bounds, total)) return {};
  if (tight != nullptr) *tight = true;

  const double unit = unit_of(bounds, total);
  Reach most(problem.integer);
  Reach negated_least(problem.integer);
  for (std::size_t i = 0; i < n; ++i) {
    const double low = i + 1 < n ? bounds.prefix_min[i] : total.low;
    const double high = i + 1 < n ? bounds.prefix_max[i] : total.high;
    if (bounds.lower[i] > bounds.upper[i]) {
      return "no value lies between the bounds of variable " + std::to_string(i + 1);
    }
    if (low > high) {
      return "no value lies between prefix_min and prefix_max " + std::to_string(i + 1);
    }
    most.add(bounds.upper[i]);
    negated_least.add(-bounds.lower[i]);
    if (most.falls_short_of(low, unit)) return shortfall(most, i + 1, n, true);
    if (negated_least.falls_short_of(-high, unit)) return shortfall(negated_least, i + 1, n, false);
    most.cap(high, i + 1);
    negated_least.cap(-low, i + 1);
  }
  return {};
}

}  // namespace ladder::detail
