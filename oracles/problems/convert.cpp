// Between problems of doubles and problems of exact numbers.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "ladder/number.hpp"
#include "model/floating_point.hpp"
#include "model/large_arrays.hpp"
#include "oracles/costs/types.hpp"
#include "oracles/numbers/scalar.hpp"
#include "oracles/problems/pieces.hpp"

namespace ladder {
namespace {

/// The same cost with each parameter replaced by convert(name, value).
template <class To, class From, class Convert>
BasicCost<To> convert_cost(const BasicCost<From>& cost, const Convert& convert) {
  return std::visit([&](const auto& c) { return detail::exact_types::converted<To>(c, convert); },
                    cost);
}

constexpr std::string_view past_doubles = "is outside the range of a double; rescale the problem";
constexpr std::string_view inexact_integer =
    "is an integer that no double holds; shift the variables, or solve with --exact";

[[noreturn]] void refuse_as_double(std::size_t index, std::string_view field,
                                   std::string_view fault) {
  throw Error(ErrorCode::limit, fmt::format("variable {}: \"{}\" {}", index + 1, field, fault));
}

bool leaves_double_range(const Number& value) {
  return !value.is_double() && (value.nearest() == 0 || std::isinf(value.nearest()));
}

Cost cost_in_doubles(const ExactCost& exact, std::size_t index) {
  Cost cost = convert_cost<double>(exact, [&](std::string_view field, const Number& value) {
    if (leaves_double_range(value)) refuse_as_double(index, field, past_doubles);
    // Rounding an integer exponent could change its parity.
    if (field == "p" && !value.is_double() && value.is_integer()) {
      refuse_as_double(index, field, "is an integer that no double holds; use a smaller one");
    }
    return value.nearest();
  });
  // Rounding can merge two breaks, and can make a continuous slope fall by a few ulps.
  if (auto* piecewise = std::get_if<Piecewise>(&cost)) {
    detail::shorten_steep_pieces(piecewise->pieces);
    detail::restore_convexity(piecewise->pieces);
  }
  return cost;
}

/// Rounds upper bounds, and lower bounds through their mirror image.
class BoundRounder {
 public:
  BoundRounder(const ExactProblem& problem, bool mirrored)
      : problem_(problem), mirrored_(mirrored) {}

  std::vector<double> of_variables() {
    const std::vector<Number>& bounds = mirrored_ ? problem_.lower : problem_.upper;
    std::vector<double> rounded = detail::nearest_doubles(bounds);
    for (std::size_t i = 0; i < rounded.size(); ++i) {
      if (stands(rounded[i])) continue;
      const Number bound = cap(i, mirrored_);
      double value = nearest(bound, i, mirrored_ ? "lower" : "upper");
      // A bound that excludes every integer variable must still do so.
      if (problem_.integer && bound < -largest_integer) value = -detail::double_at_least(-bound);
      if (mirrored_ && bound.is_finite())
        value = std::min(value, std::numeric_limits<double>::max());
      rounded[i] = mirrored_ ? 0 - value : value;
    }
    return rounded;
  }

  std::vector<double> of_prefixes() {
    const std::vector<Number>& bounds = mirrored_ ? problem_.prefix_min : problem_.prefix_max;
    const std::string_view field = mirrored_ ? "prefix_min" : "prefix_max";
    std::vector<double> rounded = detail::nearest_doubles(bounds);
    for (std::size_t k = 0; k < bounds.size(); ++k) {
      if (!stands(rounded[k])) rounded[k] = of_sum(bounds[k], k, field);
    }
    return rounded;
  }

  /// This side's end of a total that is a range.
  double of_total() {
    const Number end = mirrored_ ? problem_.total_min() : problem_.total_max();
    const std::size_t last = problem_.size() - 1;
    return of_sum(end, last, "total");
  }

 private:
  /// Whether a bound needs nothing more than its nearest double.
  [[nodiscard]] bool stands(double nearest_bound) const {
    return !problem_.integer && std::isnormal(nearest_bound);
  }

