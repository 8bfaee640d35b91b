// Divide and conquer on the multiplier. At a trial multiplier, each variable has a range of
// amounts. Carrying their sums forward, clamped to the bounds, shows which runs of variables need a
// higher or a lower one, and which active constraints part them. The multipliers are rounded, but
// the amounts are exact and stay within a feasible bracket, so the result is always exactly
// feasible.
#include "oracles/checker/best_point.hpp"

#include <boost/multiprecision/mpfr.hpp>

#include "model/interruption.hpp"
#include "oracles/costs/amounts.hpp"
#include "oracles/costs/types.hpp"
#include "oracles/numbers/arithmetic/wide_exponents.hpp"
#include "oracles/oracle.hpp"

namespace ladder::detail {
namespace amounts {
namespace {

template <unsigned digits>
using Mpfr = boost::multiprecision::number<boost::multiprecision::mpfr_float_backend<digits>,
                                           boost::multiprecision::et_off>;

/// y is written out in full, so an amount nearer to its origin than 2 to the minus this counts as
/// 0. Such a number has over a million digits.
constexpr long widest_exponent = 1L << 22;

/// Nothing for a value that is infinite, or too large to write out.
std::optional<Rational> exactly(long double value) {
  if (!std::isfinite(value)) return std::nullopt;
  int twos = 0;
  const long double fraction = std::frexp(value, &twos);
  return Rational(static_cast<std::int64_t>(fraction * 0x1p63L)).shifted(twos - 63);
}
template <unsigned digits>
std::optional<Rational> exactly(const Mpfr<digits>& value) {
  if (!isfinite(value)) return std::nullopt;
  if (value == 0) return 0;
  Integer top;
  const long twos = mpfr_get_z_2exp(top.backend().data(), value.backend().data());
  if (twos > widest_exponent) return std::nullopt;
  return twos < -widest_exponent ? 0 : Rational(top).shifted(twos);
}

const Rational& clamped(const Rational& value, const Span& span) {
  return value < span.below ? span.below : value > span.above ? span.above : value;
}

/// A number between two others: first by the exponent, which gallops away from 1, then by value.
template <class Real>
Real between(const Real& low, const Real& high) {
  using std::sqrt;
  if (low < 0) return high > 0 ? Real(0) : -between<Real>(-high, -low);
  if (high == infinity) return low < 1 ? Real(1) : 2 * low * low;
  if (low == 0) return high > 1 ? Real(1) : high * high / 2;
  return high > 4 * low ? sqrt(low) * sqrt(high) : (low + high) / 2;
}

template <class Real>
class BoxSearch {
 public:
  BoxSearch(const Verifier<Number>& verifier, const Box& box, const Box& near, bool lenient)
      : problem_(verifier.problem()),
        x_(verifier.x()),
        sums_(box.sums),
        near_(near.variables),
        brackets_(box.variables),
        amounts_(x_.size()),
        unclamped_(x_.size()),
        tau_(real<Real>(verifier.allowances().relative)),
        root_(real<Real>(verifier.allowances().root)),
        // A slope within s allow(m) of the multiplier m has an allowance of at least (1 - tau s)
        // allow(m). The rest, 1/256, is for the rounding of the amounts.
        share_(lenient ? Real(255) / 256 / (1 + tau_) : Real(1) / 256),
        rounding_(lenient ? real<Real>(verifier.allowances().rounding) : Real(0)) {}

  Offsets run() {
    waiting_.push_back({0, x_.size(), 0, sums_.back(), -infinity, infinity, 0});
    while (!waiting_.empty()) {
      const Segment segment = std::move(waiting_.back());
      waiting_.pop_back();
      allow_interruption(segment.last - segment.first);
      divide(segment, trial_multiplier(segment));
    }
    Offsets offsets;
    offsets.reserve(x_.size());
    for (const Span& bracket : brackets_) offsets.push_back(to_number(bracket.below));
    return offsets;
  }

