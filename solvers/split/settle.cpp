#include "solvers/split/settle.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/arrays.hpp"

namespace ladder::detail {
namespace {

// A curved variable is open only because levels have too few bits, so it takes its proportion of
// what is left. A flat one stays near zero, where a loose bound cannot swamp the answer.
double preferred_amount(const Problem& problem, const Segment& segment, std::size_t i) {
  const auto* quadratic = std::get_if<Quadratic>(&problem.costs[i]);
  if (problem.integer || quadratic == nullptr || quadratic->a == 0) return 0;
  const double least = segment.low.amounts[i];
  const double width = segment.high.amounts[i] - least;
  if (width > std::abs(segment.wanted().value())) return 0;
  return least + width * (segment.low.surplus / (segment.low.surplus - segment.high.surplus));
}

}  // namespace

void fill_tie(const Problem& problem, const Bounds& bounds, const Segment& segment,
              std::vector<SumRange>& scratch, double* x) {
  const double* least = segment.low.amounts;
  const double* most = segment.high.amounts;

  // Often a single variable is open in a long segment, so the closed ends are only summed.
  const std::size_t first =
      std::mismatch(least + segment.begin, least + segment.end, most + segment.begin).first - least;
  std::size_t end = segment.end;
  while (!segment.is_open(end - 1)) --end;
  Sum sum = segment.start_sum + sum_of({least + segment.begin, least + first});
  const Sum end_sum = segment.end_sum - sum_of({least + end, least + segment.end});

  // Backward: the sums, after each open variable, from which the end can still be reached.
  scratch.clear();
  SumRange range{end_sum, end_sum};
  for (std::size_t i = end; i-- > first;) {
    if (i + 1 < end) {
      range.least = std::max<Sum>(range.least, bounds.prefix_min[i]);
      range.most = std::min<Sum>(range.most, bounds.prefix_max[i]);
    }
    if (segment.is_open(i)) scratch.push_back(range);
    range.least -= most[i];
    range.most -= least[i];
  }

  for (std::size_t i = segment.begin; i < segment.end; ++i) {
    double amount = least[i];
    if (segment.is_open(i)) {
      amount =
          std::max(preferred_amount(problem, segment, i), (scratch.back().least - sum).value());
      amount = std::min(amount, (scratch.back().most - sum).value());
      amount = std::clamp(amount, least[i], most[i]);
      scratch.pop_back();
    }
    x[i] = amount;
    if (i >= first && i < end) sum += amount;
  }
}

void remove_drift(const Bounds& bounds, std::span<const Pinned> pinned, std::span<double> x) {
  CompensatedSum sum;
  double scale = 0;
  double owed = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (std::abs(owed) > 64 * roundoff * scale) {
      // Half the room at most, so that no variable is pushed onto a barrier.
      const double move =
          std::clamp(owed, (bounds.lower[i] - x[i]) / 2, (bounds.upper[i] - x[i]) / 2);
      const double moved = x[i] + move;
      owed -= moved - x[i];
      x[i] = moved;
    }
    x[i] += 0.0;  // -0 becomes 0
    sum.add(x[i]);
    if (pinned[i] != Pinned::no) {
      const double bound = (pinned[i] == Pinned::at_max ? bounds.prefix_max : bounds.prefix_min)[i];
      owed = (bound - sum.rounded) - sum.lost;
      scale = std::max(scale, std::abs(bound));
    }
  }
}

}  // namespace ladder::detail
