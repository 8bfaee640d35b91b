// Each bound is worked out in long double and then doubled, which covers its own rounding.
#include "properties/checks/agreement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <limits>

#include "model/facts.hpp"
#include "oracles/costs/objective.hpp"
#include "oracles/numbers/brief_text.hpp"
#include "properties/problems/numbers.hpp"
#include "properties/problems/slope.hpp"

namespace ladder::detail::checks {
namespace {

constexpr long double least_step = std::numeric_limits<double>::denorm_min();
constexpr long double unknown = std::numeric_limits<long double>::infinity();
/// The rule's share for rounding.
constexpr long double rounding_share = 0x1p-48L;

/// The steepest slope within a distance of x, which is at one end. NaN counts as infinite.
RoughSlope steepest_near(const Problem& problem, std::size_t i, long double x,
                         long double distance) {
  if (problem.integer) distance = 1;
  RoughSlope most;
  for (const long double at :
       {std::max(x - distance, std::min<long double>(x, problem.lower[i])),
        std::min(x + distance, std::max<long double>(x, problem.upper[i]))}) {
    const RoughSlope slope = rough_slope(problem.costs[i], at);
    if (!(slope.size < unknown)) return {unknown, unknown};
    // The value has lost the last bits of its terms, and may have underflowed.
    const long double lost = 0x1p-50L * slope.size + std::numeric_limits<long double>::min();
    most = {std::max(most.value, std::fabs(slope.value) + lost), std::max(most.size, slope.size)};
  }
  return most;
}

/// B, or more: a bound on the total that another one overrules, and the widths, are left out.
long double smallest_bound(const Problem& problem) {
  Magnitudes sizes;
  for (const auto* bounds :
       {&problem.lower, &problem.upper, &problem.prefix_min, &problem.prefix_max}) {
    for (const double bound :
         std::span(*bounds).first(std::min(bounds->size(), problem.size() - 1)))
      sizes.add(bound);
  }
  const TotalRange total = last_sum_range(problem);
  for (const double bound : {problem.lower.back(), problem.upper.back(), total.low, total.high})
    sizes.add(bound);
  return sizes.least;
}

bool allows_zero(const Problem& problem) {
  const auto all = [](const std::vector<double>& bounds, double side) {
    return std::ranges::all_of(bounds, [side](double bound) { return side * bound >= 0; });
  };
  return all(problem.lower, -1) && all(problem.upper, 1) && all(problem.prefix_min, -1) &&
         all(problem.prefix_max, 1) && problem.total_min() <= 0 && problem.total_max() >= 0;
}

// Where variable i of y is above the optimum, some j is below it, such that i can give to j at y
// and j to i at the optimum. Neither move pays, so the slope of i rises from the optimum to y by no
// more than the allowances of i and j. The slope of j lies between those two, and its terms add up
// to at most that and twice its straight term.
std::optional<std::string> first_far_variable(const Problem& problem, std::span<const double> x,
                                              const Leeway& leeway,
                                              std::span<const Number> optimum) {
  if (problem.integer) return std::nullopt;
  Magnitudes straight;
  for (const Cost& cost : problem.costs) {
    for_each_parameter(
        cost, [&](double value, Role role) { straight.add(role == Role::slope ? value : 0); });
  }
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double best = optimum[i].nearest();
    const long double side = x[i] > best ? 1 : -1;
    const long double from = best + side * (0x1p-52L * std::fabs(best) + least_step);
    const long double to = x[i] - side * 2 * leeway.reach(x[i]);
    if (side * (to - from) <= 0) continue;
    const auto fail = [&](std::string_view why) {
      const auto [value, right] = distinct_texts(x[i], optimum[i]);
      return fmt::format("variable {} is {}, but the exact optimum has {}, and {}", i + 1, value,
                         right, why);
    };
    if (to < problem.lower[i] || to > problem.upper[i])
      return fail("no point that near is within its bounds");
    const RoughSlope start = rough_slope(problem.costs[i], from);
    const RoughSlope end = rough_slope(problem.costs[i], to);
    const long double allowed =
        (leeway.tolerance + rounding_share) * (std::fabs(start.value) + std::fabs(end.value)) +
        rounding_share * 4 * straight.greatest + std::numeric_limits<long double>::min();
    if (side * (end.value - start.value) > 2 * allowed)
      return fail("its slope differs by more than the tolerance");
  }
  return std::nullopt;
}

}  // namespace

std::vector<Number> as_judged(const Instance& instance, std::vector<Number> x) {
  if (!instance.exact().integer) return x;
  for (Number& value : x) {
    if (!value.is_integer()) value = std::nearbyint(value.nearest());
  }
  return x;
}

