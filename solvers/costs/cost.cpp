#include "solvers/costs/cost.hpp"

#include <algorithm>
#include <cmath>
#include <cstdint>

#include "solvers/costs/types.hpp"

namespace ladder::detail {
namespace {

Level slope_on(const Cost& cost, double x, SlopeSide side) {
  return std::visit([&](const auto& w) { return cost_types::slope(w, x, side); }, cost);
}

}  // namespace

double cost_value(const Cost& cost, double x) {
  return std::visit([&](const auto& w) { return cost_types::value(w, x); }, cost);
}

Level right_slope(const Cost& cost, double x) { return slope_on(cost, x, SlopeSide::right); }

Level left_slope(const Cost& cost, double x) { return slope_on(cost, x, SlopeSide::left); }

Level step_slope(const Cost& cost, double x, double step) {
  const Level slope =
      std::visit([&](const auto& w) { return cost_types::step_slope(w, x, step); }, cost);
  // The least finite level must take a step off a barrier, and no step that only saturates.
  return !slope.is_plain() && slope.previous().is_infinite() ? slope.next() : slope;
}

bool is_smooth_on(const Cost& cost, double lower, double upper) {
  return std::visit([&](const auto& w) { return cost_types::is_smooth_on(w, lower, upper); }, cost);
}

double amount_at(const Cost& cost, Level level, double least, double most) {
  if (least == most || level == infinity) return most;
  if (level == -infinity) return least;
  const double amount =
      std::visit([&](const auto& w) { return cost_types::amount(w, level, least, most); }, cost);
  return std::clamp(amount, least, most);
}

double whole_amount_at(const Cost& cost, Level level, double least, double most) {
  if (most - least == 1) return step_slope(cost, least) <= level ? most : least;
  // `reached` is affordable and `beyond` is not. The real amount is nearly always within a unit,
  // so the probes widen from there before they bisect.
  auto reached = static_cast<std::int64_t>(least);
  auto beyond = static_cast<std::int64_t>(most) + 1;
  auto probe = static_cast<std::int64_t>(std::round(amount_at(cost, level, least, most)));
  probe = std::max(probe, reached + 1);
  for (std::int64_t stride = 1; beyond - reached > 1;) {
    if (probe <= reached || probe >= beyond) probe = reached + (beyond - reached) / 2;
    if (step_slope(cost, static_cast<double>(probe - 1)) <= level) {
      reached = probe;
      probe += stride;
    } else {
      beyond = probe;
      probe -= stride;
    }
    stride = std::min(2 * stride, beyond - reached);
  }
  return static_cast<double>(reached);
}

}  // namespace ladder::detail
