// The last steps of `split`, in which the slopes no longer matter.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "solvers/bounds.hpp"
#include "solvers/split/segment.hpp"

namespace ladder::detail {

struct SumRange {
  Sum least;
  Sum most;
};

/// Writes to x a feasible point between the edges of a segment whose slopes are all tied. x may
/// be one of the segment's arrays.
void fill_tie(const Problem& problem, const Bounds& bounds, const Segment& segment,
              std::vector<SumRange>& scratch, double* x);

enum class Pinned : std::uint8_t { no, at_min, at_max };

/// Each segment misses its sum by a rounding error. Where those add up over many pins, this moves
/// the excess into the variables that follow.
void remove_drift(const Bounds& bounds, std::span<const Pinned> pinned, std::span<double> x);

}  // namespace ladder::detail
