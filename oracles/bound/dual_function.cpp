#include "oracles/bound/dual_function.hpp"

#include "oracles/bound/exact_level.hpp"
#include "oracles/bound/guesses.hpp"
#include "oracles/bound/tangent.hpp"

namespace ladder::detail::dual {
namespace {

/// Enough for the growing distances to cross the range of a double.
constexpr int most_probes = 64;

/// In intervals, a variable may lose this share of the mean size of the terms. It grows with n, as
/// the rounding of the running sums does.
double negligible_share(std::size_t n) {
  return std::max(0x1p-43, 0x1p-57 * static_cast<double>(n));
}

/// A sum of rationals, rounded down when it grows long.
class RationalSum {
 public:
  void add(const Rational& term) {
    sum_ += term;
    if (sum_.denominator_bits() < 8192) return;
    const Number low = Enclosure(sum_, enclosure_precisions.front()).low();
    if (low.is_finite()) sum_ = to_rational(low);
  }
  [[nodiscard]] const Rational& value() const { return sum_; }

 private:
  Rational sum_;
};

/// Sums the dual function as the tangents' values plus (L[k] - L[k + 1]) (bound[k] - the running
/// sum of the tangents' points). Large prices then multiply only small differences.
template <class Lift, class N>
class DualSum {
  using Plain = typename Lift::Plain;
  static constexpr bool rough = std::is_same_v<Lift, Rough>;

 public:
  DualSum(const BasicProblem<N>& problem, std::span<const N> x,
          std::span<const Interval> costs_at_x = {})
      : problem_(problem), x_(x), costs_at_x_(costs_at_x), implied_(problem) {}

  std::optional<Number> run(const Levels& levels) {
    std::size_t i = 0;
    Number level;
    for (const Run& run : levels) {
      Number next = exact_level(problem_, x_, i, run);
      if (i > 0 && !add_change(i - 1, level, next)) return std::nullopt;
      level = std::move(next);
      const Plain lifted = lift_(level);
      for (const std::size_t end = i + run.length; i < end; ++i) {
        const Range<N> range = variable_range(problem_, i);
        if (range.high < range.low) return infinity;
        if (add_at_answer(i, range, lifted) || add_at_best(i, level, lifted)) continue;
        return is_stuck_on_barrier(i) ? std::optional<Number>(infinity) : std::nullopt;
      }
    }
    if (i != problem_.size() || !add_change(i - 1, level, 0)) return std::nullopt;
    if constexpr (rough) {
      const Interval sum = sum_.value();
      if (!std::isfinite(sum.middle + sum.radius)) return std::nullopt;
      blurred_ = sum.radius > 1024 * negligible_share(i) * size_;
      return sum.low();
    } else {
      return to_number(sum_.value());
    }
  }

  /// Whether the intervals lost too much, or overflowed.
  [[nodiscard]] bool is_blurred() const { return blurred_; }

 private:
  bool add_change(std::size_t k, const Number& level, const Number& next) {
    if (level == next) return true;
    const Side side = level > next ? Side::below : Side::above;
    N limit = sum_bound(problem_, k, side);
    if (!is_finite_value(limit)) limit = implied_.sum(k).end(side);
    if (!is_finite_value(limit)) return false;
    if constexpr (rough) {
      sum_.add((lift_(level) - lift_(next)) * (lift_(limit) - points_.value()));
    } else {
      sum_.add((lift_(level) - lift_(next)) * (lift_(limit) - points_));
    }
    return true;
  }

  void add(const N& point, const Plain& value) {
    sum_.add(value);
    if constexpr (rough) {
      points_.add(lift_(point));
      size_ += std::abs(value.middle);
    } else {
      points_ += lift_(point);
    }
  }

  [[nodiscard]] double allowance(std::size_t i) const {
    return negligible_share(x_.size()) * size_ / static_cast<double>(i + 1);
  }

  [[nodiscard]] N whole_if_integer(const N& value) const {
    if (!problem_.integer) return value;
    return std::rint(nearest_double(value));
  }

