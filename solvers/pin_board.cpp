#include "solvers/pin_board.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/algorithms.hpp"
#include "solvers/stretch.hpp"

namespace ladder::detail {

PinBoard::PinBoard(const Problem& problem, const Bounds& bounds, StringMemory& memory,
                   Solution& solution)
    : problem_(problem),
      bounds_(bounds),
      solution_(solution),
      sign_(problem.has_prefix_max() ? -1 : 1),
      inner_(sign_ < 0 ? bounds.prefix_max : bounds.prefix_min),
      total_(bounds.total) {
  solution.x.resize(problem.size());
  // Room for any number of bends, so that no later problem of this size allocates.
  solution.majorant.reserve(problem.size() + 1);
  origin_ = load_weights(problem, solution.x);
  if (origin_ == Origin::lower_bound) shift_out_lower_bounds(memory.shifted_bounds);
}

void PinBoard::finish(std::span<const Bend> bends) {
  std::vector<double>& x = solution_.x;
  solution_.majorant.emplace_back();
  Sum weight;
  for (const Bend& bend : bends) {
    const Corner last = solution_.majorant.back();
    const double sum = sign_ * bend.height;
    share_by_weight({sum - last.sum, bend.run}, slice(x, last.count, bend.count));
    weight += bend.run;
    solution_.majorant.push_back({bend.count, weight.value(), sum});
  }
  if (origin_ == Origin::lower_bound) shift_in_lower_bounds();
  // No lower bound binds, but rounding can leave an amount just under one.
  for (std::size_t e = 0; e < x.size(); ++e) x[e] = std::max(bounds_.lower[e], x[e]);
}

void PinBoard::shift_out_lower_bounds(std::vector<double>& shifted) {
  shifted.resize(inner_.size());
  Sum lowers;
  for (std::size_t k = 0; k < inner_.size(); ++k) {
    lowers += bounds_.lower[k];
    shifted[k] = is_real_floor(sign_ * inner_[k]) ? (inner_[k] - lowers).value() : inner_[k];
  }
  inner_ = shifted;
  total_ = (total_ - (lowers + bounds_.lower.back())).value();
}

void PinBoard::shift_in_lower_bounds() {
  std::vector<double>& x = solution_.x;
  for (std::size_t e = 0; e < x.size(); ++e) x[e] += bounds_.lower[e];
  // These costs are d-separable only when counted from the lower bounds. If those dwarf the answer,
  // that count has lost its digits, and only an algorithm that does not shift can find them.
  if (scale_of(bounds_.lower) > 256 * scale_of(x)) solve_nested(problem_, bounds_, solution_);
}

}  // namespace ladder::detail
