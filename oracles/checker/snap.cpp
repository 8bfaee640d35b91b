#include "oracles/checker/snap.hpp"

#include <cmath>

#include "oracles/verifier/bounds.hpp"

namespace ladder::detail {
namespace {

/// A solver's variable is a difference of rounded numbers about as large as the terms of its block,
/// or as a price over a curvature, which can be tens of times that. A wrong guess costs only time.
constexpr double few_ulps = 0x1p-46;

/// The bound or kink that x is past or within `near` of, if `free` is cleared, and otherwise x.
template <class N>
N snapped_variable(const BasicCost<N>& any_cost, const N& lower, const N& upper, const N& x,
                   double near, bool& free) {
  const double value = nearest_double(x);
  const double above_lower = value - nearest_double(lower);
  const double below_upper = nearest_double(upper) - value;
  free = std::min(above_lower, below_upper) > near;
  if (const auto* cost = std::get_if<BasicPiecewise<N>>(&any_cost); cost != nullptr && free) {
    const auto piece = std::ranges::partition_point(
        cost->pieces, [&](const auto& p) { return nearest_double(p.end) < value - near; });
    free = nearest_double(piece->end) > value + near;
    return free ? x : piece->end;
  }
  return chosen_by(free, x, chosen_by(above_lower <= below_upper, lower, upper));
}

}  // namespace

template <class N>
[[gnu::flatten]] std::vector<N> snapped(const BasicProblem<N>& problem, std::span<const N> x) {
  const std::size_t n = x.size();
  std::vector<N> offsets;
  const auto is_whole = [](const N& value) { return whole_below(value) == value; };
  if (problem.integer && std::ranges::all_of(x, is_whole)) return offsets;
  reserve_large(offsets, n);
  offsets.resize(n);
  if (problem.integer) {
    std::ranges::transform(x, offsets.begin(),
                           [](const N& value) { return nearest_integer(value) - value; });
    return offsets;
  }

  RunningSum sum([&](std::size_t i) { return x[i] + offsets[i]; });
  const ActingBounds bounds(problem);
  Rough rough;
  std::size_t largest_free = 0;
  double its_size = -1;
  double largest = 0;
  double terms = 0;  // the magnitudes of the block
  for (std::size_t i = 0; i < n; ++i) {
    const double size = std::abs(nearest_double(x[i]));
    terms += size;
    largest = std::max(largest, size);
    if (terms == infinity) return {};
    bool free = false;
    offsets[i] = snapped_variable(problem.costs[i], bounds.variable(i, Side::below),
                                  bounds.variable(i, Side::above), x[i], few_ulps * terms, free) -
                 x[i];
    const bool larger = both_of(free, size > its_size);
    largest_free = chosen_by(larger, i, largest_free);
    its_size = chosen_by(larger, size, its_size);

    sum.add_next();
    const double total = sum(rough).middle;
    const N floor = bounds.sum(i, Side::below);
    const N ceiling = bounds.sum(i, Side::above);
    const double above_floor = total - nearest_double(floor);
    const double below_ceiling = nearest_double(ceiling) - total;
    if (!both_of(std::min(above_floor, below_ceiling) < few_ulps * terms, its_size >= 0)) continue;
    const N bound = chosen_by(above_floor <= below_ceiling, floor, ceiling);
    if constexpr (std::is_same_v<N, Number>) {
      offsets[largest_free] = value_of([&](auto& lift) { return -sum.minus(lift, bound); });
    } else {
      offsets[largest_free] = -sum.minus(rough, bound).middle;
    }
    sum.restart(i + 1, bound);
    its_size = -1;
    terms = 4 * largest + std::abs(nearest_double(bound)) / 16;  // a sum itself is off by four ulps
  }
  if (!std::ranges::all_of(offsets, [](const N& offset) { return is_finite_value(offset); }))
    offsets.clear();
  return offsets;
}

template std::vector<double> snapped(const Problem&, std::span<const double>);
template Offsets snapped(const ExactProblem&, std::span<const Number>);

}  // namespace ladder::detail
