// Arithmetic on as many doubles as the including file's instruction set holds. Everything has
// internal linkage and nothing comes from the standard library, so the linker cannot hand code
// for one instruction set to another.
#pragma once

#include <cstddef>
#include <cstdint>

namespace ladder::detail {
namespace {  // NOLINT(cert-dcl59-cpp,google-build-namespaces)

#if defined(__AVX512F__)
inline constexpr std::size_t lane_count = 8;
#elif defined(__AVX2__)
inline constexpr std::size_t lane_count = 4;
#else
inline constexpr std::size_t lane_count = 2;
#endif

using Lanes = double __attribute__((vector_size(8 * lane_count)));
using LaneWords = std::uint64_t __attribute__((vector_size(8 * lane_count)));

inline constexpr double lane_infinity = __builtin_inf();
// Adding this leaves a magnitude below 2^51 rounded to an integer, in the low bits.
inline constexpr double integer_shifter = 0x1.8p52;

template <class Vector>
Vector load(const double* from) {
  Vector vector;
  __builtin_memcpy(&vector, from, sizeof vector);
  return vector;
}

/// `b` where `a` is NaN.
template <class Vector>
Vector lesser(Vector a, Vector b) {
  return a < b ? a : b;
}

template <class Vector>
Vector greater(Vector a, Vector b) {
  return a > b ? a : b;
}

template <class Vector>
Vector absolute(Vector a) {
  return greater(a, -a);
}

inline Lanes every_lane(double value) { return value - Lanes{}; }
inline LaneWords bits_of(Lanes value) { return __builtin_bit_cast(LaneWords, value); }
inline Lanes from_bits(LaneWords bits) { return __builtin_bit_cast(Lanes, bits); }
inline Lanes nearest_integer(Lanes value) { return (value + integer_shifter) - integer_shifter; }

/// base^power for a positive normal base, kept within 2^-1020 and 2^1020. The relative error is a
/// few ulps times the larger of 1, |power| and |ln result|.
inline Lanes raised(Lanes base, Lanes power) {
  // base = fraction * 2^twos, with the fraction between 1 / sqrt 2 and sqrt 2
  constexpr std::uint64_t one = 0x3ff0000000000000;
  constexpr std::uint64_t root_half = 0x3fe6a09e667f3bcd;
  const LaneWords biased = (bits_of(base) + (one - root_half)) >> 52;
  const Lanes fraction = from_bits(bits_of(base) + one - (biased << 52));
  const Lanes twos = from_bits(biased + bits_of(every_lane(0x1p52))) - (0x1p52 + 1023);

  // ln fraction = 2 artanh s
  const Lanes s = (fraction - 1) / (fraction + 1);
  const Lanes s2 = s * s;
  const Lanes s4 = s2 * s2;
  const Lanes s8 = s4 * s4;
  const Lanes series =
      ((1. / 3 + s2 * (1. / 5)) + s4 * (1. / 7 + s2 * (1. / 9))) +
      s8 * (((1. / 11 + s2 * (1. / 13)) + s4 * (1. / 15 + s2 * (1. / 17))) + s8 * (1. / 19));
  constexpr double ln2 = 0.693147180559945309417;
  const Lanes log2_base = twos + (s + s * s2 * series) * (2 / ln2);

  const Lanes log2_result = greater(lesser(power * log2_base, every_lane(1020)), every_lane(-1020));
  const Lanes r = (log2_result - nearest_integer(log2_result)) * ln2;
  const Lanes r2 = r * r;
  const Lanes r4 = r2 * r2;
  const Lanes low = (1. / 2 + r * (1. / 6)) + r2 * (1. / 24 + r * (1. / 120));
  const Lanes middle = (1. / 720 + r * (1. / 5040)) + r2 * (1. / 40320 + r * (1. / 362880));
  const Lanes high =
      (1. / 3628800 + r * (1. / 39916800)) + r2 * (1. / 479001600 + r * (1. / 6227020800));
  const Lanes exp_r = 1 + (r + r2 * (low + r4 * (middle + r4 * high)));
  return from_bits(bits_of(exp_r) + (bits_of(log2_result + integer_shifter) << 52));
}

}  // namespace
}  // namespace ladder::detail
