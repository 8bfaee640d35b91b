// The one source of every Kernels table. Amounts are computed lane by lane, and sums always in
// four lanes, so the results are the same bits on every instruction set.
#pragma once

#include "solvers/algorithms/split/kernels.hpp"
#include "solvers/algorithms/split/vector_math.hpp"
#include "solvers/numerics/read_ahead.hpp"

namespace ladder::detail {
namespace {  // NOLINT(cert-dcl59-cpp,google-build-namespaces)

// Stores step(read) over the batch, where read(column) gives the lanes at the current place.
template <class Step>
void for_each_group(const AmountBatch& given, Step step) {
  const AmountBatch batch = given;  // a local copy cannot alias the stores
  std::size_t i = 0;
  for (; i + lane_count <= batch.count; i += lane_count) {
    const Lanes result = step(batch, [i](const double* column) {
      read_ahead_of(column + i);
      return load<Lanes>(column + i);
    });
    __builtin_memcpy(batch.amounts + i, &result, sizeof result);
  }
  if (i == batch.count) return;
  const Lanes result = step(batch, [&](const double* column) {
    Lanes lanes{};
#pragma GCC unroll 8
    for (std::size_t lane = 0; lane < lane_count; ++lane) {
      lanes[lane] = column[lesser(i + lane, batch.count - 1)];
    }
    return lanes;
  });
  for (std::size_t lane = 0; i + lane < batch.count; ++lane) batch.amounts[i + lane] = result[lane];
}

// `unbounded` gives the amounts that the costs alone would take; NaN means as much as possible.
template <class Unbounded>
void bounded_amounts(const AmountBatch& given, Unbounded unbounded) {
  for_each_group(given, [&](const AmountBatch& batch, auto read) {
    const Lanes amount = unbounded(batch, read, batch.level - read(batch.b));
    return greater(lesser(amount, read(batch.most)), read(batch.least));
  });
}

inline void polynomial_amounts(const AmountBatch& given) {
  bounded_amounts(given, [](const AmountBatch& batch, auto read, Lanes excess) {
    return excess / read(batch.weight);
  });
}

inline void reciprocal_amounts(const AmountBatch& given) {
  bounded_amounts(given, [](const AmountBatch& batch, auto read, Lanes excess) {
    return excess < 0 ? read(batch.weight) / excess - read(batch.shift) : every_lane(lane_infinity);
  });
}

inline void power_amounts(const AmountBatch& given) {
  bounded_amounts(given, [](const AmountBatch& batch, auto read, Lanes excess) {
    const Lanes ratio = excess / read(batch.weight);
    const Lanes root = read(batch.root);
    const Lanes base = raised(absolute(ratio), root);
    const Lanes mirrored = ratio < 0 ? -base : Lanes{};
    const Lanes otherwise = root > 0 ? mirrored : every_lane(lane_infinity);
    return (ratio > 0 ? base : otherwise) - read(batch.shift);
  });
}

// A unit step costs the slope at a point near its middle: exactly there for a polynomial, and
// within |p - 2| / (24 (|t| - 1)) of it for t^p. The margin allows three times that.
inline bool round_amounts(const AmountBatch& given) {
  Lanes doubt{};
  for_each_group(given, [&](const AmountBatch& batch, auto read) {
    const Lanes amount = read(batch.amounts);
    const Lanes whole = nearest_integer(amount);
    Lanes clearance = 0.5 - absolute(amount - whole) - absolute(amount) * 0x1p-50;
    if (batch.root != nullptr) {
      const Lanes root = read(batch.root);
      const Lanes distance = greater(absolute(amount + read(batch.shift)) - 1, Lanes{});
      clearance -= distance * 0x1p-46;  // the root's rounding, times a logarithm of up to 2^6
      const Lanes curved = clearance * 8 * distance * absolute(root) - absolute(1 - root);
      // A whole amount needs no margin, unless the shift rounded it onto a barrier, or past the
      // point of a steep power, which is at least root / 2 from a whole number.
      const Lanes on_whole = root > 0 ? root / 4 - absolute(amount) * 0x1p-50 : curved;
      clearance = lesser(amount == whole ? on_whole : curved, clearance);
    }
    doubt = clearance > 0 ? doubt : every_lane(1);
    return clearance > 0 ? whole : every_lane(__builtin_nan(""));
  });
  bool any = false;
  for (std::size_t lane = 0; lane < lane_count; ++lane) any = any || doubt[lane] != 0;
  return any;
}

using Four = double __attribute__((vector_size(32)));

// Adds `term` to `sum`, and the rounding error to `lost`.
template <class Value>
void add_compensated(Value& sum, Value& lost, const Value& term) {
  const Value next = sum + term;
  const Value taken = next - sum;
  lost += (sum - (next - taken)) + (term - taken);
  sum = next;
}

inline Total total_of(const double* values, std::size_t count) {
  Total total{};
  std::size_t i = 0;
  if (count >= 8) {
    Four sum{};
    Four lost{};
    Four magnitude{};
    for (; i + 8 <= count; i += 8) {
      read_ahead_of(values + i);
      const auto first = load<Four>(values + i);
      const auto second = load<Four>(values + i + 4);
      add_compensated(sum, lost, first + second);
      magnitude += absolute(first) + absolute(second);
    }
    for (int lane = 0; lane < 4; ++lane) {
      add_compensated<double>(total.sum, total.remainder, +sum[lane]);
      total.remainder += lost[lane];
      total.magnitude += magnitude[lane];
    }
  }
  for (; i < count; ++i) {
    add_compensated(total.sum, total.remainder, values[i]);
    total.magnitude += __builtin_fabs(values[i]);
  }
  return total;
}

inline double greatest_lane(Four lanes) {
  return greater(greater(+lanes[0], +lanes[1]), greater(+lanes[2], +lanes[3]));
}

inline void summarise_chunks(const double* amounts, const double* prefix_min,
                             const double* prefix_max, double base, std::size_t chunk_count,
                             Chunk* chunks) {
  constexpr Four zero{};
  for (std::size_t chunk = 0; chunk < chunk_count; ++chunk) {
    Four before{};
    Four least_start = zero - lane_infinity;
    Four negated_most_start = least_start;
    Four excursion{};
#pragma GCC unroll 8
    for (std::size_t group = 0; group < chunk_size; group += 4) {
      const std::size_t i = chunk * chunk_size + group;
      if (group % 8 == 0) {
        read_ahead_of(amounts + i);
        read_ahead_of(prefix_min + i);
        read_ahead_of(prefix_max + i);
      }
      Four sums = load<Four>(amounts + i);
      sums += __builtin_shufflevector(zero, sums, 0, 4, 2, 6);
      sums += __builtin_shufflevector(zero, sums, 0, 1, 5, 5);
      const Four partial = before + sums;
      before += __builtin_shufflevector(sums, sums, 3, 3, 3, 3);
      least_start = greater((load<Four>(prefix_min + i) - base) - partial, least_start);
      negated_most_start =
          greater(partial - (load<Four>(prefix_max + i) - base), negated_most_start);
      excursion = greater(absolute(partial), excursion);
    }
    chunks[chunk] = {greatest_lane(least_start), -greatest_lane(negated_most_start), before[0],
                     greatest_lane(excursion)};
  }
}

inline constexpr Kernels compiled_kernels{polynomial_amounts, reciprocal_amounts, power_amounts,
                                          round_amounts,      total_of,           summarise_chunks};

}  // namespace
}  // namespace ladder::detail
