// A problem as the two passes of `sweep` read it.
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <span>

#include "ladder/problem.hpp"
#include "solvers/numerics/lanes.hpp"
#include "solvers/numerics/sum.hpp"

namespace ladder::detail::sweep {

inline Lanes greater_lanes(Lanes a, Lanes b) { return a > b ? a : b; }
inline Lanes lesser_lanes(Lanes a, Lanes b) { return a < b ? a : b; }

/// A list of bounds, or one bound for all.
class Column {
 public:
  /// Both arguments must outlive it.
  Column(std::span<const double> values, const double& otherwise)
      : values_(values.empty() ? &otherwise : values.data()),
        mask_(values.empty() ? 0 : ~std::size_t{0}) {}

  double operator[](std::size_t i) const { return values_[i & mask_]; }

 private:
  const double* values_;
  std::size_t mask_;
};

/// Nothing in it need be valid but the lengths.
struct Course {
  std::span<const Cost> costs;
  Column lower;
  Column upper;
  Column floor;    ///< prefix_min, but for the last sum
  Column ceiling;  ///< prefix_max, likewise
  TotalRange last;
  bool integer = false;
  double most_steps = 0;  ///< of an integer variable on one curved leg
};

/// Past these sizes a product or a quotient could leave the range of doubles. An amount that large
/// is nearly always a loose bound, which would round all others away.
inline constexpr double greatest_coefficient = 1e100;
inline constexpr double greatest_amount = 1e25;

/// The part of a variable's range on which its slope is 2 a x + b.
struct Leg {
  double a;
  double b;
  double from;
  double to;

  [[nodiscard]] double slope_at(double x) const { return 2 * a * x + b; }
  [[nodiscard]] double amount_at(double level) const { return (level - b) / (2 * a); }
};

inline bool are_moderate(double a, double b) {
  return std::abs(b) <= greatest_coefficient &&
         (a == 0 || (a >= 1 / greatest_coefficient && a <= greatest_coefficient));
}

/// A slope that is continuous as typed may fall by its rounding, though less than validate() bears.
[[gnu::always_inline]] inline bool are_joined(const Piece& before, const Piece& after) {
  const double at = before.end;
  if (!(std::abs(at) <= greatest_coefficient && at <= after.end)) return false;
  if (before.a == 0 && after.a == 0) return before.b <= after.b;
  const double size =
      2 * std::abs(at) * (before.a + after.a) + std::abs(before.b) + std::abs(after.b);
  return 2 * at * before.a + before.b - (2 * at * after.a + after.b) <= 3 * roundoff * size;
}

/// Calls `visit` on each leg of a cost between its bounds, in order, while that returns true. False
/// also for a cost of another type, and for one that is invalid or not moderate.
template <class Visit>
[[gnu::always_inline]] inline bool for_each_leg(const Cost& cost, double lower, double upper,
                                                const Visit& visit) {
  if (const auto* line = std::get_if<Linear>(&cost)) {
    return are_moderate(0, line->b) && (lower == upper || visit(Leg{0, line->b, lower, upper}));
  }
  if (const auto* curve = std::get_if<Quadratic>(&cost)) {
    return are_moderate(curve->a, curve->b) &&
           (lower == upper || visit(Leg{curve->a, curve->b, lower, upper}));
  }
  const auto* table = std::get_if<Piecewise>(&cost);
  if (table == nullptr) return false;
  const Piece* before = nullptr;
  for (const Piece& piece : table->pieces) {
    if (!are_moderate(piece.a, piece.b) || (before != nullptr && !are_joined(*before, piece))) {
      return false;
    }
    before = &piece;
    const double to = std::min(piece.end, upper);
    if (to <= lower) continue;
    if (!visit(Leg{piece.a, piece.b, lower, to})) return false;
    lower = to;
  }
  return before != nullptr && before->end == infinity;
}

}  // namespace ladder::detail::sweep
