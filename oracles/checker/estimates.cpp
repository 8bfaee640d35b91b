#include "oracles/checker/estimates.hpp"

#include <algorithm>
#include <limits>

#include "oracles/costs/types.hpp"

namespace ladder::detail {

[[gnu::noinline]] Estimate estimate_past_doubles(const Number& value) {
  MPFR_DECL_INIT(wide, std::numeric_limits<Estimate>::digits);
  mpfr_set_q(wide, to_rational(value).gmp().backend().data(), MPFR_RNDN);
  return std::clamp(mpfr_get_ld(wide, MPFR_RNDN), -unlimited / 2, unlimited / 2);
}

Rational lift_slack(Precise& /*lift*/, Estimate slack) {
  MPFR_DECL_INIT(wide, std::numeric_limits<Estimate>::digits);
  mpfr_set_ld(wide, slack, MPFR_RNDN);
  GmpRational exact;
  mpfr_get_q(exact.backend().data(), wide);
  return Rational(exact);
}

template <class N>
CostEstimate estimate_cost(const BasicCost<N>& cost, Estimate x) {
  return std::visit([x](const auto& c) { return exact_types::estimate_of(c, x); }, cost);
}

template <class N>
Estimate cost_length(const BasicCost<N>& cost, Estimate x, const Surroundings& around) {
  return std::visit([&](const auto& c) { return exact_types::length_of(c, x, around); }, cost);
}

template <class N>
Estimate gentlest_change(const BasicCost<N>& cost, Estimate x, Estimate distance) {
  Estimate slope = 0;
  for (const Estimate at : {x - distance, x + distance}) {
    const Estimate there = estimate_cost(cost, at).steepness();
    if (there > 0 && (slope == 0 || there < slope)) slope = there;
  }
  return slope * distance;
}

template <class N>
std::optional<Straight> straight_toward_zero(const BasicCost<N>& cost, Estimate x) {
  return std::visit(
      [&](const auto& c) -> std::optional<Straight> { return exact_types::straight_of(c, x); },
      cost);
}

template CostEstimate estimate_cost(const Cost&, Estimate);
template CostEstimate estimate_cost(const ExactCost&, Estimate);
template Estimate cost_length(const Cost&, Estimate, const Surroundings&);
template Estimate cost_length(const ExactCost&, Estimate, const Surroundings&);
template Estimate gentlest_change(const Cost&, Estimate, Estimate);
template Estimate gentlest_change(const ExactCost&, Estimate, Estimate);
template std::optional<Straight> straight_toward_zero(const Cost&, Estimate);
template std::optional<Straight> straight_toward_zero(const ExactCost&, Estimate);

}  // namespace ladder::detail
