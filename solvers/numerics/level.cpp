#include "solvers/numerics/level.hpp"

#include <algorithm>
#include <numbers>

#include "ladder/problem.hpp"

namespace ladder::detail {
namespace {

constexpr std::int64_t widest_exponent = std::int64_t{1} << 60;
constexpr int fraction_bits = 52;

// Keeps a huge power from overflowing the integer; scaled() then saturates.
std::int64_t to_exponent(double whole) {
  return static_cast<std::int64_t>(std::clamp(whole, -0x1p61, 0x1p61));
}

}  // namespace

/// The magnitude of `fraction` is in [1, 2). Only for finite levels other than zero.
struct Level::Parts {
  double fraction;
  std::int64_t exponent;
};

Level::Parts Level::parts() const {
  const int shift = std::ilogb(fraction_);
  return {std::ldexp(fraction_, -shift), exponent_ + shift};
}

Level Level::scaled(double fraction, std::int64_t exponent) {
  if (fraction == 0 || std::isinf(fraction)) return {fraction, 0};
  const Parts whole = Level{fraction, exponent}.parts();
  if (whole.exponent > widest_exponent) {
    return {std::copysign(2 - 0x1p-52, fraction), widest_exponent};
  }
  if (whole.exponent < -widest_exponent) return {std::copysign(1.0, fraction), -widest_exponent};
  if (whole.exponent < -500 || whole.exponent >= 500) return {whole.fraction, whole.exponent};
  return {std::ldexp(whole.fraction, static_cast<int>(whole.exponent)), 0};
}

Level Level::exp(double power) {
  if (std::abs(power) < 700) return std::exp(power);
  if (std::abs(power) > 0x1p60) return scaled(1, to_exponent(power * 2));
  constexpr double ln2_remainder = 0x1.abc9e3b39803fp-56;
  const double twos = std::round(power / std::numbers::ln2);
  const double rest = std::fma(-twos, std::numbers::ln2, power) - twos * ln2_remainder;
  return scaled(std::exp(rest), to_exponent(twos));
}

double Level::rounded() const {
  return std::ldexp(fraction_, static_cast<int>(std::clamp<std::int64_t>(exponent_, -2000, 2000)));
}

double Level::log() const {
  return std::log(fraction_) + static_cast<double>(exponent_) * std::numbers::ln2;
}

Level Level::pow(double power) const {
  if (is_plain()) {
    const double direct = std::pow(fraction_, power);
    if (std::isnormal(direct) || fraction_ == 0 || is_infinite()) return direct;
  }
  const Parts whole = parts();
  const auto twos = static_cast<double>(whole.exponent);
  const double from_exponent = power * twos;
  // Its rounding is magnified by the power, so it has 11 more bits.
  const long double from_fraction = power * std::log2(static_cast<long double>(whole.fraction));
  const double sum = std::round(from_exponent + static_cast<double>(from_fraction));
  if (!(std::abs(sum) < 0x1p52)) return exp(power * log());
  // The fused product keeps the bits that `from_exponent` rounded away.
  const long double rest =
      (from_exponent - 1.0L * sum) + from_fraction + std::fma(power, twos, -from_exponent);
  return scaled(std::exp2(static_cast<double>(rest)), to_exponent(sum));
}

Level::Rank Level::rank() const {
  if (fraction_ == 0) return 0;
  Rank magnitude = Rank{2 * widest_exponent + 1} << fraction_bits;
  if (!is_infinite()) {
    const Parts whole = parts();
    const auto steps = static_cast<std::int64_t>((std::abs(whole.fraction) - 1) * 0x1p52);
    magnitude = (Rank{whole.exponent + widest_exponent} << fraction_bits) + steps;
  }
  return fraction_ < 0 ? -magnitude - 1 : magnitude + 1;
}

Level Level::at_rank(Rank rank) {
  if (rank == 0) return {};
  if (rank < 0) return -at_rank(-rank);
  const auto exponent = static_cast<std::int64_t>((rank - 1) >> fraction_bits) - widest_exponent;
  if (exponent > widest_exponent) return infinity;
  const auto steps = static_cast<std::int64_t>((rank - 1) & ((Rank{1} << fraction_bits) - 1));
  return scaled(1 + static_cast<double>(steps) * 0x1p-52, exponent);
}

Level Level::next() const {
  if (is_plain() && fraction_ != 0 && !is_infinite()) return std::nextafter(fraction_, infinity);
  return at_rank(rank() + 1);
}

Level Level::between(Level low, Level high) {
  // The plain range is a sliver of all ranks, so its edges are tried before any halving.
  for (const double edge : {0.0, 0x1p499, -0x1p499, 0x1p-500, -0x1p-500}) {
    if (low < edge && edge < high) return edge;
  }
  return at_rank((low.rank() + high.rank()) / 2);
}

Level Level::sum(Level a, Level b) {
  if (a.is_infinite() || b.fraction_ == 0) return a;
  if (b.is_infinite() || a.fraction_ == 0) return b;
  Parts larger = a.parts();
  Parts smaller = b.parts();
  if (larger.exponent < smaller.exponent) std::swap(larger, smaller);
  const auto shift = std::max<std::int64_t>(smaller.exponent - larger.exponent, -100);
  return scaled(larger.fraction + std::ldexp(smaller.fraction, static_cast<int>(shift)),
                larger.exponent);
}

Level Level::product(Level a, Level b) {
  if (a.fraction_ == 0 || b.fraction_ == 0) return {};
  return scaled(a.fraction_ * b.fraction_, a.exponent_ + b.exponent_);
}

Level Level::quotient(Level a, Level b) {
  if (a.fraction_ == 0 || b.is_infinite()) return {};
  return scaled(a.fraction_ / b.fraction_, a.exponent_ - b.exponent_);
}

}  // namespace ladder::detail
