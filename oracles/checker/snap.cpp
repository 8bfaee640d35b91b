#include "oracles/checker/snap.hpp"

#include <cmath>

#include "oracles/verifier/bounds.hpp"
#include "oracles/verifier/verifier.hpp"

namespace ladder::detail {
namespace {

/// A solver finds a variable as the difference of two rounded sums, or the reverse, so four ulps of
/// the numbers concerned cover it.
constexpr double four_ulps = 0x1p-50;

/// The bound or kink that x is past or within `near` of.
template <class N>
std::optional<N> breakpoint_near(const BasicProblem<N>& problem, std::size_t i, const N& x,
                                 double near) {
  const double value = nearest_double(x);
  const N lower = problem.lower_at(i);
  const N upper = problem.upper_at(i);
  const double above_lower = value - nearest_double(lower);
  const double below_upper = nearest_double(upper) - value;
  if (std::min(above_lower, below_upper) <= near) return above_lower <= below_upper ? lower : upper;
  if (const auto* cost = std::get_if<BasicPiecewise<N>>(&problem.costs[i])) {
    const auto piece = std::ranges::partition_point(
        cost->pieces, [&](const auto& p) { return nearest_double(p.end) < value - near; });
    if (nearest_double(piece->end) <= value + near) return piece->end;
  }
  return std::nullopt;
}

}  // namespace

template <class N>
Offsets snapped(const BasicProblem<N>& problem, std::span<const N> x) {
  const std::size_t n = x.size();
  Offsets offsets;
  const auto move = [&](std::size_t i, Number offset) {
    reserve_large(offsets, n);
    offsets.resize(n);
    offsets[i] = std::move(offset);
  };
  if (problem.integer) {
    for (std::size_t i = 0; i < n; ++i) {
      if (whole_below(x[i]) != x[i]) move(i, nearest_integer(x[i]) - x[i]);
    }
    return offsets;
  }

  auto sum = running_sum_of(x);
  Number moved;  // the sum of the offsets
  std::size_t largest_free = n;
  double terms = 0;  // of the block
  Rough rough;
  for (std::size_t i = 0; i < n; ++i) {
    sum.add_next();
    const double size = std::abs(nearest_double(x[i]));
    const double total = sum(rough).middle + moved.nearest();
    if (!std::isfinite(size + total)) break;
    terms += size;
    if (const auto point = breakpoint_near(problem, i, x[i], four_ulps * (size + std::abs(total)))) {
      if (*point != x[i]) {
        move(i, Number(*point) - x[i]);
        moved = moved + offsets[i];
      }
    } else if (largest_free == n || size > std::abs(nearest_double(x[largest_free]))) {
      largest_free = i;
    }

    const N floor = sum_bound(problem, i, Side::below);
    const N ceiling = sum_bound(problem, i, Side::above);
    const double above_floor = total - nearest_double(floor);
    const double below_ceiling = nearest_double(ceiling) - total;
    if (std::min(above_floor, below_ceiling) > four_ulps * (terms + std::abs(total))) continue;
    if (largest_free == n) continue;
    const N& bound = above_floor <= below_ceiling ? floor : ceiling;
    Number needed = value_of([&](auto& lift) { return -sum.minus(lift, bound); });
    if (needed != moved) move(largest_free, needed - moved);
    moved = std::move(needed);
    largest_free = n;
    terms = 0;
  }
  return offsets;
}

template Offsets snapped(const Problem&, std::span<const double>);
template Offsets snapped(const ExactProblem&, std::span<const Number>);

}  // namespace ladder::detail
