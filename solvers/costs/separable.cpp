#include "solvers/costs/separable.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <span>
#include <variant>

#include "solvers/constraints/bounds.hpp"
#include "solvers/costs/cost.hpp"
#include "solvers/costs/types.hpp"
#include "solvers/numerics/arrays.hpp"
#include "solvers/numerics/read_ahead.hpp"
#include "solvers/numerics/sum.hpp"

namespace ladder::detail {
namespace {

[[gnu::always_inline]] inline Curve curve_of(const Cost& cost) {
  return visit_inline([](const auto& w) { return cost_types::curve(w); }, cost);
}

class Weigher {
 public:
  explicit Weigher(const Curve& first) : exponent_(first.p == infinity ? 1 : 1 / (1 - first.p)) {
    if (std::abs(std::log2(first.a) * exponent_) > 400) unit_ = first.a;
  }

  double operator()(const Curve& curve) const {
    if (exponent_ == -1) return unit_ / curve.a;
    if (exponent_ == 1) return curve.a / unit_;
    return raised(curve.a);
  }

 private:
  // Out of line, so that the two common cases are small enough to join the caller's loop.
  [[nodiscard, gnu::noinline]] double raised(double a) const {
    return (Level(a) / unit_).pow(exponent_).value();
  }

  double exponent_;
  double unit_ = 1;
};

// Sums of such weights, and their reciprocals, stay normal doubles.
bool is_usable_weight(double weight) { return weight >= 0x1p-960 && weight <= 0x1p960; }

// How far apart two ratios can be that were equal before their parts were rounded.
double ratio_doubt(double ratio) { return 8 * roundoff * std::abs(ratio); }

// The first variable whose slope at its lower bound is not the first variable's. If there is none,
// shifting out the lower bounds leaves a d-separable problem on x >= 0. Only quadratics can make up
// for differing linear terms. Otherwise those are left out, since they could drown the rest.
std::size_t first_uneven_start(const Problem& problem, const Weigher& weigh, bool whole_slopes) {
  const Curve first = curve_of(problem.costs[0]);
  const auto start = [&](std::size_t e) -> Level {
    if (whole_slopes) return right_slope(problem.costs[e], problem.lower_at(e));
    const Curve curve = curve_of(problem.costs[e]);
    return Level(problem.lower_at(e) + curve.shift) / weigh(curve);
  };
  const Level common = start(0);
  for (std::size_t e = 1; e < problem.size(); ++e) {
    const Curve curve = curve_of(problem.costs[e]);
    // Such a cost has no weight. It is an obstacle of its own, which the caller has yet to reach.
    if (!curve.is_strictly_convex() || curve.p != first.p) break;
    if (start(e) != common || (!whole_slopes && curve.b != first.b)) return e;
  }
  return problem.size();
}

// The least x / d of any variable when the lower bounds are ignored: the string's flattest slope.
Level flattest_slope(const Problem& problem, const Weigher& weigh) {
  const std::size_t n = problem.size();
  const bool ceilings = problem.has_prefix_max();
  Level flattest = infinity;
  Sum run;
  for (std::size_t count = 1; count < n; ++count) {
    const std::size_t e = ceilings ? count - 1 : n - count;
    run += weigh(curve_of(problem.costs[e]));
    const double most =
        ceilings ? problem.prefix_max_at(e) : problem.total - problem.prefix_min_at(e - 1);
    flattest = std::min(flattest, Level(most) / run.value());
  }
  run += weigh(curve_of(problem.costs[ceilings ? n - 1 : 0]));
  return std::min(flattest, Level(problem.total) / run.value());
}

// The first variable whose lower bound lies above that slope.
std::size_t first_binding_lower(const Problem& problem, const Weigher& weigh) {
  const Level flattest = flattest_slope(problem, weigh);
  for (std::size_t e = 0; e < problem.size(); ++e) {
    const double least = (flattest * weigh(curve_of(problem.costs[e]))).value();
    if (problem.lower_at(e) - ratio_doubt(problem.lower_at(e)) > least) return e;
  }
  return problem.size();
}

bool has_zero_lower_bounds(const Problem& problem) {
  return std::ranges::all_of(problem.lower, [](double lower) { return lower == 0; });
}

// Whether the lists have their lengths, and the total can be met under bounds from one side.
bool has_plain_outline(const Problem& problem) {
  const std::size_t n = problem.size();
  const auto fits = [n](const std::vector<double>& list, std::size_t shortest) {
    return list.empty() || (list.size() >= shortest && list.size() <= n);
  };
  const double total = problem.total;
  return total >= 0 && total <= largest_forced && problem.upper_at(0) == infinity &&
         !problem.two_sided() && total <= problem.prefix_max_at(n - 1) && fits(problem.upper, n) &&
         fits(problem.lower, n) && fits(problem.prefix_min, n - 1) &&
         fits(problem.prefix_max, n - 1);
}

// Whether the bounds of the variables [begin, end) describe x >= 0, and can be met.
bool has_plain_bounds(const Problem& problem, std::size_t begin, std::size_t end) {
  const auto holds = [=](const std::vector<double>& list, double least, double most) {
    return list.size() <= begin ||
           all_within(slice(list, begin, std::min(end, list.size())), least, most);
  };
  return holds(problem.upper, infinity, infinity) && holds(problem.lower, 0, 0) &&
         holds(problem.prefix_min, -infinity, problem.total) &&
         holds(problem.prefix_max, 0, infinity);
}

// Writes the weights of the leading costs that have this type and are plain, and counts them. With
// the type known, most of the tests on a curve fold away.
template <class Type>
std::size_t weigh_plain_run(std::span<const Cost> costs, std::span<double> weights,
                            const Curve first, const Weigher weigh) {
  std::size_t e = 0;
  for (; e < weights.size() && std::holds_alternative<Type>(costs[e]); ++e) {
    read_ahead_of(&costs[e]);
    const Curve curve = cost_types::curve(std::get<Type>(costs[e]));
    if (!curve.is_strictly_convex() || curve.p != first.p || !curve.is_aligned_with(first)) break;
    const double weight = weigh(curve);
    if (!is_usable_weight(weight)) break;
    weights[e] = weight;
  }
  return e;
}

}  // namespace

Obstacle find_obstacle(const Problem& problem) {
  using Kind = Obstacle::Kind;
  const std::size_t n = problem.size();
  const Curve first = curve_of(problem.costs[0]);
  const Weigher weigh(first);
  bool aligned = true;
  for (std::size_t e = 0; e < n; ++e) {
    if (problem.upper_at(e) != infinity) return {Kind::upper_bound, e};
    const Curve curve = curve_of(problem.costs[e]);
    if (!curve.is_strictly_convex()) return {Kind::cost_type, e};
    if (curve.p != first.p) return {Kind::family, e};
    if (!is_usable_weight(weigh(curve))) return {Kind::weight, e};
    if (aligned && !curve.is_aligned_with(first)) {
      aligned = false;
      const std::size_t uneven = first_uneven_start(problem, weigh, first.p == 2);
      if (uneven < n) return {Kind::offset, uneven};
    }
  }
  if (!aligned || has_zero_lower_bounds(problem) ||
      first_uneven_start(problem, weigh, false) == n) {
    return {};
  }
  const std::size_t binding = first_binding_lower(problem, weigh);
  return binding < n ? Obstacle{Kind::lower_bound, binding} : Obstacle{};
}

std::string separable_refusal(const Problem& problem) {
  require_variables(problem);
  const Obstacle obstacle = find_obstacle(problem);
  if (obstacle.kind == Obstacle::Kind::none) return {};
  const std::string variable = "variable " + std::to_string(obstacle.variable + 1);
  const std::string cost = "needs d-separable costs, and the " +
                           std::string(type_name(problem.costs[obstacle.variable])) + " cost of " +
                           variable;
  switch (obstacle.kind) {
    case Obstacle::Kind::cost_type:
      return cost + " is not a strictly convex quadratic, power, log or hypot";
    case Obstacle::Kind::family:
      return cost + " differs in type or exponent from that of variable 1";
    case Obstacle::Kind::offset:
      return cost + " differs from that of variable 1 in its linear term or shift";
    case Obstacle::Kind::weight:
      return "cannot hold the weights of variable 1 and " + variable + " together in doubles";
    case Obstacle::Kind::upper_bound:
      return "allows no upper bounds, and " + variable + " has one";
    case Obstacle::Kind::lower_bound:
      return "allows no lower bound that could bind, and " + variable + " has one";
    case Obstacle::Kind::none:
      break;
  }
  return {};
}

Origin load_weights(const Problem& problem, std::vector<double>& weights) {
  reserve_large(weights, problem.size());
  weights.resize(problem.size());
  const Curve first = curve_of(problem.costs[0]);
  const Weigher weigh(first);
  Origin origin = Origin::zero;
  for (std::size_t e = 0; e < weights.size(); ++e) {
    const Curve curve = curve_of(problem.costs[e]);
    weights[e] = weigh(curve);
    if (!curve.is_aligned_with(first)) origin = Origin::lower_bound;
  }
  return origin;
}

bool may_be_plain(const Problem& problem) {
  if (problem.size() == 0 || problem.integer || problem.total_range) return false;
  const Curve first = curve_of(problem.costs[0]);
  // The last cost is a sample that turns most other problems away before any long pass.
  const Curve last = curve_of(problem.costs.back());
  return first.is_strictly_convex() && std::isfinite(first.b) && last.is_strictly_convex() &&
         last.p == first.p && last.is_aligned_with(first) && has_plain_outline(problem);
}

bool append_plain_weights(const Problem& problem, std::vector<double>& weights) {
  const std::size_t end = std::min(weights.size() + plain_batch, problem.size());
  std::size_t e = weights.size();
  if (!has_plain_bounds(problem, e, end)) return false;
  const Curve first = curve_of(problem.costs[0]);
  const Weigher weigh(first);
  weights.resize(end);
  while (e < end) {
    const auto weigh_run = [&]<class Type>(const Type& /*w*/) {
      return weigh_plain_run<Type>(slice(problem.costs, e, end), slice(weights, e, end), first,
                                   weigh);
    };
    const std::size_t count = visit_inline(weigh_run, problem.costs[e]);
    if (count == 0) return false;
    e += count;
  }
  return true;
}

bool has_morton_form(const Problem& problem) {
  const auto is_plain_power = [](const Cost& cost) {
    const Curve curve = curve_of(cost);
    return curve.p > 1 && curve.p < infinity && curve.is_aligned_with({});
  };
  return std::ranges::all_of(problem.costs, is_plain_power) && has_zero_lower_bounds(problem) &&
         find_obstacle(problem).kind == Obstacle::Kind::none;
}

}  // namespace ladder::detail
