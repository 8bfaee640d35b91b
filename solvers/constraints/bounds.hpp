#pragma once

#include <cstddef>
#include <span>
#include <string>
#include <vector>

#include "ladder/problem.hpp"

namespace ladder::detail {

/// Real variables are kept within this magnitude, so that their sums cannot overflow.
inline constexpr double largest_real = 0x1p960;

/// A bound may force a sum only so far that 2^30 such sums still fit within largest_real.
inline constexpr double largest_forced = 1e270;

inline double loosest_variable_bound(const Problem& problem) {
  return problem.integer ? largest_integer : largest_real;
}

/// Whether none forces too much, or is looser than `loosest`. `sign` is 1 for upper bounds.
bool are_moderate(std::span<const double> bounds, double sign, double loosest);

/// The lists of bounds that are known to be so.
struct Moderate {
  bool lower = false;
  bool upper = false;
  bool prefix_min = false;
  bool prefix_max = false;
};

/// validate(), whose look at the bounds spares Bounds another.
Moderate validated(const Problem& problem);

/// A problem's bounds as every solver wants them: written out, with finite variable bounds, and
/// whole for an integer problem.
class Bounds {
 public:
  /// The views point into `problem` where nothing had to change.
  void load(const Problem& problem, Moderate known = {});

  std::span<const double> lower;       ///< n values, at least -largest_real or -largest_integer
  std::span<const double> upper;       ///< n values; no bound is largest_real or largest_integer
  std::span<const double> prefix_min;  ///< n - 1 values, -infinity for none
  std::span<const double> prefix_max;  ///< n - 1 values, infinity for none
  double total = 0;                    ///< 0 for a range, which only find_conflict() takes

 private:
  std::vector<double> lower_copy_;
  std::vector<double> upper_copy_;
  std::vector<double> prefix_min_copy_;
  std::vector<double> prefix_max_copy_;
};

/// Names bounds that conflict, or is empty. A real problem that rounding its bounds to doubles
/// could have made infeasible has no conflict, so solvers must bear a shortfall of that size.
/// `tight` is set unless the bounds are clear of that.
std::string find_conflict(const Problem& problem, const Bounds& bounds, bool* tight = nullptr);

}  // namespace ladder::detail
