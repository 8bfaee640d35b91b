// The lower bounds are proved, not guessed. Take a feasible point, and a radius r such that no move
// between two variables both has room for r and still pays after r. The nearest optimum differs
// from that point by a sum of such moves, each of which pays to its end. So each is at most r, and
// no variable is further from the point than r times the number of others.
#include "oracles/algorithms/shared/to_core.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/facts.hpp"
#include "oracles/algorithms/shared/read_costs.hpp"
#include "oracles/numbers/scalar.hpp"
#include "oracles/verifier/endless.hpp"

namespace ladder::detail::oracle {
namespace {

constexpr int most_radius_bits = 1 << 16;

/// With a fixed total, and every bound written out as it acts. The last prefix is the total. The
/// limit of 2^53 is on the given variables only.
ExactProblem with_fixed_total(const ExactProblem& given) {
  const std::size_t n = given.size();
  const Number largest = given.integer ? largest_integer : infinity;
  ExactProblem fixed{.costs = given.costs, .integer = given.integer};
  for (std::size_t e = 0; e < n; ++e) {
    const ExactTotalRange sum =
        e + 1 < n ? ExactTotalRange{given.prefix_min_at(e), given.prefix_max_at(e)}
                  : last_sum_range(given);
    fixed.lower.push_back(inward_min(given, std::max(given.lower_at(e), -largest)));
    fixed.upper.push_back(inward_max(given, std::min(given.upper_at(e), largest)));
    fixed.prefix_min.push_back(inward_min(given, sum.low));
    fixed.prefix_max.push_back(inward_max(given, sum.high));
  }
  if (!given.total_range) {
    fixed.total = given.total;
    return fixed;
  }
  fixed.costs.emplace_back();
  fixed.lower.push_back(-fixed.prefix_max.back());
  fixed.upper.push_back(-fixed.prefix_min.back());
  fixed.prefix_min.emplace_back();
  fixed.prefix_max.emplace_back();
  return fixed;
}

/// A feasible point in which each variable in turn is as near 0 as it can be; nothing if none.
std::optional<std::vector<Number>> modest_point(const ExactProblem& fixed) {
  const std::size_t n = fixed.size();
  std::vector<ExactTotalRange> sums(n);  // those from which the total can be reached
  ExactTotalRange sum;
  for (std::size_t e = n; e-- > 0;) {
    sums[e] = {std::max(sum.low, fixed.prefix_min[e]), std::min(sum.high, fixed.prefix_max[e])};
    if (sums[e].low > sums[e].high || fixed.lower[e] > fixed.upper[e]) return std::nullopt;
    sum = {sums[e].low - fixed.upper[e], sums[e].high - fixed.lower[e]};
  }
  if (sum.low > 0 || sum.high < 0) return std::nullopt;
  std::vector<Number> point;
  Number before;
  for (std::size_t e = 0; e < n; ++e) {
    point.push_back(std::clamp(Number(), std::max(fixed.lower[e], sums[e].low - before),
                               std::min(fixed.upper[e], sums[e].high - before)));
    before = before + point.back();
  }
  return point;
}

/// Whether no move from `point` both has room for `radius` and pays after it. Throws Error if the
/// costs are not rational.
bool is_wide_enough(const ExactProblem& fixed, const std::vector<Number>& point,
                    const Number& radius) {
  Amounts start;
  Amounts width;
  for (std::size_t e = 0; e < point.size(); ++e) {
    start.push_back(to_rational(std::max(fixed.lower[e], point[e] - radius)));
    width.push_back(to_rational(std::min(fixed.upper[e], point[e] + radius)) - start.back());
  }
  const Costs costs = read_costs(fixed, start, width);
  if (!costs.obstacle.empty()) throw Error(ErrorCode::not_applicable, costs.obstacle);

  Level best_gain = Level::lowest();
  Level best_price = Level::highest();
  Number sum;
  for (std::size_t e = 0; e < point.size(); ++e) {
    const Variable& variable = costs.variables[e];
    Level gain = Level::lowest();
    Level price = Level::highest();
    if (point[e] - radius >= fixed.lower[e]) {
      gain =
          fixed.integer ? variable.unit_difference(Rational()) : variable.right_slope(Rational());
    }
    if (point[e] + radius <= fixed.upper[e]) {
      price =
          fixed.integer ? variable.unit_difference(width[e] - 1) : Level(variable.arcs.back().last);
    }
    if (price.compare(best_gain) < 0 || best_price.compare(gain) < 0) return false;
    if (gain.compare(best_gain) > 0) best_gain = gain;
    if (price.compare(best_price) < 0) best_price = price;
    sum = sum + point[e];
    if (sum - radius < fixed.prefix_min[e]) best_gain = Level::lowest();
    if (sum + radius > fixed.prefix_max[e]) best_price = Level::highest();
  }
  return true;
}

/// The exponent of the least bound that is not 0, so that a tie is settled at the problem's scale.
int least_exponent(const ExactProblem& fixed) {
  double least = infinity;
  for (const auto* bounds : {&fixed.lower, &fixed.upper, &fixed.prefix_min, &fixed.prefix_max}) {
    for (const Number& bound : *bounds) {
      if (bound.nearest() != 0) least = std::min(least, std::abs(bound.nearest()));
    }
  }
  return fixed.integer || least >= 1 ? 0 : std::ilogb(least);
}

/// The least power of two that is wide enough.
Number proved_radius(const ExactProblem& fixed, const std::vector<Number>& point) {
  const auto radius = [](int exponent) { return to_number(raised(2, exponent)); };
  int passes = least_exponent(fixed);
  int fails = passes - 1;
  for (int step = 1; !is_wide_enough(fixed, point, radius(passes)); step *= 2) {
    if (passes > most_radius_bits) {
      throw Error(
          ErrorCode::limit,
          fmt::format("the optimum is past 2^{}, the limit of exact solving", most_radius_bits));
    }
    fails = std::exchange(passes, passes + step);
  }
  while (fails + 1 < passes) {
    const int middle = fails + (passes - fails) / 2;
    (is_wide_enough(fixed, point, radius(middle)) ? passes : fails) = middle;
  }
  return radius(passes);
}

/// The most that the last variable can be, by the bounds on one side; on the other, the least.
Number implied_last(const ExactProblem& fixed, bool most) {
  Number sum;
  for (std::size_t e = 0; e + 1 < fixed.size(); ++e) {
    sum = most ? std::max(sum + fixed.lower[e], fixed.prefix_min[e])
               : std::min(sum + fixed.upper[e], fixed.prefix_max[e]);
  }
  return fixed.total - sum;
}

void confine(ExactProblem& fixed, const std::vector<Number>& point, bool ranged) {
  if (ranged) {
    fixed.lower.back() = implied_last(fixed, false);
    fixed.upper.back() = implied_last(fixed, true);
  }
  if (!fixed.integer && !has_free_variable(fixed)) return;
  const Number reach = proved_radius(fixed, point) * static_cast<double>(point.size() - 1);
  for (std::size_t e = 0; e < point.size(); ++e) {
    fixed.lower[e] = std::max(fixed.lower[e], point[e] - reach);
  }
  const Number most = std::min(fixed.upper.back(), point.back() + reach);
  if (fixed.integer && std::max(most, -fixed.lower.back()) > largest_integer) {
    throw Error(
        ErrorCode::limit,
        "the total of the integers can pass 2^53, the limit of exact solving; narrow its range");
  }
}

}  // namespace

CoreForm to_core(const ExactProblem& given) {
  CoreForm core{.problem = with_fixed_total(given)};
  const std::optional<std::vector<Number>> point = modest_point(core.problem);
  if (!point) return {Status::infeasible};
  if (find_endless_move(given)) return {Status::unbounded};
  try {
    confine(core.problem, *point, given.total_range.has_value());
  } catch (const Error& error) {
    core.refusal = error;
  }
  return core;
}

}  // namespace ladder::detail::oracle
