#include "solvers/numerics/arrays.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>
#include <cstring>

#include "solvers/numerics/lanes.hpp"
#include "solvers/numerics/read_ahead.hpp"

namespace ladder::detail {
namespace {

// `test` takes Lanes. With no branch and no sum to wait for, this runs at the pace of memory.
template <class Test>
bool holds_for_any(std::span<const double> values, Test test) {
  if (values.empty()) return false;
  auto found = std::bit_cast<LaneBits>(test(Lanes{values.back(), values.back()}));
  for (std::size_t i = 0; i + 1 < values.size(); i += 2) {
    read_ahead_of(&values[i]);
    Lanes pair;
    std::memcpy(&pair, &values[i], sizeof pair);
    found |= std::bit_cast<LaneBits>(test(pair));
  }
  return (found[0] | found[1]) != 0;
}

}  // namespace

bool all_within(std::span<const double> values, double least, double most) {
  const Lanes low{least, least};
  const Lanes high{most, most};
  return !holds_for_any(values, [&](Lanes pair) {
    const Lanes capped = pair < high ? pair : high;
    return (capped > low ? capped : low) == pair ? Lanes{} : Lanes{1, 1};
  });
}

bool has_tiny_value(std::span<const double> values, double limit) {
  return holds_for_any(values, [&](Lanes pair) {
    const auto size = std::bit_cast<Lanes>(std::bit_cast<LaneBits>(pair) & INT64_MAX);
    return size < limit ? size : Lanes{};
  });
}

Sum sum_of(std::span<const double> values) {
  CompensatedSum sum;
  for (const double value : values) sum.add(value);
  return Sum::of(sum.rounded, sum.lost);
}

double largest_magnitude(std::span<const double> values) {
  double largest = 0;
  for (const double value : values) largest = std::max(largest, std::abs(value));
  return largest;
}

double scale_of(std::span<const double> x) {
  double scale = 0;
  double sum = 0;
  for (const double value : x) {
    sum += value;
    scale = std::max(scale, std::max(std::abs(value), std::abs(sum)));
  }
  return scale;
}

}  // namespace ladder::detail
