#include "solvers/algorithms/shared/pinned_sums.hpp"

#include <algorithm>
#include <cmath>

#include "model/interruption.hpp"
#include "solvers/costs/cost.hpp"

namespace ladder::detail {
namespace {

double rounded_down(const Sum& sum) {
  return sum.remainder() < 0 ? std::nextafter(sum.value(), -infinity) : sum.value();
}

double rounded_up(const Sum& sum) { return -rounded_down(-sum); }

}  // namespace

PinnedSums::PinnedSums(const OneSided& problem, std::vector<double>& x)
    : problem_(problem),
      x_(x),
      amounts_(problem.integer ? 0 : problem.size()),
      low_(amounts_.size()),
      high_(problem.size()) {
  x_.resize(problem.size());
}

// A pin at a loose floor makes the variables beside it large, and their rounding errors outlive
// them. So a real answer much smaller than its pins only shows how far the floors can be raised.
void PinnedSums::run(const std::function<void()>& solve) {
  const double error_per_pin = 0x1p-48 * static_cast<double>(problem_.size());
  const double total = problem_.demand(0, problem_.size()).value();
  for (double depth = infinity;;) {
    place_pins(depth);
    solve();
    double largest_pin = 0;
    for (const Pin& pin : pins_) largest_pin = std::max(largest_pin, std::abs(pin.sum.value()));
    const double scale = std::max(scale_of(x_), std::abs(total));
    if (problem_.integer || largest_pin <= 32 * scale) return;
    depth = 4 * scale + error_per_pin * largest_pin;
  }
}

// Tightening: raises each floor to -depth, and until the variables between two pins can join them.
void PinnedSums::place_pins(double depth) {
  const std::size_t n = problem_.size();
  pins_.assign(1, {0, problem_.floors.front()});
  for (std::size_t count = 1; count < n; ++count) {
    if (!problem_.has_floor(count)) continue;
    const Sum least = pins_.back().sum + sum_of(slice(problem_.lower, pins_.back().count, count));
    pins_.push_back({count, std::max<Sum>(least, std::max(problem_.floors[count], -depth))});
  }
  pins_.push_back({n, problem_.floors.back()});
  for (std::size_t i = pins_.size() - 2; i > 0; --i) {
    const Pin& next = pins_[i + 1];
    const Sum most = sum_of(slice(problem_.upper, pins_[i].count, next.count));
    pins_[i].sum = std::max(pins_[i].sum, next.sum - most);
  }
}

bool PinnedSums::is_on_its_floor(std::size_t pin) const {
  return pins_[pin].sum == problem_.floors[pins_[pin].count];
}

Level PinnedSums::fill(std::size_t pin) {
  const std::size_t begin = pins_[pin].count;
  const std::size_t end = pins_[pin + 1].count;
  for (std::size_t e = begin; e < end; ++e) {
    x_[e] = problem_.lower[e];
    high_[e] = problem_.upper[e];
  }
  if (problem_.integer) {
    select_units(pin, pin + 1);
    return {};
  }
  for (std::size_t e = begin; e < end; ++e) amounts_[e] = low_[e] = problem_.lower[e];
  const Level level = solve_single_sum(pin, end, pin + 1, -infinity, infinity);
  if (end - begin > 1) return level;
  const Sum& amount = amounts_[begin];
  return amount > low_[begin] ? left_slope(*problem_.costs[begin], rounded_up(amount)) : -infinity;
}

Level PinnedSums::release(std::size_t first, std::size_t middle, std::size_t last, Level from,
                          Level to) {
  const std::size_t right = pins_[middle].count;
  if (problem_.integer) {
    release_units(first, right, last);
    return {};
  }
  for (std::size_t e = pins_[first].count; e < right; ++e) {
    low_[e] = rounded_down(amounts_[e]);
    high_[e] = amount_at(*problem_.costs[e], to, rounded_up(amounts_[e]), problem_.upper[e]);
  }
  for (std::size_t e = right; e < pins_[last].count; ++e) {
    high_[e] = rounded_up(amounts_[e]);
    low_[e] = amount_at(*problem_.costs[e], from, problem_.lower[e], rounded_down(amounts_[e]));
  }
  return solve_single_sum(first, right, last, from, to);
}

// RAP. The search runs between bounds that were rounded outward, and `held` undoes that. The
// variables from `right` on may only shrink, and the others only grow.
Level PinnedSums::solve_single_sum(std::size_t first, std::size_t right, std::size_t last,
                                   Level from, Level to) {
  const std::size_t begin = pins_[first].count;
  const std::size_t end = pins_[last].count;
  const Sum total = pins_[last].sum - pins_[first].sum;
  Bracket bracket{.costs = slice(problem_.costs, begin, end),
                  .low = slice(low_, begin, end),
                  .high = slice(high_, begin, end),
                  .below = from,
                  .above = to};
  const auto held = [&](std::size_t k, double amount) {
    const Sum& half = amounts_[begin + k];
    return (begin + k < right ? half > amount : half < amount) ? half : amount;
  };
  const auto excess = [&](std::span<const double> amounts) {
    CompensatedSum sum;
    for (std::size_t k = 0; k < amounts.size(); ++k) {
      const Sum amount = held(k, amounts[k]);
      sum.add(amount.value());
      sum.lost += amount.remainder();
    }
    return (Sum::of(sum.rounded, sum.lost) - total).value();
  };
  if (end - begin > 1) search_.narrow(bracket, std::cref(excess), LevelSearch::Goal::any_level);
  // Rounding that crossed a pin that binds would loosen it, and a later release would make that
  // good from variables at another level. So a decided variable stays where it is, if it can.
  const auto rest = [&](std::size_t k) {
    const Sum& amount = amounts_[begin + k];
    // A subnormal may be all that is left of a loose pin, beside an optimum of 0.
    const bool stays = std::isnormal(amount.value()) && open_width(bracket, k) == 0 &&
                       amount >= bracket.low[k] && amount <= bracket.high[k];
    return stays ? amount : Sum(0);
  };
  share_out(
      total, end - begin, [&](std::size_t k) { return held(k, bracket.low[k]); },
      [&](std::size_t k) { return held(k, bracket.high[k]); }, rest,
      [&](std::size_t k, const Sum& amount) {
        amounts_[begin + k] = amount;
        x_[begin + k] = amount.value();
      });
  return end - begin > 1 ? level_of(bracket) : from;
}

// The right keeps every unit that is cheaper than any the left could take, and the left takes none
// that is dearer than all the right gives up. That leaves few to select, and none if the pin binds.
void PinnedSums::release_units(std::size_t first, std::size_t right, std::size_t last) {
  Level cheapest = infinity;
  for (std::size_t e = pins_[first].count; e < right; ++e) {
    if (x_[e] == problem_.upper[e]) continue;
    cheapest = std::min(cheapest, step_slope(*problem_.costs[e], x_[e]));
  }
  const Level kept = cheapest == -infinity ? cheapest : cheapest.previous();
  Level dearest = -infinity;
  bool gives_any = false;
  for (std::size_t e = right; e < pins_[last].count; ++e) {
    high_[e] = x_[e];
    x_[e] = whole_amount_at(*problem_.costs[e], kept, problem_.lower[e], high_[e]);
    if (x_[e] == high_[e]) continue;
    gives_any = true;
    dearest = std::max(dearest, step_slope(*problem_.costs[e], high_[e] - 1));
  }
  if (!gives_any) return;
  for (std::size_t e = pins_[first].count; e < right; ++e) {
    high_[e] = whole_amount_at(*problem_.costs[e], dearest, x_[e], problem_.upper[e]);
  }
  select_units(first, last);
}

// RAP over integers, between x and high_.
void PinnedSums::select_units(std::size_t first, std::size_t last) {
  const std::size_t begin = pins_[first].count;
  const std::size_t end = pins_[last].count;
  allow_interruption(end - begin);
  const Sum units = pins_[last].sum - pins_[first].sum - sum_of(slice(x_, begin, end));
  selection_.take_cheapest(slice(problem_.costs, begin, end), slice(x_, begin, end),
                           slice(high_, begin, end), units);
}

}  // namespace ladder::detail
