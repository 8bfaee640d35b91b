#include "oracles/verifier/optimality.hpp"

#include <algorithm>

#include "model/interruption.hpp"

namespace ladder::detail {
namespace {

/// Plain doubles, for a formula whose rounding is bounded beside its use.
struct Nearest {
  double operator()(const Number& value) const { return value.nearest(); }
  static double larger(double a, double b) { return std::max(a, b); }
  static double smaller(double a, double b) { return std::min(a, b); }
};

/// A variable's merit on one side is its gain, or its price negated. An exchange pays when the
/// merits of its two variables add up to more than 0.
template <class N>
class ExchangeScan {
 public:
  ExchangeScan(const BasicProblem<N>& problem, Readings<N> at, std::span<const Freedom> freedom,
               const Allowances& allowances)
      : problem_(problem), at_(at), freedom_(freedom), allowances_(allowances) {}

  [[gnu::flatten]] std::optional<Exchange> run() {
    // The most that the merit can be of an earlier variable that can still reach this one.
    BySide<double> hope{-infinity, -infinity};
    for (std::size_t i = 0;; ++i) {
      const BySide<double> own = i < freedom_.size() ? most_merits(i) : BySide<double>{};
      for (const Side side : both_sides) {
        if (hope[side] <= -own[opposite(side)]) continue;
        if (const auto partner = partner_of(i, side)) {
          return side == Side::below ? Exchange{*partner, i} : Exchange{i, *partner};
        }
      }
      if (i == freedom_.size()) break;
      for (const Side side : both_sides) {
        hope[side] = chosen_by(freedom_[i].sum[side], std::max(hope[side], own[side]), -infinity);
      }
    }
    if (undecided_) throw UndecidedSlope(*undecided_);
    return std::nullopt;
  }

 private:
  [[nodiscard]] bool is_free(std::size_t i, Side side) const {
    return i == freedom_.size() || freedom_[i].variable[side];
  }

  template <class Lift>
  CostTerms<Lift> merit(Lift& lift, std::size_t i, Side side) const {
    CostTerms<Lift> slope = relaxed_slope(lift, problem_, at_[side], i, side, allowances_);
    if (side == Side::below) return slope;
    return {-slope.curved, -slope.plain, -slope.infinite};
  }

  /// The most that a merit can be, with the allowance worked out in doubles. An error in a term
  /// moves the slope once and the allowance at most twice. The slope and the two sums here take
  /// four roundings of the terms' size, and the allowance at most sixteen of its own.
  [[nodiscard]] double most_merit(const CostTerms<Rough>& slope, bool guessed, Side side) const {
    const auto& [curved, straight, infinite] = slope;
    Nearest lift;
    const double allowed = allowances_.of_slope(lift, curved.middle, straight.middle);
    const double size = std::abs(curved.middle) + std::abs(straight.middle);
    const double error = 4 * (curved.radius + straight.radius) + 0x1p-51 * size +
                         0x1p-49 * allowed + std::min(4 * size, std::numeric_limits<double>::min());
    const double most = toward(opposite(side), curved.middle + straight.middle) - (allowed - error);
    return guessed || infinite != 0 || !std::isfinite(most) ? infinity : most;
  }

  [[nodiscard]] BySide<double> most_merits(std::size_t i) const {
    const BasicCost<N>& cost = problem_.costs[i];
    const BySide<bool> free = freedom_[i].variable;
    Rough lift;
    if (is_one_real_point_ && !std::holds_alternative<BasicPiecewise<N>>(cost)) {
      const CostTerms<Rough> slope =
          slope_terms(lift, cost, at_.above(lift, i), Side::above, false);
      return {chosen_by(free.below, most_merit(slope, lift.guessed, Side::below), -infinity),
              chosen_by(free.above, most_merit(slope, lift.guessed, Side::above), -infinity)};
    }
    BySide<double> most{-infinity, -infinity};
    for (const Side side : both_sides) {
      if (!free[side]) continue;
      const CostTerms<Rough> slope =
          slope_terms(lift, cost, at_[side](lift, i), side, problem_.integer);
      most[side] = most_merit(slope, lift.guessed, side);
    }
    return most;
  }

  /// Whether the merit of variable i on its side, plus that of j on its own times a sign, is above
  /// 0. Infinities of opposite signs cancel.
  template <class Lift>
  bool is_gain(Lift& lift, std::size_t i, Side i_side, std::size_t j, Side j_side) const {
    const CostTerms<Lift> first = merit(lift, i, i_side);
    const CostTerms<Lift> second = merit(lift, j, j_side);
    const int sign = i_side == j_side ? -1 : 1;
    if (first.infinite != 0 || second.infinite != 0)
      return first.infinite + sign * second.infinite > 0;
    return lift.sign(first.sum() + lift(sign) * second.sum()) > 0;
  }

  /// The same in exact arithmetic, or nothing if that cannot decide it.
  [[nodiscard]] std::optional<bool> decided_gain(std::size_t i, Side i_side, std::size_t j,
                                                 Side j_side) const {
    try {
      return decide([&](auto& lift) { return is_gain(lift, i, i_side, j, j_side); });
    } catch (const Undecided&) {
      return std::nullopt;
    }
  }

  /// An earlier variable that can move to `side` while variable i, which is free to, moves to the
  /// other, and gain.
  [[gnu::noinline]] std::optional<std::size_t> partner_of(std::size_t i, Side side) {
    // Each variable is ranked once, and only those since the last active bound are rivals.
    std::size_t first = i;
    while (first > ranked_[side] && freedom_[first - 1].sum[side]) --first;
    std::vector<std::size_t>& best = best_[side];
    if (first > ranked_[side]) best.clear();
    ranked_[side] = i;
    // Near an optimum the merits nearly tie, so they are ranked only if intervals find no partner.
    std::optional<std::size_t> likeliest;
    double hope = -infinity;
    for (std::size_t j = first; j < i; ++j) {
      const double most = most_merits(j)[side];
      if (most > hope) likeliest = j;
      hope = std::max(hope, most);
    }
    Rough rough;
    if (likeliest && is_gain(rough, *likeliest, side, i, opposite(side)) && !rough.guessed)
      return likeliest;
    for (std::size_t j = first; j < i; ++j) {
      allow_interruption(1);
      if (!is_free(j, side)) continue;
      const std::optional<bool> better =
          best.empty() ? std::nullopt : decided_gain(j, side, best.back(), side);
      if (!better) best.push_back(j);
      if (better == true) best.back() = j;
    }
    for (const std::size_t j : best) {
      const std::optional<bool> pays = decided_gain(j, side, i, opposite(side));
      if (pays == true) return j;
      if (!pays) undecided_ = i;  // a later exchange may still pay
    }
    return std::nullopt;
  }

  const BasicProblem<N>& problem_;
  Readings<N> at_;
  std::span<const Freedom> freedom_;
  const Allowances& allowances_;
  /// A cost without kinks then has one slope for both sides.
  bool is_one_real_point_ =
      !problem_.integer && at_.below.offsets.data() == at_.above.offsets.data();
  std::optional<std::size_t> undecided_;
  BySide<std::size_t> ranked_{};
  /// Of the rivals before `ranked_`: one, and any that could not be ordered with it.
  BySide<std::vector<std::size_t>> best_;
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
