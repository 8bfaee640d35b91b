#include "properties/problems/slope.hpp"

#include <cmath>

#include "model/overloaded.hpp"
#include "oracles/costs/formulas.hpp"

namespace ladder::detail {

RoughSlope rough_slope(const Cost& cost, long double x) {
  const auto sum = [](long double curved, long double b) {
    return RoughSlope{curved + b, std::fabs(curved) + std::fabs(b)};
  };
  return std::visit(
      Overloaded{
          [&](const Linear& w) { return sum(0, w.b); },
          [&](const Quadratic& w) { return sum(2 * x * w.a, w.b); },
          [&](const Piecewise& w) {
            auto piece = w.pieces.begin();
            while (piece + 1 != w.pieces.end() && x >= piece->end) ++piece;
            return sum(2 * x * piece->a, piece->b);
          },
          [&](const Power& w) {
            if (w.a == 0 || w.p == 0) return sum(0, w.b);
            return sum(std::pow(x + w.shift, w.p - 1.0L) * w.a * w.p, w.b);
          },
          [&](const Log& w) { return sum(w.a == 0 ? 0 : -w.a / (x + w.shift), w.b); },
          [&](const Exp& w) { return sum(w.a == 0 ? 0 : std::exp(w.k * x) * w.a * w.k, w.b); },
          [&](const Hypot& w) { return sum(x / std::sqrt(x * x + 1.0L * w.d * w.d), 0); },
          [&](const Custom& w) { return sum(w->slope(static_cast<double>(x)), 0); }},
      cost);
}

long double rough_cost_size(const Cost& cost, double x) {
  const Interval size = [&] {
    Rough lift;
    const CostTerms<Rough> value = value_terms(lift, cost, lift(x));
    return lift.guessed || value.infinite != 0 ? any_number : abs(value.sum());
  }();
  return size.high();
}

}  // namespace ladder::detail
