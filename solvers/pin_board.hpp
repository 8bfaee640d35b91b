// A d-separable problem as geometry: pins at (sum of weights, bound), and a string pulled over
// them.
#pragma once

#include <cstddef>
#include <span>
#include <vector>

#include "ladder/solve.hpp"
#include "solvers/bounds.hpp"
#include "solvers/one_sided.hpp"
#include "solvers/separable.hpp"
#include "solvers/sum.hpp"

namespace ladder::detail {

/// A pin at which the string bends.
struct Bend {
  std::size_t count = 0;  ///< the variables before it
  double height = 0;
  /// The weight since the bend before. Differences of running sums would lose the small weights.
  Sum run;
};

/// What `string` keeps between problems, so as not to allocate.
struct StringMemory {
  std::vector<Bend> bends;
  std::vector<double> shifted_bounds;
};

/// Ceilings are turned upside down, so that the string always passes above the pins.
class PinBoard {
 public:
  /// Keeps the weights in solution.x until finish() turns them into amounts.
  PinBoard(const Problem& problem, const Bounds& bounds, StringMemory& memory, Solution& solution);

  [[nodiscard]] std::span<const double> weights() const { return solution_.x; }
  /// The pin after `count` variables, from 1 to n. Only an is_real_floor() height is a pin.
  [[nodiscard]] double height(std::size_t count) const {
    return sign_ * (count <= inner_.size() ? inner_[count - 1] : total_);
  }

  /// Writes x and the majorant, from the bends after the origin up to the last pin.
  void finish(std::span<const Bend> bends);

 private:
  void shift_out_lower_bounds(std::vector<double>& shifted);
  void shift_in_lower_bounds();

  const Problem& problem_;
  const Bounds& bounds_;
  Solution& solution_;
  double sign_;
  std::span<const double> inner_;
  double total_;
  Origin origin_;
};

}  // namespace ladder::detail
