// Whether the rounding left in some running sums is harmless to every variable at its own scale.
#pragma once

#include <cstddef>

#include "solvers/constraints/bounds.hpp"

namespace ladder::detail {

/// The share of a bound or an amount that is put down to decimal data, as in 0.1 + 0.2 - 0.3. It
/// grows with n, as the running sums and so their rounding do.
double noise_share(std::size_t n);

/// How far a variable at x is from zero, its bounds, its kinks and its shift. It can take a
/// rounding error in proportion to that, and stay where it belongs.
double freedom(const Problem& problem, const Bounds& bounds, std::size_t i, double x);

/// The magnitude of x, counted from the shift of its cost if that has one.
double base_of(const Cost& cost, double x);

/// The largest variable, as it stands or counted from the shift of its cost.
double largest_base(const Problem& problem, std::span<const double> x);

/// Below this share of the largest sum, an amount may have bits that two doubles do not reach.
inline constexpr double drowned_share = 0x1p-44;

/// Below this share of all the amounts together, Misses may not see one at all.
inline constexpr double unseen_share = 0x1p-80;

/// Below this share of the largest variable, an amount loses half its digits to a few ulps of that.
inline constexpr double dwarfed_share = 0x1p-28;

/// Whether a bound or the total is above 0 and below `depth` in magnitude.
bool has_bound_below(const Bounds& bounds, double depth);

/// Bounds count too, since a variable that belongs on a small one may have come out as 0.
bool has_drowned_amount(const Bounds& bounds, std::span<const double> x);

/// The variables [begin, end) between two known running sums.
struct PinnedRun {
  std::size_t begin = 0;
  std::size_t end = 0;
  double start_sum = 0;
  double end_sum = 0;
};

/// Threads may share one.
class Misses {
 public:
  void load(const Problem& problem, const Bounds& bounds);

  /// Whether each miss of a prefix bound or of the run's end is the rounding of free variables
  /// that could make it good. Any other miss, however small, may be some variable's whole amount.
  [[nodiscard]] bool are_harmless(const PinnedRun& run, const double* x) const;

 private:
  [[nodiscard]] bool can_make_good(const PinnedRun& run, double miss, const double* x) const;

  const Problem* problem_ = nullptr;
  const Bounds* bounds_ = nullptr;
};

}  // namespace ladder::detail
