// Every direction in which a feasible point can go for ever is a sum of such moves between two
// variables, so it is enough to compare the slopes that pairs of costs tend to.
#include "oracles/verifier/endless.hpp"

#include "model/facts.hpp"
#include "oracles/costs/types.hpp"
#include "oracles/verifier/bounds.hpp"

namespace ladder::detail {
namespace {

using exact_types::FarSlope;

/// A variable, or the outside, that can go to one side for ever.
struct FarEnd {
  FarSlope slope;
  std::size_t index = 0;
};

}  // namespace

template <class N>
std::optional<FarSlope> open_far_slope(const BasicProblem<N>& problem, std::size_t i, Side side,
                                       Callables callables) {
  if (is_finite_value(side == Side::below ? problem.lower_at(i) : problem.upper_at(i))) return {};
  const BasicCost<N>& cost = problem.costs[i];
  if (std::holds_alternative<Custom>(cost) && callables != Callables::rise) {
    return FarSlope{toward(side, -infinity)};
  }
  return std::visit([side](const auto& c) { return exact_types::far_slope(c, side); }, cost);
}

template std::optional<FarSlope> open_far_slope(const Problem&, std::size_t, Side, Callables);
template std::optional<FarSlope> open_far_slope(const ExactProblem&, std::size_t, Side, Callables);

template <class N>
std::optional<EndlessMove> find_endless_move(const BasicProblem<N>& problem, Callables callables) {
  if (is_core(problem)) return std::nullopt;
  const std::size_t n = problem.size();
  const auto far_end = [&](std::size_t i, Side side) -> std::optional<FarEnd> {
    if (i == n) return FarEnd{{}, n};
    std::optional<FarSlope> slope = open_far_slope(problem, i, side, callables);
    if (!slope) return {};
    return FarEnd{std::move(*slope), i};
  };
  // The best of those that no bound on a running sum cuts off from variable i.
  std::optional<FarEnd> giver;
  std::optional<FarEnd> taker;
  for (std::size_t i = 0;; ++i) {
    const std::optional<FarEnd> gives = far_end(i, Side::below);
    const std::optional<FarEnd> takes = far_end(i, Side::above);
    if (giver && takes && takes->slope < giver->slope) return {{giver->index, i}};
    if (taker && gives && taker->slope < gives->slope) return {{i, taker->index}};
    if (i == n) return std::nullopt;
    if (gives && (!giver || gives->slope > giver->slope)) giver = gives;
    if (takes && (!taker || takes->slope < taker->slope)) taker = takes;
    if (is_finite_value(sum_bound(problem, i, Side::below))) giver.reset();
    if (is_finite_value(sum_bound(problem, i, Side::above))) taker.reset();
  }
}

template std::optional<EndlessMove> find_endless_move(const Problem&, Callables);
template std::optional<EndlessMove> find_endless_move(const ExactProblem&, Callables);

}  // namespace ladder::detail
