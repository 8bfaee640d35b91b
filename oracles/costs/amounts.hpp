// The inverse of each cost's slope, in any floating-point type. It only guides searches.
#pragma once

#include <algorithm>
#include <cmath>

#include "model/overloaded.hpp"
#include "oracles/numbers/arithmetic/filter.hpp"

namespace ladder::detail::amounts {

template <class Real>
Real real(const Number& value) {
  if constexpr (!std::is_floating_point_v<Real>) {
    if (!value.is_double()) return Real(to_rational(value).gmp());
  }
  return value.nearest();
}

/// origin + past. The origin is a kink or a pole, so that an amount beside it keeps all its digits.
template <class Real, class N>
struct Amount {
  Real past;
  N origin{};
};

/// The least or the greatest amount at which the curved term of the slope is rise(b), where b is
/// the straight term. `lower` is the variable's bound.
template <class Real, class N, class Rise>
Amount<Real, N> amount_at(const BasicCost<N>& cost, const N& lower, Side side,
                          const Rise& rise_over) {
  using std::abs, std::log, std::pow, std::sqrt;
  using Result = Amount<Real, N>;
  const auto of = [](const N& value) { return real<Real>(value); };
  const auto ramp = [side](const Real& a, const Real& rise) -> Real {
    if (a != 0) return rise / (2 * a);
    return rise > 0 || (rise == 0 && side == Side::above) ? infinity : -infinity;
  };
  // The t >= 0 at which the slope of a t^p is `rise`.
  const auto root = [](const Real& a, const Real& p, const Real& rise) -> Real {
    const Real ratio = rise / (a * p);
    return ratio > 0 ? pow(ratio, 1 / (p - 1)) : Real(p > 1 ? 0 : infinity);
  };
  return std::visit(
      Overloaded{
          [&](const BasicLinear<N>& c) { return Result{ramp(0, rise_over(of(c.b)))}; },
          [&](const BasicQuadratic<N>& c) { return Result{ramp(of(c.a), rise_over(of(c.b)))}; },
          [&](const BasicPiecewise<N>& c) {
            const auto within = [&](const auto& piece) {
              return ramp(of(piece.a), rise_over(of(piece.b)));
            };
            const auto piece =
                std::partition_point(c.pieces.begin(), c.pieces.end() - 1,
                                     [&](const auto& p) { return within(p) >= of(p.end); });
            const Real amount = within(*piece);
            const bool on_kink = piece != c.pieces.begin() && amount <= of((piece - 1)->end);
            return on_kink ? Result{0, (piece - 1)->end} : Result{amount};
          },
          [&](const BasicPower<N>& c) {
            const Real a = of(c.a);
            const Real p = of(c.p);
            const Real rise = rise_over(of(c.b));
            if (c.a == 0 || c.p == 0 || c.p == 1) return Result{ramp(0, rise - a * p)};
            const bool even = whole_below(c.p * 0.5) == c.p * 0.5;
            const bool mirrored = even && c.p > 0 ? rise < 0 : lower < -c.shift;
            return Result{mirrored ? -root(even ? a : -a, p, -rise) : root(a, p, rise), -c.shift};
          },
          [&](const BasicLog<N>& c) {
            const Real rise = rise_over(of(c.b));
            if (c.a == 0) return Result{ramp(0, rise)};
            return Result{rise < 0 ? -of(c.a) / rise : Real(infinity), -c.shift};
          },
          [&](const BasicExp<N>& c) {
            const Real rise = rise_over(of(c.b));
            if (c.a == 0 || c.k == 0) return Result{ramp(0, rise)};
            const Real ratio = rise / (of(c.a) * of(c.k));
            return Result{ratio > 0 ? log(ratio) / of(c.k) : ramp(0, -of(c.k))};
          },
          [&](const BasicHypot<N>& c) {
            const Real slope = rise_over(0);
            if (abs(slope) >= 1) return Result{ramp(0, slope)};
            return Result{of(c.d) * slope / sqrt((1 - slope) * (1 + slope))};
          },
          [](const Custom&) { return Result{0}; }},
      cost);
}

}  // namespace ladder::detail::amounts