  /// The usual case: the answer is already the variable's best at this level.
  bool add_at_answer(std::size_t i, const Range<N>& range, const Plain& level) {
    const N point = range.nearest_to(whole_if_integer(x_[i]));
    const double allowed = allowance(i);
    Tangent<Lift, N> tangent(problem_.costs[i], problem_.integer, range, level, allowed);
    const auto proof = [&] {
      if constexpr (rough) {
        if (costs_at_x_.empty() || point != x_[i]) return tangent.at(point, 1);
        const CostTerms<Rough> cost{costs_at_x_[i]};
        return tangent.at(point, 1, &cost);
      } else {
        return tangent.at(point, 0);
      }
    }();
    if (!proof || proof->loss > 2 * allowed) return false;
    add(point, proof->value);
    return true;
  }

  bool add_at_best(std::size_t i, const Number& level, const Plain& lifted) {
    const Range<N> range = implied_.variable(i);
    const N point = best_point(i, range, level.nearest());
    if (!is_finite_value(point)) return false;
    if constexpr (rough) {
      Tangent<Rough, N> tangent(problem_.costs[i], problem_.integer, range, lifted, allowance(i));
      const auto proof = tangent.at(point, most_probes);
      if (proof && proof->loss <= 64 * allowance(i) + 0x1p-40 * std::abs(proof->value.middle)) {
        add(point, proof->value);
        return true;
      }
    }
    const Rational exact = to_rational(level);
    Tangent<Precise, N> tangent(problem_.costs[i], problem_.integer, range, exact, 0);
    // An end of the range can be a barrier, or have an infinite slope.
    for (const N& tried : {point, beside(point, range, Side::above),
                           beside(point, range, Side::below), range.high, range.low}) {
      const auto proof = is_finite_value(tried) ? tangent.at(tried, most_probes) : std::nullopt;
      if (!proof) continue;
      if constexpr (rough) {
        add(tried, lift_(to_number(proof->value)));
      } else {
        add(tried, proof->value);
      }
      return true;
    }
    return false;
  }

  /// Among equally good points, the one nearest to the answer.
  [[nodiscard]] N best_point(std::size_t i, const Range<N>& range, double level) const {
    const Range<double> near = nearest_range(range);
    const auto amount = [&](double at) {
      return guessed_amount(problem_.costs[i], at, near, problem_.integer);
    };
    const Range<double> tied{amount(level), amount(std::nextafter(level, infinity))};
    const double best = std::isfinite(tied.low) && same_but_for_rounding(tied.low, tied.high)
                            ? tied.low
                            : tied.nearest_to(nearest_double(whole_if_integer(x_[i])));
    if (best <= near.low && is_finite_value(range.low)) return range.low;
    if (best >= near.high && is_finite_value(range.high)) return range.high;
    return range.nearest_to(std::isfinite(best) ? N{best} : whole_if_integer(x_[i]));
  }

  [[nodiscard]] N beside(const N& point, const Range<N>& range, Side side) const {
    const double start = nearest_double(point);
    return range.nearest_to(N{problem_.integer ? start + toward(side, 1.0)
                                               : std::nextafter(start, toward(side, infinity))});
  }

  bool is_stuck_on_barrier(std::size_t i) {
    const Range<N> range = implied_.variable(i);
    Precise lift;
    return range.low == range.high && is_finite_value(range.low) &&
           value_at(lift, problem_.costs[i], range.low).infinite > 0;
  }

  const BasicProblem<N>& problem_;
  std::span<const N> x_;
  std::span<const Interval> costs_at_x_;
  ImpliedLimits<N> implied_;
  Lift lift_;
  std::conditional_t<rough, IntervalSum, RationalSum> sum_;
  std::conditional_t<rough, IntervalSum, Rational> points_;
  double size_ = 0;  ///< the sum of the sizes of the values so far; 0 in exact arithmetic
  bool blurred_ = true;
};

}  // namespace

template <class N>
std::optional<Number> dual_value(const BasicProblem<N>& problem, std::span<const N> x,
                                 const Levels& levels, Arithmetic arithmetic,
                                 std::span<const Interval> costs_at_x) {
  if (arithmetic == Arithmetic::intervals_first) {
    DualSum<Rough, N> sum(problem, x, costs_at_x);
    std::optional<Number> value = sum.run(levels);
    if (!sum.is_blurred()) return value;
  }
  return DualSum<Precise, N>(problem, x).run(levels);
}

template std::optional<Number> dual_value(const Problem&, std::span<const double>, const Levels&,
                                          Arithmetic, std::span<const Interval>);
template std::optional<Number> dual_value(const ExactProblem&, std::span<const Number>,
                                          const Levels&, Arithmetic, std::span<const Interval>);

}  // namespace ladder::detail::dual