 private:
  /// The variables [first, last), between two running sums, with multipliers in (low, high).
  struct Segment {
    std::size_t first;
    std::size_t last;
    Rational start;
    Span end;  ///< one value, but for a total that is a range
    Real low;
    Real high;
    unsigned depth;
  };

  /// Nothing if any point of the brackets will do. It takes turns among the slope of a middle
  /// variable, the secant, and bisection, which bounds the depth.
  std::optional<Real> trial_multiplier(const Segment& segment) const {
    if (segment.end.below != segment.end.above) return Real(0);
    Span total{segment.start, segment.start};
    std::vector<std::size_t> open;
    for (std::size_t i = segment.first; i < segment.last; ++i) {
      for (const Side side : both_sides) total[side] += brackets_[i][side];
      if (brackets_[i].below != brackets_[i].above) open.push_back(i);
    }
    const Rational& end = segment.end.below;
    if (open.size() < 2 || end == total.below || end == total.above) return std::nullopt;
    const Number filled = to_number((end - total.below) / (total.above - total.below));
    const auto is_inside = [&](const Real& trial) {
      return segment.low < trial && trial < segment.high;
    };
    Real trial = segment.low;
    for (std::size_t k = 0; segment.depth % 3 == 0 && k < open.size() && !is_inside(trial); ++k)
      trial = slope_in_bracket(open[(k + open.size() / 2) % open.size()], filled.nearest());
    if (segment.depth % 3 == 1) trial += real<Real>(filled) * (segment.high - segment.low);
    if (!is_inside(trial)) trial = between(segment.low, segment.high);
    return is_inside(trial) ? std::optional(trial) : std::nullopt;
  }

  /// Infinite where the terms cancel to 1/256: their rounding, 2^-48, is then more than 1e-12 of
  /// the slope, which so says less about the multiplier than those of other variables do.
  [[nodiscard]] double slope_in_bracket(std::size_t i, double filled) const {
    const auto end = [&](Side side) { return brackets_[i][side].rounded().nearest; };
    // The lenient search stays near x, so it reads the slope there.
    const double at = x_[i].nearest() +
                      (rounding_ > 0 ? 0 : std::lerp(end(Side::below), end(Side::above), filled));
    const auto slope = std::visit([at](const auto& c) { return exact_types::guess_slope(c, at); },
                                  problem_.costs[i]);
    return std::abs(slope.straight) > 256 * std::abs(slope.sum()) ? infinity : slope.sum();
  }

  /// The offsets of variable i whose slopes are near enough to the multiplier.
  Span amounts_at(std::size_t i, const Real& multiplier, const Real& allowed) const {
    using std::abs;
    Span found;
    for (const Side side : both_sides) {
      const auto rise_over = [&](const Real& b) -> Real {
        const Real rise = multiplier - b;
        return rise + toward<Real>(side, share_ * (allowed + rounding_ * (abs(rise) + abs(b))));
      };
      const auto amount = amount_at<Real>(problem_.costs[i], problem_.lower_at(i), side, rise_over);
      const std::optional<Rational> past = exactly(amount.past);
      found[side] =
          past ? clamped(*past + (to_rational(amount.origin) - to_rational(x_[i])), brackets_[i])
               : brackets_[i][amount.past > 0 ? Side::above : Side::below];
    }
    if (found.above < found.below) found.above = found.below;
    return {clamped(near_[i].below, found), clamped(near_[i].above, found)};
  }