Leeway leeway_of(const Instance& instance, std::span<const Number> x, const Tolerance& tolerance) {
  const Problem& problem = instance.doubles();
  const long double tau = tolerance.relative.nearest();
  if (problem.integer) return {tau};
  const long double smallest = smallest_bound(problem);
  long double variable = allows_zero(problem) ? std::min(1.0L, smallest) : 0;
  long double largest = 0;
  long double sum = 0;
  long double terms = 0;
  for (const Number& value : x) {
    sum += value.nearest();
    terms += std::fabs(value.nearest());
    variable = std::max<long double>(variable, std::fabs(value.nearest()));
    largest = std::max({largest, variable, std::fabs(sum) + 0x1p-50L * terms});
  }
  const long double root = std::sqrt(tau);
  const long double delta = std::min({tau * largest, std::max(root, tau * largest / 32),
                                      root * variable, root * std::max(1.0L, smallest)});
  // The answer may be for the nearest doubles, which move each active bound by half an ulp.
  const long double retyped = instance.is_double() ? 0 : 0x1p-52L * (terms + largest);
  const long double unpriced = tolerance.absolute.nearest() + least_step + retyped;
  return {tau, delta + unpriced, tau + 0x1p-52L, unpriced};
}

// Clause 1 bounds it by the slopes. Clause 3 does too, but for the variables that it leaves out.
long double cost_leeway(const Instance& instance, std::span<const Number> x, const Leeway& leeway) {
  if (leeway.slack == 0) return 0;
  const Problem& problem = instance.doubles();
  long double by_slopes = 0;
  long double left_out = 0;
  long double costs = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double value = x[i].nearest();
    const long double slope = steepest_near(problem, i, value, leeway.reach(value)).value;
    by_slopes += slope * leeway.reach(value);
    left_out += slope * (rounding_share * std::fabs(value) + leeway.unpriced);
    costs += rough_cost_size(problem.costs[i], value);
  }
  if (!(by_slopes + costs < unknown)) return by_slopes;
  return std::min(by_slopes,
                  std::sqrt(leeway.tolerance) * std::max(1.0L, costs + by_slopes) + left_out);
}

// Both points y are feasible, and each is optimal for slopes that are off by their allowances. By
// convexity neither costs more than the other by more than those allowances times the distances.
Outcome agreement(const Instance& instance, Compared first, Compared second, std::string_view other,
                  const Number& allowance) {
  const std::vector<Number> x = as_judged(instance, std::move(first.x));
  const std::vector<Number> y = as_judged(instance, std::move(second.x));
  if (x == y) return Outcome::pass();
  long double bound =
      cost_leeway(instance, x, first.leeway) + cost_leeway(instance, y, second.leeway);
  for (std::size_t i = 0; i < x.size(); ++i) {
    const long double distance = std::fabs((x[i] - y[i]).nearest()) +
                                 first.leeway.reach(x[i].nearest()) +
                                 second.leeway.reach(y[i].nearest());
    for (const auto& [at, leeway] : {std::tie(x[i], first.leeway), std::tie(y[i], second.leeway)}) {
      if (distance == 0 || leeway.tolerance == 0) continue;
      const RoughSlope slope =
          steepest_near(instance.doubles(), i, at.nearest(), leeway.reach(at.nearest()));
      bound += distance * (leeway.tolerance * (slope.value + leeway.added_slope) +
                           rounding_share * (slope.size + leeway.added_slope));
    }
  }
  const auto allowed = static_cast<double>(2 * bound);
  const bool is_exact = first.leeway.tolerance == 0 && second.leeway.tolerance == 0 && bound == 0;
  if (!std::isnormal(allowed) && !is_exact) return Outcome::not_applicable();

  const Truth holds = objectives_agree(instance.exact(), x, y, allowance + allowed);
  if (holds == Truth::unknown) return Outcome::not_applicable();
  if (holds == Truth::yes) return Outcome::pass();
  return Outcome::fail(
      fmt::format("the objective is {}, but {} gives {}; the tolerance explains a gap of {:.3g}",
                  objective_at(instance.exact(), x).text, other,
                  objective_at(instance.exact(), y).text, allowed));
}

Outcome agreement(const Instance& instance, const std::vector<Number>& x,
                  const std::vector<Number>& y, const Tolerance& tolerance,
                  std::string_view other) {
  if (x == y) return Outcome::pass();
  return agreement(instance, {x, leeway_of(instance, x, tolerance)},
                   {y, leeway_of(instance, y, tolerance)}, other);
}

Outcome agreement_with_optimum(const Instance& instance, const std::vector<double>& x,
                               const Tolerance& tolerance, const std::vector<Number>& optimum,
                               std::string_view other) {
  const std::vector<Number> point = exact_point(x);
  const Leeway leeway = leeway_of(instance, point, tolerance);
  if (const auto fault = first_far_variable(instance.doubles(), x, leeway, optimum))
    return Outcome::fail(*fault);
  return agreement(instance, {point, leeway}, {optimum}, other);
}

}  // namespace ladder::detail::checks
