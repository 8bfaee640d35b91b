// `string` takes the running sums of weight * y as its pins. Rounded to doubles, they drown a light
// value or a small step on a large offset. Here each stretch keeps its own rise, so no sum is ever
// subtracted from another.
#include "solvers/isotonic.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <type_traits>
#include <vector>

#include "ladder/error.hpp"
#include "model/interruption.hpp"
#include "model/words.hpp"
#include "solvers/costs/rules.hpp"
#include "solvers/numerics/arrays.hpp"
#include "solvers/numerics/lanes.hpp"

namespace ladder::detail {
namespace pooling {

/// Neighbouring values that share one fit, their weighted mean.
template <class Real>
struct Pool {
  Real sum;
  Real weight;
  std::size_t begin;
};

/// Neighbours that are out of order may be pooled in any sequence. So a chunk that fits the cache
/// is first thinned by passes without branches, which noisy data would mispredict.
constexpr std::size_t chunk_size = 512;

/// Pools each run that does not rise among read(0) to read(count - 1), and returns how many are
/// left. `read` may look at `pools`.
template <class Read>
std::size_t pool_falling_runs(const Read& read, std::size_t count, Pool<double>* pools) {
  pools[0] = read(0);
  Lanes before{pools[0].sum, pools[0].weight};
  Lanes run = before;
  std::size_t last = 0;
  for (std::size_t i = 1; i < count; ++i) {
    const Pool<double> next = read(i);
    const Lanes own{next.sum, next.weight};
    const Lanes cross = before * Lanes{own[1], own[0]};
    const LaneBits falls = Lanes{cross[0], cross[0]} >= Lanes{cross[1], cross[1]};  // -1 or 0
    pools[last + 1].begin = next.begin;
    last += static_cast<std::size_t>(1 + falls[0]);
    run = std::bit_cast<Lanes>(std::bit_cast<LaneBits>(run) & falls) + own;
    pools[last].sum = run[0];
    pools[last].weight = run[1];
    before = own;
  }
  return last + 1;
}

constexpr double least_moderate = 0x1p-300;
constexpr double most_moderate = 0x1p300;

/// Whether doubles hold the products of these values and weights. NaN is not moderate.
bool are_moderate(std::span<const double> y, std::span<const double> weights) {
  return all_within(y, -most_moderate, most_moderate) &&
         (weights.empty() || (!has_tiny_value(y, least_moderate) &&
                              all_within(weights, least_moderate, most_moderate)));
}

/// An increasing fit to sign * y, with sums of type Real.
template <class Real>
class Regression {
 public:
  Regression(std::span<const double> y, std::span<const double> weights, double sign,
             std::span<double> fit)
      : y_(y), weights_(weights), sign_(sign), fit_(fit) {}

  /// False if Real is double and the numbers are not moderate.
  bool write() {
    for (std::size_t begin = 0; begin < y_.size(); begin += chunk_size) {
      allow_interruption(chunk_size);
      const std::size_t end = std::min(begin + chunk_size, y_.size());
      if (std::is_same_v<Real, double> &&
          !are_moderate(slice(y_, begin, end),
                        weights_.empty() ? weights_ : slice(weights_, begin, end))) {
        return false;
      }
      add_chunk(begin, end);
    }
    for (const LongPool& pool : long_pools_) {
      std::ranges::fill(slice(fit_, pool.begin, pool.end), double{fit_[pool.end - 1]});
    }
    return true;
  }

 private:
  /// Until the end, only its last value has its fit. A short pool is written out at once, and is
  /// summed again if it has to grow.
  struct LongPool : Pool<Real> {
    std::size_t end;
  };
  static constexpr std::size_t longest_short = 4;

  [[nodiscard]] Pool<Real> lone(std::size_t i) const {
    const Real weight = weights_.empty() ? 1 : weights_[i];
    return {sign_ * y_[i] * weight, weight, i};
  }

  void add_chunk(std::size_t begin, std::size_t end) {
    if (copy_if_in_order(begin, end)) return;
    if constexpr (std::is_same_v<Real, double>) {
      add_thinned(begin, end);
    } else {
      for (std::size_t i = begin; i < end; ++i) add_pool(lone(i), i + 1);
    }
  }

  void add_thinned(std::size_t begin, std::size_t end) {
    // The next chunk is fetched while this one is worked on.
    const std::size_t ahead = end + chunk_size <= y_.size() ? end : begin;
    const double* const next_y = &y_[ahead];
    const double* const next_weights = weights_.empty() ? next_y : &weights_[ahead];
    const auto read = [this, begin, next_y, next_weights](std::size_t i) {
      __builtin_prefetch(next_y + i);
      __builtin_prefetch(next_weights + i);
      return lone(begin + i);
    };
    std::array<Pool<double>, chunk_size + 1> pools;
    std::size_t before = end - begin;
    std::size_t count = pool_falling_runs(read, before, pools.data());
    while (count > 1 && 8 * count <= 7 * before) {
      before = count;
      count = pool_falling_runs([&pools](std::size_t i) { return pools[i]; }, count, pools.data());
    }
    pools[count].begin = end;
    for (std::size_t i = 0; i < count; ++i) add_pool(pools[i], pools[i + 1].begin);
  }

