#include "properties/checks/small_part.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <numeric>

#include "model/facts.hpp"
#include "oracles/numbers/scalar.hpp"
#include "properties/problems/edit.hpp"
#include "properties/problems/inspect.hpp"
#include "properties/problems/numbers.hpp"
#include "properties/problems/slope.hpp"

namespace ladder::detail::checks {
namespace {

/// A hundred times finer than any tolerance at which the answer is tried beside a large part.
bool is_right_to_rounding(const Problem& problem, const std::vector<double>& x) {
  return check(problem, {Status::optimal, x}, 1e-14).verdict == Verdict::certified;
}

/// Where the optimum is irrational there is no oracle, and the solver's answer stands in.
std::vector<double> optimum_in_doubles(Instance& instance) {
  if (const OracleSolution* exact = instance.exact_answer()) return nearest_doubles(exact->x);
  const std::vector<double>& x = instance.own_reply(Algorithm::split).solution.x;
  return is_right_to_rounding(instance.doubles(), x) ? x : std::vector<double>{};
}

double sum_through(const std::vector<double>& x, std::size_t k) {
  return std::accumulate(x.begin(), x.begin() + static_cast<std::ptrdiff_t>(k) + 1, 0.0);
}

std::vector<double> after_move(std::vector<double> x, std::size_t from, std::size_t to,
                               double amount) {
  x[from] -= amount;
  x[to] += amount;
  return x;
}

Mistake mistake_of(std::string_view field) {
  return field.starts_with("prefix") ? Mistake::broken_sum : Mistake::broken_bound;
}

/// Each takes from a neighbour, so that the total is still met.
void add_broken_bounds(SmallPart& small) {
  const Problem& problem = small.problem;
  const std::vector<double>& x = small.optimum;
  const std::size_t n = x.size();
  const auto pass = [&](std::string_view field, std::size_t i, double room, double side) {
    if (std::isinf(room)) return;
    const double amount = side * (std::ceil(room) + small.units.amount);
    small.wrong.push_back({mistake_of(field), fmt::format("breaks {} {}", field, i + 1),
                           after_move(x, (i + 1) % n, i, amount)});
  };
  for (std::size_t i = 0; i < n && n > 1; ++i) {
    pass("lower", i, x[i] - problem.lower[i], -1);
    pass("upper", i, problem.upper[i] - x[i], 1);
    pass("prefix_min", i, sum_through(x, i) - problem.prefix_min_at(i), -1);
    pass("prefix_max", i, problem.prefix_max_at(i) - sum_through(x, i), 1);
  }
}

/// By how much the sum of x is outside what the total allows.
double excess_of_total(const Problem& problem, const std::vector<double>& x) {
  const double sum = sum_through(x, x.size() - 1);
  return std::max({0.0, sum - problem.total_max(), problem.total_min() - sum});
}

void add_unmet_totals(SmallPart& small) {
  for (std::size_t i = 0; i < small.optimum.size(); ++i) {
    for (const double amount : {-small.units.amount, small.units.amount}) {
      std::vector<double> x = small.optimum;
      x[i] += amount;
      if (x[i] < small.problem.lower[i] || x[i] > small.problem.upper[i]) continue;
      if (excess_of_total(small.problem, x) < small.units.amount / 2) continue;
      small.wrong.push_back({Mistake::unmet_total,
                             fmt::format("misses the total by {} in variable {}", amount, i + 1),
                             std::move(x)});
    }
  }
}

/// Optima of problems that differ in one constraint. No move improves on them, so only the broken
/// constraint can give them away.
void add_misread_optima(SmallPart& small) {
  Problem misread = small.problem;
  const auto add_optimum = [&](Mistake mistake, const std::string& description,
                               const auto& excess) {
    if (!is_valid(misread)) return;
    const std::optional<OracleSolution> best = oracle_answer(to_exact(misread), Algorithm::split);
    if (!best || best->status != Status::optimal) return;
    std::vector<double> x = nearest_doubles(best->x);
    if (std::fabs(excess(x)) < small.units.amount / 2) return;
    small.wrong.push_back({mistake, description, std::move(x)});
  };
  const std::size_t n = misread.size();
  for (const double shift : {-small.units.amount, small.units.amount}) {
    shift_sums(misread, n, shift);
    add_optimum(Mistake::unmet_total, fmt::format("is optimal if the total moves by {}", shift),
                [&](const std::vector<double>& x) { return excess_of_total(small.problem, x); });
    misread = small.problem;
  }
  const auto loosen = [&](std::string_view field, std::vector<double>& bounds, double side,
                          const auto& value_of) {
    for (std::size_t i = 0; i < bounds.size() && n > 1; ++i) {
      const double bound = bounds[i];
      if (std::fabs(value_of(small.optimum, i) - bound) > 1e-9) continue;
      bounds[i] += side * small.units.amount;
      add_optimum(mistake_of(field),
                  fmt::format("is optimal if {} {} is {}", field, i + 1, bounds[i]),
                  [&](const std::vector<double>& x) {
                    return std::max(0.0, side * (value_of(x, i) - bound));
                  });
      bounds[i] = bound;
    }
  };
  const auto variable = [](const std::vector<double>& x, std::size_t i) { return x[i]; };
  loosen("lower", misread.lower, -1, variable);
  loosen("upper", misread.upper, 1, variable);
  loosen("prefix_min", misread.prefix_min, -1, sum_through);
  loosen("prefix_max", misread.prefix_max, 1, sum_through);
}

double room_to_move(const SmallPart& small, std::size_t from, std::size_t to) {
  const Problem& problem = small.problem;
  const std::vector<double>& x = small.optimum;
  double room = std::min(x[from] - problem.lower[from], problem.upper[to] - x[to]);
  for (std::size_t k = std::min(from, to); k < std::max(from, to); ++k) {
    const double sum = sum_through(x, k);
    room = std::min(room, from < to ? sum - problem.prefix_min[k] : problem.prefix_max[k] - sum);
  }
  return problem.integer ? std::floor(room) : room;
}

/// Going half of the way back, or one step for integers, saves a sixteenth of the steepest slope
/// all along.
void add_dearer_plans(SmallPart& small) {
  const std::vector<double>& x = small.optimum;
  for (std::size_t from = 0; from < x.size(); ++from) {
    for (std::size_t to = 0; to < x.size(); ++to) {
      const double amount = std::min(room_to_move(small, from, to), small.units.amount);
      if (from == to || amount < small.units.amount / 2) continue;
      const double rest = small.problem.integer ? amount - 1 : amount / 2;
      const long double saving = rough_slope(small.problem.costs[to], x[to] + rest).value -
                                 rough_slope(small.problem.costs[from], x[from] - rest).value;
      if (!(saving >= small.units.slope / 16)) continue;
      small.wrong.push_back(
          {Mistake::dearer_plan,
           fmt::format("moves {} from variable {} to variable {}", amount, from + 1, to + 1),
           after_move(x, from, to, amount)});
    }
  }
}

/// The same for a move that changes the total, within its range.
void add_dearer_totals(SmallPart& small) {
  const Problem& problem = small.problem;
  const std::vector<double>& x = small.optimum;
  for (std::size_t i = 0; i < x.size(); ++i) {
    for (const double side : {-1.0, 1.0}) {
      double room = side * ((side > 0 ? problem.upper[i] : problem.lower[i]) - x[i]);
      for (std::size_t k = i; k < x.size(); ++k) {
        const TotalRange sum = k + 1 < x.size()
                                   ? TotalRange{problem.prefix_min[k], problem.prefix_max[k]}
                                   : last_sum_range(problem);
        room = std::min(room, side * ((side > 0 ? sum.high : sum.low) - sum_through(x, k)));
      }
      const double amount = std::min(problem.integer ? std::floor(room) : room, small.units.amount);
      const double rest = problem.integer ? amount - 1 : amount / 2;
      if (amount < small.units.amount / 2 ||
          !(side * rough_slope(problem.costs[i], x[i] + side * rest).value >=
            small.units.slope / 16))
        continue;
      std::vector<double> moved = x;
      moved[i] += side * amount;
      small.wrong.push_back({Mistake::dearer_plan,
                             fmt::format("adds {} to variable {}", side * amount, i + 1),
                             std::move(moved)});
    }
  }
}

/// A price at which the optimum gains nothing by trading with a variable of its own size.
std::optional<double> balancing_price(const SmallPart& small, const Joint& wanted) {
  Joint joint{.part = LargePart::slack, .before = wanted.before, .factor = 1, .units = small.units};
  for (std::size_t i = 0; i < small.optimum.size(); ++i) {
    const double at = small.optimum[i] + (small.problem.integer ? 0.5 : 0);
    joint.price = static_cast<double>(rough_slope(small.problem.costs[i], at).value);
    if (!std::isfinite(joint.price)) continue;
    const Joined joined = join(small.problem, joint);
    if (is_right_to_rounding(joined.problem, joined.point(small.optimum))) return joint.price;
  }
  return std::nullopt;
}

}  // namespace

std::optional<SmallPart> as_small_part(Instance& instance) {
  if (instance.size() > 8 || !instance.is_double()) return std::nullopt;
  const Magnitudes sizes = magnitudes_of(instance.doubles());
  if (sizes.least < 0x1p-4 || sizes.greatest > 0x1p10 || !instance.feasible()) return std::nullopt;
  SmallPart small{instance.doubles(), optimum_in_doubles(instance)};
  Magnitudes bounds;
  for_each_bound(small.problem, [&](double bound) { bounds.add(bound); });
  // With nothing but zeros there is no scale, and no amount is plainly wrong.
  if (small.optimum.empty() || bounds.greatest == 0) return std::nullopt;
  small.units.amount = std::ceil(bounds.least);
  for (std::size_t i = 0; i < instance.size(); ++i) {
    const long double slope = rough_slope(small.problem.costs[i], small.optimum[i]).size;
    if (!(slope < 0x1p20)) return std::nullopt;
    small.units.amount = std::max(small.units.amount, std::ceil(std::fabs(small.optimum[i])));
    small.units.slope = std::max(small.units.slope, std::ceil(static_cast<double>(slope)));
  }
  if (const OracleSolution* exact = instance.exact_answer()) small.exact_optimum = exact->x;
  return small;
}

void add_wrong_answers(SmallPart& small) {
  add_broken_bounds(small);
  add_unmet_totals(small);
  add_misread_optima(small);
  add_dearer_plans(small);
  if (small.problem.total_range) add_dearer_totals(small);
}

std::optional<Beside> beside(const SmallPart& small, Joint joint) {
  joint.units = small.units;
  joint.before = joint.before || small.problem.total_range;
  if (trades(joint.part) && !joint.pinned) {
    const std::optional<double> price = balancing_price(small, joint);
    joint.price = price.value_or(0);
    // Under a range no total holds the part, so its own tolerance could make up any later sum.
    joint.pinned = !price || (joint.part != LargePart::tie && small.problem.total_range);
  }
  Joined joined = join(small.problem, joint);
  while (!joined.exact) {
    joint.factor /= 10;
    if (joint.factor < least_factor) return std::nullopt;
    joined = join(small.problem, joint);
  }
  Beside result{joint, joined.problem, joined.point(small.optimum)};
  for (const WrongAnswer& wrong : small.wrong) {
    result.wrong.push_back({wrong.mistake, wrong.description, joined.point(wrong.x)});
  }
  if (!small.exact_optimum.empty()) {
    result.feasible.assign(joined.large_x.begin(), joined.large_x.end());
    result.feasible.insert(joint.before ? result.feasible.end() : result.feasible.begin(),
                           small.exact_optimum.begin(), small.exact_optimum.end());
  }
  return result;
}

}  // namespace ladder::detail::checks
