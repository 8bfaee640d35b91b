// Whether the rounding that is left in the sums is harmless to every variable at its own scale.
#include <algorithm>
#include <bit>
#include <cmath>
#include <cstdint>

#include "solvers/algorithms/split/misses.hpp"
#include "solvers/algorithms/sweep/passes.hpp"
#include "solvers/costs/cost.hpp"
#include "solvers/numerics/read_ahead.hpp"

namespace ladder::detail::sweep {
namespace {

Lanes magnitudes(Lanes values) {
  return std::bit_cast<Lanes>(std::bit_cast<LaneBits>(values) & INT64_MAX);
}

/// The doubles just before the magnitudes. For 0 that is a NaN, which never compares as less.
Lanes before_magnitudes(Lanes values) {
  return std::bit_cast<Lanes>(std::bit_cast<LaneBits>(magnitudes(values)) - 1);
}

/// Keeps the least magnitude that is not 0 or, in the other form, above the rounding of `terms`.
class LeastMagnitude {
 public:
  void note(Lanes values) { least_ = lesser_lanes(before_magnitudes(values), least_); }
  void note(Lanes differences, Lanes terms) {
    note(magnitudes(differences) > 4 * roundoff * magnitudes(terms) ? differences : Lanes{});
  }
  [[nodiscard]] double value() const { return std::min(least_[0], least_[1]); }

 private:
  Lanes least_{infinity, infinity};
};

/// What two known sums leave to the variables between them that are not on a bound.
class FreeShare {
 public:
  void add(double x, Lanes bounds) {
    const Lanes gaps = magnitudes(x - bounds);
    const Lanes near = 1024 * gaps < magnitudes(bounds) ? bounds : Lanes{};
    const double held = (gaps < Lanes{gaps[1], gaps[0]} ? near : Lanes{near[1], near[0]})[0];
    held_.add(held);
    squares_ += held * held + held_.rounded * held_.rounded;
  }
  /// For each of two sums; 0 where it is only rounding.
  [[nodiscard]] Lanes left_by(Lanes sums) const {
    const Lanes left = magnitudes((sums - held_.rounded) - held_.lost);
    return left > 2 * roundoff * std::sqrt(squares_) ? left : Lanes{};
  }
  void start_at(double sum) {
    held_ = {sum};
    squares_ = sum * sum;
  }

