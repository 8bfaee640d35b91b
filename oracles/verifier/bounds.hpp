// The bounds of a problem as they act: rounded inward, and within +-2^53, for integer variables.
#pragma once

#include <algorithm>
#include <span>

#include "model/facts.hpp"
#include "oracles/numbers/arithmetic/filter.hpp"

namespace ladder::detail {

/// A view, which a loop can keep in registers.
template <class N>
class ActingBounds {
 public:
  explicit ActingBounds(const BasicProblem<N>& problem)
      : problem_(problem),
        variables_{problem.lower, problem.upper},
        sums_{problem.prefix_min, problem.prefix_max},
        last_(problem.size() - 1),
        integer_(problem.integer) {}

  [[nodiscard]] N variable(std::size_t i, Side side) const {
    const N absent = side == Side::below ? 0 : infinity;
    N bound = i < variables_[side].size() ? variables_[side][i] : absent;
    if (!integer_) return bound;
    return toward(side, std::min(whole_below(toward(side, bound)), N{largest_integer}));
  }

  /// On the running sum that ends with variable k. The total bounds the last one too.
  [[nodiscard]] N sum(std::size_t k, Side side) const {
    N bound = k < sums_[side].size() ? sums_[side][k] : N{toward(side, infinity)};
    if (k == last_) {
      bound = side == Side::below ? last_sum_range(problem_).low : last_sum_range(problem_).high;
    }
    return integer_ ? toward(side, whole_below(toward(side, bound))) : bound;
  }

 private:
  const BasicProblem<N>& problem_;
  BySide<std::span<const N>> variables_;
  BySide<std::span<const N>> sums_;
  std::size_t last_;
  bool integer_;
};

template <class N>
N variable_bound(const BasicProblem<N>& problem, std::size_t i, Side side) {
  return ActingBounds(problem).variable(i, side);
}

template <class N>
N sum_bound(const BasicProblem<N>& problem, std::size_t k, Side side) {
  return ActingBounds(problem).sum(k, side);
}

}  // namespace ladder::detail
