// Costs that are exactly convex on their variable's range, with slopes of the variable's unit.
#include "properties/generators/costs.hpp"

#include <algorithm>
#include <cmath>

#include "ladder/number.hpp"
#include "model/overloaded.hpp"
#include "oracles/problems/pieces.hpp"
#include "properties/problems/numbers.hpp"

namespace ladder::detail {
namespace {

class CostDraw {
 public:
  CostDraw(Dice& dice, const Recipe& recipe, const Skeleton& skeleton)
      : dice_(dice),
        recipe_(recipe),
        skeleton_(skeleton),
        separable_(recipe.family == Curvature::d_separable),
        may_be_flat_(recipe.family == Curvature::any && !recipe.assumed.strictly_convex),
        alike_(separable_ || recipe.assumed.uniform_curvature),
        flat_(may_be_flat_ ? dice.one_of({0, 15, 50}) : 0),
        with_linear_(dice.one_of({0, 50, 100, 100})),
        copied_(recipe.near_ties ? 60 : dice.one_of({0, 0, 30, 80})),
        units_(recipe.units) {
    if (recipe.large_linear) linear_offset_ = std::ldexp(signed_slope(), dice.between(20, 60));
    if (recipe.common_price) linear_offset_ = std::pow(10.0, dice.between(3, 12)) * units_.slope;
    common_linear_ = linear_term();
    common_exponent_ = exponent();
  }

  std::vector<Cost> draw() {
    std::vector<Cost> costs;
    for (std::size_t i = 0; i < recipe_.size; ++i) {
      units_ = skeleton_.units[i];
      lower_ = skeleton_.problem.lower[i];
      upper_ = skeleton_.problem.upper[i];
      point_ = skeleton_.point[i];
      if (recipe_.integer) {
        lower_ = std::ceil(lower_);
        upper_ = std::floor(upper_);
      }
      const bool copy = i > 0 && dice_.percent(copied_);
      costs.push_back(copy ? tied_with(costs[dice_.below(i)]) : fresh());
    }
    return costs;
  }

 private:
  double number() { return recipe_.draw(dice_, recipe_.cost_grid); }
  double amount() { return recipe_.draw(dice_, recipe_.amount_grid) * units_.amount; }
  double positive() {
    const double value = number();
    return value > 0 ? value : 1;
  }
  double signed_slope() {
    const double value = number() * units_.slope;
    return dice_.percent(40) ? -value : value;
  }
  double linear_term() {
    return linear_offset_ + (dice_.percent(with_linear_) ? signed_slope() : 0);
  }
  double curved_cost_linear_term() { return separable_ ? common_linear_ : linear_term(); }

  /// The a of a term a x^degree.
  double coefficient(double degree) {
    if (dice_.percent(flat_)) return 0;
    const long double unit = recipe_.steep && degree != 2 ? 1 : units_.amount;
    const long double size = units_.slope * std::pow(unit, 1.0L - degree);
    return positive() * static_cast<double>(std::clamp(size, 0x1p-900L, 0x1p900L));
  }

  double exponent() {
    if (recipe_.steep && dice_.percent(50)) return dice_.one_of({-40.0, -8.0, 8.0, 30.0, 400.0});
    if (may_be_flat_ && !recipe_.assumed.no_linear_term && dice_.percent(8))
      return dice_.one_of({0.0, 1.0});
    if (recipe_.plain || dice_.percent(60)) {
      return dice_.one_of({2.0, 3.0, 4.0, 4.0, -1.0, -1.0, -2.0, -3.0, 0.5, 1.5});
    }
    return dice_.one_of({2.5, 0.25, -0.5, 1.0 / 3, 0.9, 1.1, 1.001, 3.7, -1.3});
  }

  /// Keeps x + shift from being negative. Often it is zero at the lower bound: a barrier.
  double domain_shift() {
    if (lower_ >= 0 && (separable_ || dice_.percent(50))) return 0;
    return (dice_.percent(40) ? 0 : amount()) - lower_;
  }

  Linear like(const Linear& /*type*/) { return {linear_offset_ + signed_slope()}; }

  Quadratic like(const Quadratic& /*type*/) { return {coefficient(2), curved_cost_linear_term()}; }

  Log like(const Log& /*type*/) {
    return {coefficient(0), domain_shift(), curved_cost_linear_term()};
  }

  Hypot like(const Hypot& /*type*/) { return {positive() * units_.amount}; }

  /// Never drawn, since the checker cannot judge it.
  static Custom like(const Custom& type) { return type; }

  Power like(const Power& /*type*/) {
    Power w{.p = alike_ || dice_.percent(50) ? common_exponent_ : exponent()};
    w.a = coefficient(w.p);
    w.b = curved_cost_linear_term();
    const bool whole = w.p == std::floor(w.p);
    const bool even = std::fmod(w.p, 2) == 0;
    if (even && w.p > 0) {
      w.shift = separable_ || dice_.percent(50) ? 0 : amount() - point_;
    } else if (whole && !alike_ && lower_ < upper_ && upper_ < infinity && dice_.percent(15)) {
      w.shift = -upper_ - (dice_.percent(40) ? 0 : amount());
      if (!even) w.a = -w.a;
    } else {
      w.shift = domain_shift();
      if (w.p > 0 && w.p < 1) w.a = -w.a;
    }
    return w;
  }

