#pragma once

#include "solvers/costs/types/parts.hpp"
#include "solvers/numerics/arrays.hpp"

namespace ladder::detail::cost_types {

inline bool is_even(double value) { return is_whole(value / 2); }
inline bool is_linear(const Power& cost) { return cost.a == 0 || cost.p == 0 || cost.p == 1; }

/// The least level that the slope of a linear power cost does not exceed. Rounded down, it could
/// land on the asymptote of another cost, and the two would seem to trade without end.
inline Level linear_slope(const Power& cost) {
  if (cost.p != 1) return cost.b;
  const Level nearest = Level(cost.a) + cost.b;
  return Sum::of(cost.a, cost.b).remainder() > 0 ? nearest.next() : nearest;
}

/// Where x + shift is negative, the curved term is this times |x + shift|^p.
inline double mirrored_coefficient(const Power& cost) { return is_even(cost.p) ? cost.a : -cost.a; }

// far^p - near^p, where far = near + gap and none is negative.
inline Level power_rise(double near, double far, double gap, double p) {
  if (gap == 0) return 0;
  const double log_ratio = p * std::log1p(gap / near);
  if (p > 0) return Level(far).pow(p) * -std::expm1(-log_ratio);
  return Level(near).pow(p) * std::expm1(log_ratio);
}

// The t >= 0 at which the slope of a t^p is `excess`.
inline double power_base(double a, double p, Level excess) {
  const Level ratio = excess / (Level(a) * p);
  if (ratio <= 0) return p > 1 ? 0 : infinity;
  const Sum degree = Sum::of(p, -1);
  const double root = 1 / degree.value();
  if (ratio.is_plain()) return ratio.pow(root).value();
  // The root's rounding shows in the slope times ln(ratio), which here can be many thousands.
  const double lost = (std::fma(-root, degree.value(), 1) - root * degree.remainder()) * root;
  return (ratio.pow(root) * Level::exp(lost * ratio.log())).value();
}

inline void validate(const Power& w, const CostRules& rules) {
  rules.finite(w.a, "a");
  rules.finite(w.p, "p");
  rules.finite(w.shift, "shift");
  rules.finite(w.b, "b");
  if (is_linear(w)) return;
  const bool below_zero = rules.lower() + w.shift < 0;
  if (below_zero && !(is_even(w.p) && w.p > 0)) {
    rules.convex(is_whole(w.p) && rules.upper() + w.shift <= 0,
                 "x + shift can be negative; raise the lower bound or the shift");
  }
  const double a = below_zero ? mirrored_coefficient(w) : w.a;
  rules.convex((a < 0) == (w.p > 0 && w.p < 1), "not convex on its range; check the sign of a");
}

inline double value(const Power& w, double x) {
  const double base = x + w.shift;
  const Level term =
      Level(base < 0 ? mirrored_coefficient(w) : w.a) * Level(std::abs(base)).pow(w.p);
  return term.is_infinite() ? infinity : (term + Level(w.b) * x).value();
}

inline Level slope(const Power& w, double x, SlopeSide side) {
  if (is_linear(w)) return linear_slope(w);
  const double base = x + w.shift;
  const bool mirrored = base < 0 || (base == 0 && side == SlopeSide::left && is_whole(w.p));
  const double a = mirrored ? -mirrored_coefficient(w) : w.a;
  // The rounding of p - 1 would show times ln(base). See
  // corpus/cases/steps-of-a-rounded-degree.json.
  const Sum degree = Sum::of(w.p, -1);
  Level power = Level(std::abs(base)).pow(degree.value());
  if (degree.remainder() != 0 && base != 0 && std::isfinite(base))
    power = power * std::pow(std::abs(base), degree.remainder());
  return Level(a) * w.p * power + w.b;
}

inline Level step_slope(const Power& w, double x, double step) {
  if (is_linear(w)) return linear_slope(w);
  const double from = x + w.shift;
  // Where the slope half-way is right to rounding it is taken, since it never falls as x rises. The
  // product below can, once neighbouring steps are only ulps apart.
  const double bend = std::abs(w.p - 1) * (std::abs(w.p) + 2);
  if (std::abs(from) > step * std::max(4.0, 0x1p25 * std::sqrt(bend))) {
    const Sum middle = Sum::of(x, w.shift) + step / 2;
    // Under a high power, the rounding of that point would show as many ulps of the slope.
    const double lost = std::abs(w.p) > 16 ? (w.p - 1) * middle.remainder() / middle.value() : 0;
    return slope({.a = w.a, .p = w.p}, middle.value(), SlopeSide::right) * (1 + lost) + w.b;
  }
  const double to = (x + step) + w.shift;
  // The change in |x + shift|
  double outward = from < 0 ? -step : step;
  if (from < 0 && to > 0) outward = (Sum::of(2 * x, step) + 2 * w.shift).value();
  const double a = from < 0 ? mirrored_coefficient(w) : w.a;
  const Level rise = outward < 0 ? -power_rise(std::abs(to), std::abs(from), -outward, w.p)
                                 : power_rise(std::abs(from), std::abs(to), outward, w.p);
  return Level(a) * rise / step + w.b;
}

inline double amount(const Power& w, Level level, double least, double /*most*/) {
  if (is_linear(w)) return flat_amount(linear_slope(w), level);
  const Level excess = level - w.b;
  const bool straddles = is_even(w.p) && w.p > 0;
  if (straddles ? excess < 0 : least + w.shift < 0) {
    return -power_base(mirrored_coefficient(w), w.p, -excess) - w.shift;
  }
  return power_base(w.a, w.p, excess) - w.shift;
}

inline bool is_smooth_on(const Power& w, double /*lower*/, double /*upper*/) {
  return !is_linear(w);
}
inline bool is_curved(const Power& w) { return !is_linear(w); }
inline double distance_to_break(const Power& w, double x) {
  return is_linear(w) ? infinity : std::abs(x + w.shift);
}
inline double growth_exponent(const Power& w, double x) {
  if (w.a == 0 || std::abs(w.p) < 1e14 || x + w.shift == 0) return 0;
  return w.p * std::log(std::abs(x + w.shift));
}

inline Curve curve(const Power& w) {
  if (w.p == 0 || !std::isfinite(w.p)) return {};
  return {w.p, w.p > 0 && w.p < 1 ? -w.a : w.a, w.shift, w.b};
}

inline KernelRow kernel_row(const Power& w, double lower) {
  const bool mirrored = lower + w.shift < 0 && !(w.p > 0 && is_even(w.p));
  if (is_linear(w) || mirrored) return {};
  return {KernelFamily::power, w.b, w.a * w.p, w.shift, 1 / (w.p - 1)};
}

inline Asymptote asymptote(const Power& w, double sign) {
  if (w.a == 0 || w.p == 0) return {sign * w.b};
  if (w.p != 1) return w.p < 1 ? Asymptote{sign * w.b, false} : Asymptote{};
  if (std::isinf(w.a + w.b)) return {sign * (w.a + w.b)};
  return {Sum::of(sign * w.a, sign * w.b)};
}

}  // namespace ladder::detail::cost_types
