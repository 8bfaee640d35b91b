#include "oracles/checker/outer_box.hpp"

#include <algorithm>

#include "oracles/verifier/bounds.hpp"
#include "oracles/verifier/optimality.hpp"

namespace ladder::detail {
namespace {

/// How far something can move to each side, at most. A distance is negative if it must move away.
using Distances = BySide<double>;

double sum_at_least(double a, double b) { return (Interval{a} + Interval{b}).high(); }

}  // namespace

template <class N>
Cause refute_on_outer_box(Verifier<N>& verifier) {
  const std::span<const N> x = verifier.x();
  const ActingBounds bounds(verifier.problem());
  std::vector<Distances> variables(x.size());
  std::vector<Distances> sums(x.size());
  std::vector<Distances> room(x.size());  // at least so far is each sum of x from its bounds
  std::vector<Freedom> freedom(x.size());
  Rough lift;
  auto sum = running_sum_of(x);
  for (std::size_t i = 0; i < x.size(); ++i) {
    sum.add_next();
    const double reach = verifier.reach(lift, i).high();
    for (const Side side : both_sides) {
      const auto distance = [&](const N& bound, Interval excess) {
        return is_finite_value(bound) ? toward(opposite(side), excess) : Interval{infinity};
      };
      const N own = bounds.variable(i, side);
      const N shared = bounds.sum(i, side);
      const Interval to_own = distance(own, lift(x[i]) - lift(own));
      const Interval to_shared = distance(shared, sum.minus(lift, shared));
      variables[i][side] = std::min(reach, to_own.high());
      freedom[i].variable[side] = reach < to_own.low();
      sums[i][side] = std::min(sum_at_least(i == 0 ? 0 : sums[i - 1][side], variables[i][side]),
                               to_shared.high());
      room[i][side] = to_shared.low();
    }
    if (variables[i].below < -variables[i].above || sums[i].below < -sums[i].above)
      return Cause::infeasible;
  }

  // Slopes never fall, so no point of the box has a lower gain than its lower end, or a higher
  // price than its upper one.
  BySide<std::vector<N>> ends{std::vector<N>(x.size()), std::vector<N>(x.size())};
  for (std::size_t i = x.size(); i-- > 0;) {
    for (const Side side : both_sides) {
      if (i + 1 < x.size()) {
        sums[i][side] = std::min(sums[i][side],
                                 sum_at_least(sums[i + 1][side], variables[i + 1][opposite(side)]));
      }
      freedom[i].sum[side] = sums[i][side] < room[i][side];
      if (freedom[i].variable[side]) ends[side][i] = toward(side, variables[i][side]);
    }
  }
  const auto pays = improving_exchange<N>(verifier.problem(), {{x, ends.below}, {x, ends.above}},
                                          freedom, verifier.allowances());
  return pays ? Cause::not_optimal : Cause::undecided;
}

template Cause refute_on_outer_box(Verifier<double>&);
template Cause refute_on_outer_box(Verifier<Number>&);

}  // namespace ladder::detail