  bool copy_if_in_order(std::size_t begin, std::size_t end) {
    double last = begin == 0 ? -infinity : fit_[begin - 1];
    for (std::size_t i = begin; i < end; ++i) {
      if (sign_ * y_[i] < last) return false;
      fit_[i] = last = sign_ * y_[i];
    }
    return true;
  }

  void add_pool(Pool<Real> pool, std::size_t end) {
    // A lone value keeps every digit. The choice is made without a branch.
    const std::array means{sign_ * y_[pool.begin], static_cast<double>(pool.sum / pool.weight)};
    double mean = means[pool.begin + 1 < end ? 1 : 0];
    while (pool.begin > 0 && fit_[pool.begin - 1] > mean) {
      Pool<Real> before = lone(pool.begin - 1);
      if (!long_pools_.empty() && long_pools_.back().end == pool.begin) {
        before = long_pools_.back();
        long_pools_.pop_back();
      }
      pool = {pool.sum + before.sum, pool.weight + before.weight, before.begin};
      mean = static_cast<double>(pool.sum / pool.weight);
    }
    if (end - pool.begin <= longest_short && pool.begin + longest_short <= fit_.size()) {
      std::fill_n(&fit_[pool.begin], longest_short, mean);
    } else {
      fit_[end - 1] = mean;
      long_pools_.push_back({pool, end});
    }
  }

  std::span<const double> y_;
  std::span<const double> weights_;
  double sign_;
  std::span<double> fit_;
  std::vector<LongPool> long_pools_;
};

void require_finite(std::span<const double> values, std::string_view field) {
  for (std::size_t i = 0; i < values.size(); ++i) {
    if (!std::isfinite(values[i])) reject_non_finite(values[i], field, i);
  }
}

void fit_with_zero_weights(std::span<const double> y, std::span<const double> weights,
                           const IsotonicOptions& options, std::span<double> fit) {
  std::vector<double> kept_y;
  std::vector<double> kept_weights;
  for (std::size_t i = 0; i < y.size(); ++i) {
    if (weights[i] == 0) continue;
    kept_y.push_back(y[i]);
    kept_weights.push_back(weights[i]);
  }
  if (kept_y.empty()) {
    throw Error(ErrorCode::invalid_value, "weights are all zero; give at least one above zero");
  }
  std::vector<double> kept_fit(kept_y.size());
  isotonic(kept_y, kept_weights, options, kept_fit);
  for (std::size_t i = 0, kept = 0; i < y.size();) {
    const std::size_t begin = i;
    while (i < y.size() && weights[i] == 0) ++i;
    if (i > begin) {
      IsotonicOptions gap = options;
      if (kept > 0) (gap.increasing ? gap.y_min : gap.y_max) = kept_fit[kept - 1];
      if (kept < kept_fit.size()) (gap.increasing ? gap.y_max : gap.y_min) = kept_fit[kept];
      isotonic(slice(y, begin, i), {}, gap, slice(fit, begin, i));
    }
    if (i < y.size() && kept < kept_fit.size()) fit[i] = kept_fit[kept++];
    ++i;
  }
}

}  // namespace pooling

void isotonic(std::span<const double> y, std::span<const double> weights,
              const IsotonicOptions& options, std::span<double> fit) {
  using namespace pooling;
  if (!weights.empty() && weights.size() != y.size()) {
    throw Error(ErrorCode::length_mismatch, "weights has " + counted(weights.size(), "value") +
                                                ", and y has " + std::to_string(y.size()));
  }
  if (!(options.y_min <= options.y_max && options.y_min < infinity && options.y_max > -infinity)) {
    throw Error(ErrorCode::invalid_value, "y_min and y_max must have a number between them");
  }
  const double sign = options.increasing ? 1 : -1;
  if (!Regression<double>(y, weights, sign, fit).write()) {
    require_finite(y, "y");
    require_finite(weights, "weights");
    for (std::size_t i = 0; i < weights.size(); ++i) {
      if (weights[i] >= 0) continue;
      reject_field(ErrorCode::invalid_value, "weights", i, "negative; give 0 or more");
    }
    if (std::ranges::find(weights, 0.0) != weights.end()) {
      return fit_with_zero_weights(y, weights, options, fit);
    }
    Regression<long double>(y, weights, sign, fit).write();
  }
  if (options.increasing && options.y_min == -infinity && options.y_max == infinity) return;
  // Adding 0 turns -0 into 0.
  for (double& value : fit) value = std::clamp(sign * value + 0.0, options.y_min, options.y_max);
}

}  // namespace ladder::detail
