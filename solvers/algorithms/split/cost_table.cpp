#include "solvers/algorithms/split/cost_table.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/costs/cost.hpp"
#include "solvers/costs/types.hpp"
#include "solvers/numerics/read_ahead.hpp"

namespace ladder::detail {
namespace {

// With such coefficients and a plain level, (level - b) / weight is zero or a normal double.
bool is_moderate(double value) { return std::abs(value) > 0x1p-450 && std::abs(value) < 0x1p450; }

}  // namespace

[[gnu::always_inline]] inline KernelFamily CostTable::store(const Problem& problem, std::size_t i) {
  const KernelRow row =
      visit_inline([&](const auto& w) { return cost_types::kernel_row(w, problem.lower_at(i)); },
                   problem.costs[i]);
  if (row.family == KernelFamily::none) return row.family;
  b_[i] = row.b;
  weight_[i] = row.weight;
  if (row.family == KernelFamily::polynomial)
    return row.weight < infinity ? row.family : KernelFamily::none;
  shift_[i] = row.shift;
  root_[i] = row.root;
  if (std::abs(row.root) < 1e-13) is_tame_ = false;
  return is_moderate(row.weight) && (row.b == 0 || is_moderate(row.b)) ? row.family
                                                                       : KernelFamily::none;
}

void CostTable::load(const Problem& problem, const Kernels& kernels) {
  problem_ = &problem;
  kernels_ = &kernels;
  const std::size_t n = problem.size();
  b_ = columns_.with_room(4 * n);
  weight_ = b_ + n;
  shift_ = weight_ + n;
  root_ = shift_ + n;
  is_tame_ = true;
  runs_.clear();
  runs_.reserve(n);
  KernelFamily current = store(problem, 0);
  for (std::size_t i = 1; i < n; ++i) {
    read_ahead_of(&problem.costs[i]);
    const KernelFamily family = store(problem, i);
    if (family != current) runs_.push_back({i, current});
    current = family;
  }
  runs_.push_back({n, current});
  is_tame_ = is_tame_ && std::ranges::count(runs_, KernelFamily::none, &Run::family) == 0;
}

void CostTable::evaluate(const Segment& segment, Level level) const {
  auto run = std::partition_point(runs_.begin(), runs_.end(),
                                  [&](const Run& r) { return r.end <= segment.begin; });
  for (std::size_t begin = segment.begin; begin < segment.end; begin = (run++)->end) {
    evaluate_run(segment, level, begin, *run);
  }
}

void CostTable::evaluate_run(const Segment& segment, Level level, std::size_t begin,
                             const Run& run) const {
  const std::size_t end = std::min(run.end, segment.end);
  const bool vectorised = run.family != KernelFamily::none && level.is_plain();
  if (vectorised) {
    const bool polynomial = run.family == KernelFamily::polynomial;
    const AmountBatch batch{.count = end - begin,
                            .level = level.value(),
                            .b = b_ + begin,
                            .weight = weight_ + begin,
                            .shift = polynomial ? nullptr : shift_ + begin,
                            .root = polynomial ? nullptr : root_ + begin,
                            .least = segment.low.amounts + begin,
                            .most = segment.high.amounts + begin,
                            .amounts = segment.spare + begin};
    if (polynomial) {
      kernels_->polynomial(batch);
    } else {
      (run.family == KernelFamily::power ? kernels_->power : kernels_->reciprocal)(batch);
    }
    // The vector loop's powers stop short of underflow.
    const bool may_underflow = run.family == KernelFamily::power &&
                               has_tiny_value({segment.spare + begin, end - begin}, 0x1p-1018);
    for (std::size_t i = begin; may_underflow && i < end; ++i) {
      if (segment.spare[i] == 0 || std::abs(segment.spare[i]) > 0x1p-1019) continue;
      segment.spare[i] =
          amount_at(problem_->costs[i], level, segment.low.amounts[i], segment.high.amounts[i]);
    }
    if (!problem_->integer || !kernels_->round(batch)) return;
  }
  const auto amount = problem_->integer ? whole_amount_at : amount_at;
  for (std::size_t i = begin; i < end; ++i) {
    if (vectorised && !std::isnan(segment.spare[i])) continue;
    const double least = segment.low.amounts[i];
    segment.spare[i] = segment.is_open(i)
                           ? amount(problem_->costs[i], level, least, segment.high.amounts[i])
                           : least;
  }
}

}  // namespace ladder::detail
