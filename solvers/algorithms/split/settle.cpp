#include "solvers/algorithms/split/settle.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/algorithms/split/misses.hpp"
#include "solvers/costs/types.hpp"
#include "solvers/numerics/long_sum.hpp"

namespace ladder::detail {
namespace {

bool is_curved(const Cost& cost) {
  return std::visit([](const auto& w) { return cost_types::is_curved(w); }, cost);
}

// A curved variable is open only because levels have too few bits, so it takes its proportion of
// what is left. A flat one stays near zero, where a loose bound cannot swamp the answer.
double preferred_amount(const Problem& problem, const Segment& segment, std::size_t i) {
  if (problem.integer || !is_curved(problem.costs[i])) return 0;
  const double least = segment.low.amounts[i];
  const double width = segment.high.amounts[i] - least;
  if (width > 1024 * std::abs(segment.wanted().value())) return 0;
  return least + width * (segment.low.surplus / (segment.low.surplus - segment.high.surplus));
}

}  // namespace

template <class Wide>
void fill_tie(const Problem& problem, const Bounds& bounds, const Segment& segment,
              std::span<const double> rough, std::vector<SumRange<Wide>>& scratch, double* x) {
  const double* least = segment.low.amounts;
  const double* most = segment.high.amounts;

  // Often a single variable is open in a long segment, so the closed ends are only summed.
  const std::size_t first =
      std::mismatch(least + segment.begin, least + segment.end, most + segment.begin).first - least;
  std::size_t end = segment.end;
  while (!segment.is_open(end - 1)) --end;
  Wide sum = segment.start_sum + sum_in<Wide>({least + segment.begin, least + first});
  const Wide end_sum = segment.end_sum - sum_in<Wide>({least + end, least + segment.end});

  // Backward: the sums, after each open variable, from which the end can still be reached.
  scratch.clear();
  SumRange<Wide> range{end_sum, end_sum};
  for (std::size_t i = end; i-- > first;) {
    if (i + 1 < end) {
      if (range.least < bounds.prefix_min[i]) range.least = bounds.prefix_min[i];
      if (range.most > bounds.prefix_max[i]) range.most = bounds.prefix_max[i];
    }
    if (segment.is_open(i)) scratch.push_back(range);
    range.least -= most[i];
    range.most -= least[i];
  }

  for (std::size_t i = segment.begin; i < segment.end; ++i) {
    if (!segment.is_open(i)) {
      x[i] = least[i];
      if (i >= first && i < end) sum += least[i];
      continue;
    }
    const SumRange<Wide> after = scratch.back();
    scratch.pop_back();
    const SumRange<Wide> allowed{after.least - sum, after.most - sum};
    // Unrounded, or a later and smaller variable would make up for this one.
    Wide amount = rough.empty() ? preferred_amount(problem, segment, i) : rough[i];
    // By branches, since std::min and std::max would pass each amount through memory.
    if (amount < allowed.least) amount = allowed.least;
    if (amount > allowed.most) amount = allowed.most;
    if (amount < least[i]) amount = least[i];
    if (amount > most[i]) amount = most[i];
    x[i] = std::clamp(amount.value(), least[i], most[i]);  // more scales than parts round it
    // An end is taken as it is. Two doubles cannot add up amounts of three scales to it again.
    if (amount == allowed.least) {
      sum = after.least;
    } else if (amount == allowed.most) {
      sum = after.most;
    } else {
      sum += amount;
    }
  }
}

template void fill_tie(const Problem&, const Bounds&, const Segment&, std::span<const double>,
                       std::vector<SumRange<Sum>>&, double*);
template void fill_tie(const Problem&, const Bounds&, const Segment&, std::span<const double>,
                       std::vector<SumRange<LongSum>>&, double*);

void remove_drift(const Problem& problem, const Bounds& bounds, std::span<const Pinned> pinned,
                  bool harmless_misses, std::span<double> x) {
  // Eight times what a harmless miss may be of its variables, so the sums catch up. Any other miss
  // is the rounding of bounds that conflict, which is at the scale of the sums.
  const double share = harmless_misses ? 0x1p-43 : noise_share(x.size());
  const double most_at_once = harmless_misses ? 64 * roundoff : 0x1p-40;
  CompensatedSum sum;
  double scale = 0;
  double owed = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (std::abs(owed) > 64 * roundoff * scale) {
      const double most =
          std::min(share * freedom(problem, bounds, i, x[i]), 64 * roundoff * scale);
      const double moved = x[i] + std::clamp(owed, -most, most);
      owed -= moved - x[i];
      x[i] = moved;
    }
    x[i] += 0.0;  // -0 becomes 0
    sum.add(x[i]);
    if (pinned[i] != Pinned::no) {
      const double bound = pinned_sum(bounds, pinned[i], i);
      const double missed = (bound - sum.rounded) - sum.lost;
      scale = std::max(scale, std::abs(bound));
      // So much at once is no drift, but the rounding of far larger variables, and stays theirs.
      if (std::abs(missed - owed) > most_at_once * scale) {
        sum = {bound, -owed};
      } else {
        owed = missed;
      }
    }
  }
}

}  // namespace ladder::detail
