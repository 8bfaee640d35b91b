#include "oracles/checker/box.hpp"

#include <algorithm>

#include "model/interruption.hpp"
#include "oracles/verifier/bounds.hpp"
#include "oracles/verifier/optimality.hpp"

namespace ladder::detail {
namespace {

/// Moves one end of a span inward to a value, unless it is further in already.
void narrow(Span& span, Side side, Rational value) {
  if (side == Side::below ? value > span.below : value < span.above) span[side] = std::move(value);
}

}  // namespace

std::optional<Box> box_around(const ExactProblem& problem, std::span<const Number> x,
                              const std::function<Rational(std::size_t)>& reach) {
  const std::size_t n = x.size();
  Box box;
  reserve_large(box.variables, n);
  reserve_large(box.sums, n);
  const Span start;
  Rational sum;
  for (std::size_t i = 0; i < n; ++i) {
    allow_interruption(1);
    const Rational value = to_rational(x[i]);
    sum += value;
    const Rational most = reach(i);
    Span own{-most, most};
    Span reachable;
    for (const Side side : both_sides) {
      const Number bound = variable_bound(problem, i, side);
      if (bound.is_finite()) narrow(own, side, to_rational(bound) - value);
      reachable[side] = (i == 0 ? start : box.sums.back())[side] + own[side];
      const Number shared = sum_bound(problem, i, side);
      if (shared.is_finite()) narrow(reachable, side, to_rational(shared) - sum);
    }
    if (own.below > own.above || reachable.below > reachable.above) return std::nullopt;
    box.variables.push_back(std::move(own));
    box.sums.push_back(std::move(reachable));
  }
  for (std::size_t i = n; i-- > 0;) {
    const Span& before = i == 0 ? start : box.sums[i - 1];
    for (const Side side : both_sides) {
      narrow(box.variables[i], side, box.sums[i][side] - before[opposite(side)]);
    }
    for (const Side side : both_sides) {
      if (i > 0)
        narrow(box.sums[i - 1], side, box.sums[i][side] - box.variables[i][opposite(side)]);
    }
  }
  return box;
}

// Optimality depends only on the order of the slopes. So take a threshold between the price and the
// gain of an exchange that pays at y, and put 1 for each slope above it and 0 for the others. Every
// optimum also minimises that convex cost. The exchange shows that y does not. If no exchange
// within the box lowers that cost, then y minimises it over the box, and no point of the box is an
// optimum.
bool excludes_optimum(const Verifier<Number>& verifier, const Box& box, const Offsets& y) {
  const ExactProblem& problem = verifier.problem();
  const OffsetPoint<Number> point{verifier.x(), y};
  const auto freedom = freedom_at(problem, point);
  if (!freedom) return false;
  const auto pays =
      improving_exchange<Number>(problem, {point, point}, *freedom, verifier.allowances());
  if (!pays) return false;

  const auto threshold = [&](auto& lift) {
    const auto gain =
        relaxed_slope(lift, problem, point, pays->from, Side::below, verifier.allowances());
    const auto price =
        relaxed_slope(lift, problem, point, pays->to, Side::above, verifier.allowances());
    // An infinite slope has no terms.
    const auto both = gain.sum() + price.sum();
    if (gain.infinite == 0 && price.infinite == 0) return lift(0.5) * both;
    return both + lift(gain.infinite + price.infinite) * (abs(both) + lift(1));
  };
  Rough rough;
  const Interval rough_threshold = threshold(rough);
  Precise precise;
  const ClosedForm exact_threshold = threshold(precise);
  const auto is_steep = [&](std::size_t i, Side side) {
    return decide([&]<class Lift>(Lift& lift) {
      CostTerms<Lift> slope;
      if (i < y.size()) slope = slope_terms(lift, problem.costs[i], point(lift, i), side, false);
      if (slope.infinite != 0) return slope.infinite > 0;
      if constexpr (std::is_same_v<Lift, Rough>) {
        return lift.sign(slope.sum() - (rough.guessed ? any_number : rough_threshold)) > 0;
      } else {
        return lift.sign(slope.sum() - exact_threshold) > 0;
      }
    });
  };

  BySide<bool> waiting{};  // whether a steep giver, or a gentle taker, can reach this variable
  Rational sum;
  for (std::size_t i = 0;; ++i) {
    allow_interruption(1);
    const bool outside = i == y.size();
    const Rational offset = outside ? 0 : to_rational(y[i]);
    const bool gives = (outside || offset > box.variables[i].below) && is_steep(i, Side::below);
    const bool takes = (outside || offset < box.variables[i].above) && !is_steep(i, Side::above);
    if ((waiting.below && takes) || (waiting.above && gives)) return false;
    if (outside) return true;
    sum += offset;
    waiting = {(waiting.below || gives) && sum > box.sums[i].below,
               (waiting.above || takes) && sum < box.sums[i].above};
  }
}

}  // namespace ladder::detail