  Exp like(const Exp& /*type*/) {
    double rate = dice_.one_of({1.0, 1.0, -1.0, -1.0, 0.5, -0.25, 2.0});
    if (recipe_.steep) rate *= dice_.one_of({100, 400, 1000});
    if (dice_.percent(flat_ / 4)) rate = 0;
    return {coefficient(0), rate / units_.amount, linear_term()};
  }

  /// Breaks fall on and around the bounds and the point. Some have no jump in the slope.
  Piecewise like(const Piecewise& /*type*/) {
    const bool always = recipe_.assumed.strictly_convex || recipe_.assumed.no_linear_term;
    const bool curved = dice_.percent(40);
    const auto curvature = [&] {
      return always || (curved && dice_.percent(60)) ? coefficient(2) : 0;
    };
    Piecewise w{{{curvature(), linear_term()}}};
    double end = dice_.percent(30) ? lower_ : point_ - amount();
    const int breaks = dice_.percent(3) ? dice_.between(0, 20) : dice_.one_of({1, 1, 2, 2, 3, 4});
    for (int k = 0; k < breaks; ++k) {
      Piece& before = w.pieces.back();
      before.end = end;
      const double a = curvature();
      const Number least = continuing_b(before, a);
      w.pieces.push_back(
          {a, std::max(least.nearest() + number() * units_.slope, double_at_least(least))});
      const double step = amount();
      const double next = end + (step > 0 ? step : units_.amount);
      end = next > end ? next : std::nextafter(end, infinity);
    }
    return w;
  }

  Cost fresh() {
    return std::visit([&](const auto& type) -> Cost { return like(type); },
                      recipe_.cost_types[dice_.below(recipe_.cost_types.size())]);
  }

  /// Whether a cost that is convex on some range is sure to be so on this variable's.
  [[nodiscard]] bool suits_range(const Cost& cost) const {
    return std::visit(
        Overloaded{[](const Linear&) { return true; }, [](const Quadratic&) { return true; },
                   [](const Piecewise&) { return true; },
                   [&](const Power& w) { return w.a * w.p * (w.p - 1) >= 0 && lower_ >= -w.shift; },
                   [&](const Log& w) { return lower_ >= -w.shift; },
                   [](const Exp&) { return true; }, [](const Hypot&) { return true; },
                   [](const Custom&) { return false; }},
        cost);
  }

  /// Another variable's cost, or nearly, where this variable's range allows it.
  Cost tied_with(Cost cost) {
    if (!suits_range(cost)) return fresh();
    if (!recipe_.near_ties || dice_.percent(30)) return cost;
    // Raising the last linear term, or the only parameter there is, keeps a cost convex.
    double* nudged = nullptr;
    for_each_parameter(cost, [&](double& value, Role role) {
      if (nudged == nullptr || (role == Role::slope && value != 0 && !separable_)) nudged = &value;
    });
    if (auto* w = std::get_if<Piecewise>(&cost)) nudged = &w->pieces.back().b;
    *nudged += std::ldexp(std::fabs(*nudged), -dice_.one_of({52, 52, 52, 50, 44, 36, 26, 20}));
    return cost;
  }

  Dice& dice_;
  const Recipe& recipe_;
  const Skeleton& skeleton_;
  bool separable_;
  bool may_be_flat_;
  bool alike_;  // every power has one exponent, and one sign
  int flat_;    // this and the next two are percentages
  int with_linear_;
  int copied_;
  double linear_offset_ = 0;
  double common_linear_ = 0;
  double common_exponent_ = 2;

  // Of the variable being drawn.
  Units units_;
  double lower_ = 0;
  double upper_ = 0;
  double point_ = 0;
};

}  // namespace

CostShares shares_of(const Cost& type) {
  return std::visit(
      Overloaded{[](const Linear&) { return CostShares{.rational = 1}; },
                 [](const Quadratic&) {
                   return CostShares{.rational = 1, .strictly_convex = 2, .d_separable = 2};
                 },
                 [](const Piecewise&) { return CostShares{.rational = 1}; },
                 [](const Power&) { return CostShares{.strictly_convex = 1, .d_separable = 1}; },
                 [](const Log&) { return CostShares{.strictly_convex = 1, .d_separable = 1}; },
                 [](const Exp&) { return CostShares{.strictly_convex = 1}; },
                 [](const Hypot&) { return CostShares{.strictly_convex = 1, .d_separable = 1}; },
                 [](const Custom&) { return CostShares{.any = 0}; }},
      type);
}

std::vector<Cost> draw_costs(Dice& dice, const Recipe& recipe, const Skeleton& skeleton) {
  return CostDraw(dice, recipe, skeleton).draw();
}

Quadratic tracking_cost(Dice& dice, double target) {
  const double a = dice.percent(70) ? dice.between(1, 30) / 10.0 : dice.between(1, 300) / 100.0;
  return {a, -2 * a * target};
}

std::vector<Cost> draw_tracking_costs(Dice& dice, const Skeleton& skeleton) {
  std::vector<Cost> costs;
  costs.reserve(skeleton.point.size());
  for (const double x : skeleton.point) {
    const double target = x + dice.one_of({-0.5, 0.5});
    costs.emplace_back(tracking_cost(dice, target));
  }
  return costs;
}

}  // namespace ladder::detail
