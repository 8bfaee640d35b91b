// The limits on variables and running sums: as stated, and as the constraints imply them.
#pragma once

#include <cmath>
#include <vector>

#include "oracles/verifier/bounds.hpp"

namespace ladder::detail::dual {

template <class T>
struct Range {
  T low{};
  T high{};

  [[nodiscard]] const T& end(Side side) const { return side == Side::below ? low : high; }
  [[nodiscard]] T nearest_to(const T& value) const {
    return value < low ? low : (high < value ? high : value);
  }
};

template <class N>
Range<N> variable_range(const BasicProblem<N>& problem, std::size_t i) {
  return {variable_bound(problem, i, Side::below), variable_bound(problem, i, Side::above)};
}

template <class N>
Range<double> nearest_range(const Range<N>& range) {
  return {nearest_double(range.low), nearest_double(range.high)};
}

/// The stated limits in doubles, for choosing levels. Nothing is proved from them.
template <class N>
class EstimatedLimits {
 public:
  explicit EstimatedLimits(const BasicProblem<N>& problem) : problem_(problem) {}

  [[nodiscard]] Range<double> variable(std::size_t i) const {
    return inward({at(problem_.lower, i, 0), at(problem_.upper, i, infinity)});
  }
  [[nodiscard]] Range<double> sum(std::size_t k) const {
    if (k + 1 == problem_.size()) {
      return nearest_range<N>(
          {sum_bound(problem_, k, Side::below), sum_bound(problem_, k, Side::above)});
    }
    return inward({at(problem_.prefix_min, k, -infinity), at(problem_.prefix_max, k, infinity)});
  }

 private:
  static double at(const std::vector<N>& list, std::size_t i, double absent) {
    return i < list.size() ? nearest_double(list[i]) : absent;
  }
  [[nodiscard]] Range<double> inward(Range<double> range) const {
    return problem_.integer ? Range<double>{std::ceil(range.low), std::floor(range.high)} : range;
  }

  const BasicProblem<N>& problem_;
};

/// Ranges that hold every feasible point, rounded outward. They stand in for missing or loose
/// bounds, and are worked out on first use.
template <class N>
class ImpliedLimits {
 public:
  explicit ImpliedLimits(const BasicProblem<N>& problem) : problem_(problem) {}

  Range<double> sum(std::size_t k) {
    if (sums_.empty()) carry();
    return sums_[k];
  }

  /// Within the variable's own range, and not empty unless that is.
  Range<N> variable(std::size_t i) {
    const Range<double> implied = added(sum(i), negated(i == 0 ? Range<double>{} : sum(i - 1)));
    const Range<N> own = variable_range(problem_, i);
    return {own.nearest_to(inward_min(problem_, N{implied.low})),
            own.nearest_to(inward_max(problem_, N{std::max(implied.low, implied.high)}))};
  }

 private:
  static double at_least(double value) { return value; }
  static double at_least(const Number& value) {
    return value.is_double() ? value.nearest() : std::nextafter(value.nearest(), infinity);
  }
  static double sum_at_least(double a, double b) {
    const double sum = a + b;
    if (std::isnan(sum) || sum == infinity) return infinity;
    return sum_error(a, b) <= 0 ? sum : std::nextafter(sum, infinity);
  }
  static Range<double> outward(const Range<N>& range) {
    return {-at_least(-range.low), at_least(range.high)};
  }
  static Range<double> negated(Range<double> a) { return {-a.high, -a.low}; }
  static Range<double> added(Range<double> a, Range<double> b) {
    return {-sum_at_least(-a.low, -b.low), sum_at_least(a.high, b.high)};
  }
  static Range<double> common(Range<double> a, Range<double> b) {
    return {std::max(a.low, b.low), std::min(a.high, b.high)};
  }

  void carry() {
    sums_.reserve(problem_.size());
    Range<double> reach;
    for (std::size_t k = 0; k < problem_.size(); ++k) {
      const Range<N> stated{sum_bound(problem_, k, Side::below),
                            sum_bound(problem_, k, Side::above)};
      reach = common(added(reach, outward(variable_range(problem_, k))), outward(stated));
      sums_.push_back(reach);
    }
    for (std::size_t k = problem_.size() - 1; k > 0; --k) {
      const Range<double> before = added(sums_[k], negated(outward(variable_range(problem_, k))));
      sums_[k - 1] = common(sums_[k - 1], before);
    }
  }

  const BasicProblem<N>& problem_;
  std::vector<Range<double>> sums_;
};

}  // namespace ladder::detail::dual