 private:
  CompensatedSum held_;  // equal bounds round alike, so a plain sum drifts by more than noise
  double squares_ = 0;
};

/// For a variable whose level is infinite, and so says nothing of its price.
double steepest_slope(const Course& course, std::size_t i, double x) {
  double steepest = 0;
  for_each_leg(course.costs[i], course.lower[i], course.upper[i], [&](const Leg& leg) {
    if (x >= leg.from && x <= leg.to) steepest = std::max(steepest, std::abs(leg.slope_at(x)));
    return true;
  });
  return steepest;
}

/// The greatest a of a variable's curves at x whose own terms give them no length above `small`.
double sharpest_bend(const Course& course, std::size_t i, double x, double small) {
  double sharpest = 0;
  for_each_leg(course.costs[i], course.lower[i], course.upper[i], [&](const Leg& leg) {
    const bool is_short = std::abs(x) < small && std::abs(leg.b) < 2 * leg.a * small;
    if (is_short && x >= leg.from && x <= leg.to) sharpest = std::max(sharpest, leg.a);
    return true;
  });
  return sharpest;
}

/// The amount over which such a curve gets as steep as the largest variable's cost.
double length_of_bend(double bend, const Course& course, std::span<const double> x) {
  if (bend == 0) return infinity;
  const auto leader = std::ranges::max_element(x, {}, [](double value) { return std::abs(value); });
  return steepest_slope(course, static_cast<std::size_t>(leader - x.begin()), *leader) / (2 * bend);
}

/// Whether the variables that can move cost `mean` on average, counting none beyond `amount`.
bool are_worth(double mean, double amount, const Course& course, std::span<const double> x) {
  double wanted = mean * static_cast<double>(x.size());
  for (std::size_t i = 0; i < x.size() && wanted > 0; ++i) {
    if (x[i] == 0 || course.lower[i] == course.upper[i]) continue;
    wanted -= std::abs(cost_value(course.costs[i], x[i])) * std::min(1.0, amount / std::abs(x[i]));
  }
  return wanted <= 0;
}

}  // namespace

bool is_negligible(double miss, const Course& course, const Trail& trail) {
  if (miss == 0) return true;
  if (course.integer || !std::isfinite(miss)) return false;
  const std::size_t n = trail.x.size();
  const Lanes total{course.last.low, course.last.high};
  // These hold a total that was a range before it was fixed.
  const Lanes former = n > 1 ? Lanes{course.floor[n - 2], course.ceiling[n - 2]} : total;
  // One bound in many may be small by chance, so it keeps fewer digits.
  const double share = std::max(noise_share(n), n < 64 ? 0 : 0x1p-32);
  const double small = miss / share;
  LeastMagnitude bounds;
  LeastMagnitude differences;
  FreeShare free_share;
  Lanes last_own{};
  Lanes last_sums{};
  Lanes greatest{};  // of the amounts, and of the levels
  double bend = 0;   // among the curves that an infinite level gave no length
  for (std::size_t i = 0; i < n; ++i) {
    const Lanes own{course.lower[i], course.upper[i]};
    const Lanes sums = i + 1 < n ? Lanes{course.floor[i], course.ceiling[i]} : total;
    // Most problems repeat their bounds.
    const LaneBits changes = (std::bit_cast<LaneBits>(own) ^ std::bit_cast<LaneBits>(last_own)) |
                             (std::bit_cast<LaneBits>(sums) ^ std::bit_cast<LaneBits>(last_sums));
    if ((changes[0] | changes[1]) != 0) {
      bounds.note(last_own = own);
      bounds.note(last_sums = sums);
      bounds.note(Lanes{own[1], sums[1]} - Lanes{own[0], sums[0]});
      for (const double end : {total[0], total[1], former[0], former[1]}) {
        differences.note(sums - end, sums);
      }
    }
    free_share.add(trail.x[i], own);
    // A prefix bound can be all that limits the sum, as under a total that is a range.
    differences.note(free_share.left_by(sums));
    if (sums[0] == sums[1]) free_share.start_at(sums[0]);
    // The kinks of a small variable show its scale. Its cost is read too seldom to be in the cache.
    read_ahead_of(&course.costs[i]);
    if (std::abs(trail.x[i]) < small) [[unlikely]] {
      for_each_leg(course.costs[i], own[0], own[1], [&](const Leg& leg) {
        bounds.note(Lanes{leg.from, leg.to});
        return true;
      });
    }
    double level = trail.turns[2 * i];
    if (std::isinf(level)) [[unlikely]] {
      level = steepest_slope(course, i, trail.x[i]);
      bend = std::max(bend, sharpest_bend(course, i, trail.x[i], small));
    }
    greatest = greater_lanes(magnitudes(Lanes{trail.x[i], level}), greatest);
  }
  // A difference may be small by chance too.
  const double unit =
      std::min({bounds.value(), trail.shortest_curve, length_of_bend(bend, course, trail.x)});
  // An eighth of the rule's allow() at 1e-12 = 2^-40, and half where that is 2^-45 of the amount.
  const double allowed = std::min(0x1p-43 * greatest[0], std::max(0x1p-23, 0x1p-46 * greatest[0]));
  if (miss > std::min({allowed, share * unit, 0x1p-22 * differences.value()})) return false;
  // At a penalty price, a miss can cost more than whole amounts do at the usual prices.
  return are_worth(0x1p22 * std::max(miss, trail.most_bent) * greatest[1],
                   16 * std::min(unit, differences.value()), course, trail.x);
}

}  // namespace ladder::detail::sweep
