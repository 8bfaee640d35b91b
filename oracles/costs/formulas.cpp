#include "oracles/costs/formulas.hpp"

#include "oracles/costs/types.hpp"

namespace ladder::detail {

template <class Lift, class N>
CostTerms<Lift> value_terms(Lift& lift, const BasicCost<N>& cost, const typename Lift::Plain& x) {
  return std::visit([&](const auto& c) { return exact_types::value(lift, c, x); }, cost);
}

template <class Lift, class N>
CostTerms<Lift> slope_terms(Lift& lift, const BasicCost<N>& cost, const typename Lift::Plain& x,
                            Side side, bool integer) {
  return std::visit(
      [&](const auto& c) {
        return integer ? exact_types::step(lift, c, x, side) : exact_types::slope(lift, c, x, side);
      },
      cost);
}

bool is_less(const CostTerms<Precise>& a, const CostTerms<Precise>& b) {
  if (a.infinite != 0 || b.infinite != 0) return a.infinite < b.infinite;
  return (a.sum() - b.sum()).sign() < 0;
}

template CostTerms<Rough> value_terms(Rough&, const Cost&, const Interval&);
template CostTerms<Rough> value_terms(Rough&, const ExactCost&, const Interval&);
template CostTerms<Precise> value_terms(Precise&, const ExactCost&, const Rational&);
template CostTerms<Precise> value_terms(Precise&, const Cost&, const Rational&);
template CostTerms<Rough> slope_terms(Rough&, const Cost&, const Interval&, Side, bool);
template CostTerms<Rough> slope_terms(Rough&, const ExactCost&, const Interval&, Side, bool);
template CostTerms<Precise> slope_terms(Precise&, const Cost&, const Rational&, Side, bool);
template CostTerms<Precise> slope_terms(Precise&, const ExactCost&, const Rational&, Side, bool);

}  // namespace ladder::detail