  void divide(const Segment& segment, const std::optional<Real>& multiplier) {
    using std::abs;
    const Real share = tau_ * abs(multiplier.value_or(0));
    const Real allowed = std::min<Real>(share, std::max<Real>(root_, share / 32));
    const auto reached = [&](std::size_t count, Side side) -> const Rational& {
      if (count == segment.first) return segment.start;
      return clamped(unclamped_[count - 1][side], sums_[count - 1]);
    };
    for (std::size_t i = segment.first; i < segment.last; ++i) {
      const bool open = multiplier && brackets_[i].below != brackets_[i].above;
      amounts_[i] = open ? amounts_at(i, *multiplier, allowed) : brackets_[i];
      for (const Side side : both_sides) unclamped_[i][side] = reached(i, side) + amounts_[i][side];
    }

    const Rational zero;
    Rational sum = clamped(clamped(zero, unclamped_[segment.last - 1]), segment.end);
    for (std::size_t last = segment.last; last > segment.first;) {
      std::size_t first = last - 1;
      if (unclamped_[first].below <= sum && sum <= unclamped_[first].above) {
        const Span possible{sum - reached(first, Side::above), sum - reached(first, Side::below)};
        const Rational offset = clamped(clamped(zero, amounts_[first]), possible);
        brackets_[first] = {offset, offset};
        sum -= offset;
      } else {
        // The multiplier lies to this side, back to the last sum that is on its bound there.
        const Side side = sum > unclamped_[first].above ? Side::above : Side::below;
        while (first > segment.first && reached(first, side) != sums_[first - 1][side]) --first;
        // Lenient ranges overlap from one multiplier to the next, so all of this one stays open.
        const Side end = rounding_ > 0 ? opposite(side) : side;
        for (std::size_t i = first; i < last; ++i) brackets_[i][opposite(side)] = amounts_[i][end];
        waiting_.push_back({first,
                            last,
                            reached(first, side),
                            {sum, sum},
                            side == Side::above ? multiplier.value() : segment.low,
                            side == Side::below ? multiplier.value() : segment.high,
                            segment.depth + 1});
        sum = reached(first, side);
      }
      last = first;
    }
  }

  const ExactProblem& problem_;
  std::span<const Number> x_;
  std::span<const Span> sums_;
  std::span<const Span> near_;
  std::vector<Span> brackets_;
  std::vector<Span> amounts_;    ///< at the trial multiplier
  std::vector<Span> unclamped_;  ///< the running sums of those, before their own bounds apply
  std::vector<Segment> waiting_;
  Real tau_;
  Real root_;
  Real share_;
  Real rounding_;
};

std::optional<Offsets> best_by_oracle(const Verifier<Number>& verifier, const Box& box) {
  const std::span<const Number> x = verifier.x();
  ExactProblem boxed{.costs = verifier.problem().costs, .total_range = ExactTotalRange{}};
  Rational sum;
  for (std::size_t i = 0; i < x.size(); ++i) {
    sum += to_rational(x[i]);
    boxed.lower.push_back(x[i] + to_number(box.variables[i].below));
    boxed.upper.push_back(x[i] + to_number(box.variables[i].above));
    boxed.prefix_min.push_back(to_number(sum + box.sums[i].below));
    boxed.prefix_max.push_back(to_number(sum + box.sums[i].above));
  }
  std::optional<OracleSolution> best = oracle_answer(boxed, Algorithm::split);
  if (!best) return std::nullopt;
  for (std::size_t i = 0; i < x.size(); ++i) best->x[i] = best->x[i] - x[i];
  return std::move(best->x);
}

}  // namespace
}  // namespace amounts

std::optional<Offsets> best_point(const Verifier<Number>& verifier, const Box& box, Attempt attempt,
                                  const Box* near) {
  using namespace amounts;
  if (attempt == Attempt::exact) return best_by_oracle(verifier, box);
  if (attempt < Attempt::wide) {
    return BoxSearch<long double>(verifier, box, near != nullptr ? *near : box,
                                  attempt == Attempt::lenient)
        .run();
  }
  // No precision is enough for an exact optimum.
  if (verifier.allowances().relative == 0) return std::nullopt;
  const WideExponents wide;
  return attempt == Attempt::wide ? BoxSearch<Mpfr<50>>(verifier, box, box, false).run()
                                  : BoxSearch<Mpfr<700>>(verifier, box, box, false).run();
}

}  // namespace ladder::detail
