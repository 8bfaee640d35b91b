#include "oracles/verifier/optimality.hpp"

#include <algorithm>

#include "model/interruption.hpp"

namespace ladder::detail {
namespace {

/// A variable's merit on one side is its gain, or its price negated. An exchange pays when the
/// merits of its two variables add up to more than 0.
template <class N>
class ExchangeScan {
 public:
  ExchangeScan(const BasicProblem<N>& problem, Readings<N> at, std::span<const Freedom> freedom,
               const Allowances& allowances)
      : problem_(problem), at_(at), freedom_(freedom), allowances_(allowances) {}

  std::optional<Exchange> run() {
    // The most that the merit can be of an earlier variable that can still reach this one.
    BySide<double> hope{-infinity, -infinity};
    for (std::size_t i = 0;; ++i) {
      const BySide<double> own{most_merit(i, Side::below), most_merit(i, Side::above)};
      for (const Side side : both_sides) {
        if (hope[side] <= -own[opposite(side)]) continue;
        if (const auto partner = partner_of(i, side)) {
          return side == Side::below ? Exchange{*partner, i} : Exchange{i, *partner};
        }
      }
      if (i == freedom_.size()) return std::nullopt;
      for (const Side side : both_sides) {
        hope[side] = freedom_[i].sum[side] ? std::max(hope[side], own[side]) : -infinity;
      }
    }
  }

 private:
  [[nodiscard]] bool is_free(std::size_t i, Side side) const {
    return i == freedom_.size() || freedom_[i].variable[side];
  }

  template <class Lift>
  CostTerms<Lift> merit(Lift& lift, std::size_t i, Side side) const {
    const CostTerms<Lift> slope = relaxed_slope(lift, problem_, at_[side], i, side, allowances_);
    if (side == Side::below) return slope;
    return {-slope.curved, -slope.plain, -slope.infinite};
  }

  [[nodiscard]] double most_merit(std::size_t i, Side side) const {
    if (!is_free(i, side)) return -infinity;
    Rough lift;
    const CostTerms<Rough> rough = merit(lift, i, side);
    return lift.guessed || rough.infinite != 0 ? infinity : rough.sum().high();
  }

  /// Whether the merit of variable i on its side, plus that of j on its own times a sign, is above
  /// 0. Infinities of opposite signs cancel.
  template <class Lift>
  bool is_gain(Lift& lift, std::size_t i, Side i_side, std::size_t j, Side j_side) const {
    const CostTerms<Lift> first = merit(lift, i, i_side);
    const CostTerms<Lift> second = merit(lift, j, j_side);
    const int sign = i_side == j_side ? -1 : 1;
    if (first.infinite != 0 || second.infinite != 0) return first.infinite + sign * second.infinite > 0;
    return lift.sign(first.sum() + lift(sign) * second.sum()) > 0;
  }

  /// An earlier variable that can move to `side` while variable i moves to the other, and gain.
  std::optional<std::size_t> partner_of(std::size_t i, Side side) {
    if (!is_free(i, opposite(side))) return std::nullopt;
    // Each variable is ranked once, and only those since the last active bound are rivals.
    std::size_t first = i;
    while (first > ranked_[side] && freedom_[first - 1].sum[side]) --first;
    std::optional<std::size_t>& best = best_[side];
    if (first > ranked_[side]) best.reset();
    ranked_[side] = i;
    // Near an optimum the merits nearly tie, so they are ranked only if intervals find no partner.
    for (std::size_t j = first; j < i; ++j) {
      Rough lift;
      if (is_free(j, side) && is_gain(lift, j, side, i, opposite(side)) && !lift.guessed) return j;
    }
    for (std::size_t j = first; j < i; ++j) {
      allow_interruption(1);
      const auto is_better = [&](auto& lift) { return is_gain(lift, j, side, *best, side); };
      if (is_free(j, side) && (!best || decide(is_better))) best = j;
    }
    const auto pays = [&](auto& lift) { return is_gain(lift, *best, side, i, opposite(side)); };
    return best && decide(pays) ? best : std::nullopt;
  }

  const BasicProblem<N>& problem_;
  Readings<N> at_;
  std::span<const Freedom> freedom_;
  const Allowances& allowances_;
  BySide<std::size_t> ranked_{};
  BySide<std::optional<std::size_t>> best_;  ///< of the rivals before `ranked_`
};

}  // namespace

template <class N>
std::optional<Exchange> improving_exchange(const BasicProblem<N>& problem, Readings<N> at,
                                           std::span<const Freedom> freedom,
                                           const Allowances& allowances) {
  return ExchangeScan<N>(problem, at, freedom, allowances).run();
}

template std::optional<Exchange> improving_exchange(const Problem&, Readings<double>,
                                                    std::span<const Freedom>, const Allowances&);
template std::optional<Exchange> improving_exchange(const ExactProblem&, Readings<Number>,
                                                    std::span<const Freedom>, const Allowances&);

}  // namespace ladder::detail
