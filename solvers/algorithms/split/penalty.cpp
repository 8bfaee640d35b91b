#include "solvers/algorithms/split/penalty.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/algorithms/split/misses.hpp"
#include "solvers/costs/cost.hpp"

namespace ladder::detail {
namespace {

/// The part of x over which a cost keeps about the slope that it has there.
double even_stretch(const Cost& cost, double x) {
  const auto* growth = std::get_if<Exp>(&cost);
  const bool grows = growth != nullptr && growth->a != 0;
  return std::min(std::abs(x), grows ? 1 / std::abs(growth->k) : base_of(cost, x));
}

}  // namespace

Level steepest_move(const Problem& problem, const Bounds& bounds, const double* x,
                    std::size_t begin, std::size_t end) {
  Level steepest;
  for (std::size_t i = begin; i < end; ++i) {
    const Cost& cost = problem.costs[i];
    if (x[i] > bounds.lower[i]) steepest = std::max(steepest, left_slope(cost, x[i]));
    if (x[i] < bounds.upper[i]) steepest = std::max(steepest, -right_slope(cost, x[i]));
  }
  return steepest;
}

bool has_penalty_price(const Problem& problem, const Bounds& bounds, std::span<const double> x,
                       const Stakes& stakes) {
  if (stakes.steepest == 0 || stakes.count == 0) return false;
  if (stakes.steepest.is_infinite()) return true;
  double count_left = 0x1p-20 * stakes.count;
  double amount_left = 0x1p-20 * stakes.amount;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (x[i] == 0 || bounds.lower[i] == bounds.upper[i]) continue;
    const double stretch = even_stretch(problem.costs[i], x[i]);
    // A little toward 0, since a cost such as x^2 - 2 t x has no slope at its optimum.
    double at = x[i] - std::copysign(0x1p-10 * stretch, x[i]);
    // A steep piece may begin just short of a bound, and then costs little.
    if (!std::holds_alternative<Piecewise>(problem.costs[i])) {
      at = std::clamp(at, bounds.lower[i], bounds.upper[i]);
    }
    const Level slope = (at < bounds.upper[i] ? right_slope : left_slope)(problem.costs[i], at);
    const double part = stretch / std::abs(x[i]);
    const double share = part * std::min(std::abs((slope / stakes.steepest).value()), 1.0);
    count_left -= share;
    amount_left -= share * std::abs(x[i]);
    if (count_left <= 0 && amount_left <= 0) return false;
  }
  return true;
}

bool has_penalty_price(const Problem& problem, const Bounds& bounds, std::span<const double> x) {
  Stakes stakes{steepest_move(problem, bounds, x.data(), 0, x.size())};
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (x[i] == 0 || bounds.lower[i] == bounds.upper[i]) continue;
    ++stakes.count;
    stakes.amount += std::abs(x[i]);
  }
  return has_penalty_price(problem, bounds, x, stakes);
}

}  // namespace ladder::detail
