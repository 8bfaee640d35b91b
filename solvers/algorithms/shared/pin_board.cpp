#include "solvers/algorithms/shared/pin_board.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "solvers/algorithms/shared/stretch.hpp"
#include "solvers/algorithms/split/recover.hpp"
#include "solvers/numerics/arrays.hpp"

namespace ladder::detail {

PinBoard::PinBoard(const Problem& problem, Origin origin, StringMemory& memory, Solution& solution)
    : problem_(problem),
      solution_(solution),
      sign_(problem.has_prefix_max() ? -1 : 1),
      inner_(sign_ < 0 ? problem.prefix_max : problem.prefix_min),
      total_(problem.total),
      origin_(origin) {
  inner_ = inner_.first(std::min(inner_.size(), problem.size() - 1));
  // Room for any number of bends, so that no later problem of this size allocates.
  reserve_large(solution.majorant, problem.size() + 1);
  if (origin_ == Origin::lower_bound) shift_out_lower_bounds(memory.shifted_bounds);
}

double PinBoard::top(std::size_t begin, std::size_t end) const {
  // Four maxima, so that none waits for the one before.
  std::array<double, 4> tops{-infinity, -infinity, -infinity, -infinity};
  for (; begin + tops.size() <= std::min(end, inner_.size()); begin += tops.size()) {
    for (std::size_t k = 0; k < tops.size(); ++k) {
      tops[k] = std::max(tops[k], sign_ * inner_[begin + k]);
    }
  }
  while (begin < end) tops[0] = std::max(tops[0], height(++begin));
  return std::max(std::max(tops[0], tops[1]), std::max(tops[2], tops[3]));
}

void PinBoard::finish(std::span<const Bend> bends) {
  std::vector<double>& x = solution_.x;
  const bool shifted = origin_ == Origin::lower_bound;
  Corner corner;
  solution_.majorant.assign(1, corner);
  Sum weight;
  for (const Bend& bend : bends) {
    const double sum = sign_ * bend.height;
    Share({sum - corner.sum, bend.run}).replace_weights(slice(x, corner.count, bend.count));
    // No lower bound binds, but rounding can leave an amount just under one.
    if (problem_.lower.empty() && sum < corner.sum) {
      std::ranges::fill(slice(x, corner.count, bend.count), 0);
    }
    for (std::size_t e = corner.count; e < std::min(bend.count, problem_.lower.size()); ++e) {
      const double lower = problem_.lower[e];
      x[e] = std::max(lower, (shifted ? lower : 0) + x[e]);
    }
    weight += bend.run;
    corner = {bend.count, weight.value(), sum};
    solution_.majorant.push_back(corner);
  }
  if (shifted) restore_lost_digits();
}

void PinBoard::shift_out_lower_bounds(std::vector<double>& shifted) {
  shifted.resize(inner_.size());
  Sum lowers;
  for (std::size_t k = 0; k < inner_.size(); ++k) {
    lowers += problem_.lower_at(k);
    shifted[k] = is_real_floor(sign_ * inner_[k]) ? (inner_[k] - lowers).value() : inner_[k];
  }
  inner_ = shifted;
  total_ = (total_ - sum_of(problem_.lower)).value();
}

// These costs are d-separable only when counted from the lower bounds. That count is rounded at
// the scale of their sums, which may dwarf a variable. Moving x no further than that rounding
// keeps it on the string.
void PinBoard::restore_lost_digits() {
  const std::vector<double>& x = solution_.x;
  const double shifted = scale_of(problem_.lower);
  if (shifted == 0) return;
  const double scale = shifted + scale_of(x);
  if (std::ranges::all_of(x, [&](double amount) { return scale <= 64 * std::abs(amount); })) return;
  Bounds bounds;
  bounds.load(problem_);
  refine_solution(problem_, bounds, 0x1p-42 * scale, solution_);
}

}  // namespace ladder::detail
