// Exact feasibility, of a point and of a problem, in O(n) steps. No tolerance applies.
#pragma once

#include <optional>
#include <vector>

#include "oracles/verifier/point.hpp"

namespace ladder::detail {

/// The sides to which a variable, and the running sum that ends with it, are free to move.
struct Freedom {
  BySide<bool> variable;
  BySide<bool> sum;
};

/// Nothing if y breaks a bound.
template <class N>
std::optional<std::vector<Freedom>> freedom_at(const BasicProblem<N>& problem, OffsetPoint<N> y);

/// A bound that the earlier ones rule out.
struct Conflict {
  std::size_t index = 0;
  bool of_variable = false;  ///< otherwise of the running sum that ends with it
  Side side = Side::above;
  Number bound;
  Number nearest;  ///< the value that the earlier bounds allow instead
  /// `nearest` is a bound on the sum of this many variables, plus those of the variables since.
  std::size_t since = 0;
};

/// The first `most` conflicts, each found after the ones before it have been closed. A problem is
/// feasible exactly when it has none.
template <class N>
std::vector<Conflict> conflicts_of(const BasicProblem<N>& problem, std::size_t most);

}  // namespace ladder::detail