  double of_sum(const Number& given, std::size_t k, std::string_view field) {
    const Number bound = detail::inward_max(problem_, mirrored_ ? -given : given);
    double value = nearest(bound, k, field);
    if (problem_.integer && !bound.is_double()) {
      if (bound < greatest_sum(k)) refuse_as_double(k, field, inexact_integer);
      value = infinity;
    }
    return mirrored_ ? 0 - value : value;
  }

  /// The upper bound of x[i], or of -x[i].
  [[nodiscard]] Number cap(std::size_t i, bool of_negative) const {
    return detail::inward_max(problem_, of_negative ? -problem_.lower_at(i) : problem_.upper_at(i));
  }

  static double nearest(const Number& bound, std::size_t index, std::string_view field) {
    if (bound.is_finite() && bound.nearest() == -infinity) {
      refuse_as_double(index, field, past_doubles);
    }
    return bound.nearest();
  }

  /// The most that a fixed total and the integer variables' own bounds allow running sum k.
  const Number& greatest_sum(std::size_t k) {
    if (greatest_sums_.empty()) {
      const Number largest = largest_integer;
      Number sum;
      for (std::size_t i = 0; i < problem_.size(); ++i) {
        sum = sum + std::min(cap(i, mirrored_), largest);
        greatest_sums_.push_back(sum);
      }
      sum = mirrored_ ? -problem_.total : problem_.total;
      for (std::size_t i = problem_.total_range ? 0 : problem_.size(); i-- > 0;) {
        greatest_sums_[i] = std::min(greatest_sums_[i], sum);
        sum = sum + std::min(cap(i, !mirrored_), largest);
      }
    }
    return greatest_sums_.at(k);
  }

  const ExactProblem& problem_;
  bool mirrored_;
  std::vector<Number> greatest_sums_;
};

double total_in_doubles(const ExactProblem& problem) {
  const Number& total = problem.total;
  if (leaves_double_range(total)) {
    throw Error(ErrorCode::limit, fmt::format("\"total\" {}", past_doubles));
  }
  // A fractional total may be rounded as long as it stays fractional, and so infeasible.
  if (problem.integer && !total.is_double() && Number(total.nearest()).is_integer()) {
    throw Error(ErrorCode::limit,
                "\"total\" of an integer problem must be a number that a double holds; shift the "
                "variables, or solve with --exact");
  }
  return total.nearest();
}

std::vector<Number> exact_list(const std::vector<double>& values) {
  return {values.begin(), values.end()};
}

}  // namespace

ExactProblem to_exact(const Problem& problem) {
  ExactProblem exact{{},
                     problem.total,
                     exact_list(problem.lower),
                     exact_list(problem.upper),
                     exact_list(problem.prefix_min),
                     exact_list(problem.prefix_max),
                     problem.integer};
  if (problem.total_range) exact.total_range = {problem.total_min(), problem.total_max()};
  exact.costs.reserve(problem.size());
  for (const Cost& cost : problem.costs) {
    exact.costs.push_back(
        convert_cost<Number>(cost, [](std::string_view, double value) { return Number(value); }));
  }
  return exact;
}

ExactAnswer to_exact(const Answer& answer) { return {answer.status, exact_list(answer.x)}; }

Problem to_doubles(const ExactProblem& problem) {
  const detail::DefaultFloatingPoint mode;
  BoundRounder below(problem, true);
  BoundRounder above(problem, false);
  Problem rounded{{},
                  problem.total_range ? 0 : total_in_doubles(problem),
                  below.of_variables(),
                  above.of_variables(),
                  below.of_prefixes(),
                  above.of_prefixes(),
                  problem.integer};
  if (problem.total_range) rounded.total_range = {below.of_total(), above.of_total()};
  detail::reserve_large(rounded.costs, problem.size());
  for (std::size_t i = 0; i < problem.size(); ++i) {
    rounded.costs.push_back(cost_in_doubles(problem.costs[i], i));
  }
  return rounded;
}

}  // namespace ladder
