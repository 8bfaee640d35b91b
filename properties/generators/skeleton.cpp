// Bounds are drawn around a point, so a problem is feasible up to rounding until it is strained.
#include <algorithm>
#include <cmath>

#include "properties/generators/recipe.hpp"
#include "properties/problems/inspect.hpp"
#include "properties/problems/numbers.hpp"

namespace ladder::detail {
namespace {

class SkeletonDraw {
 public:
  SkeletonDraw(Dice& dice, const Recipe& recipe) : dice_(dice), recipe_(recipe) {}

  Skeleton draw() {
    problem().integer = recipe_.integer;
    problem().costs.resize(recipe_.size);
    draw_units();
    if (recipe_.assumed.uniform_bounds) {
      draw_uniform_bounds();
    } else {
      draw_variables();
      if (recipe_.nearly_full) enlarge_one_variable();
      draw_prefix_bounds();
      if (dice_.percent(12)) strain();
    }
    if (recipe_.residues) add_residues();
    if (recipe_.big_m) add_big_m_bounds();
    if (recipe_.loose_bounds || recipe_.loose_lower) loosen();
    if (recipe_.fractional_bounds) add_fractions();
    if (recipe_.assumed.nonnegative) {
      for_each_bound(problem(), [](double& bound) {
        if (std::isfinite(bound)) bound = std::max(bound, 0.0);
      });
    }
    return std::move(skeleton_);
  }

 private:
  Problem& problem() { return skeleton_.problem; }

  double amount(std::size_t i) {
    const double unit = skeleton_.units[i].amount;
    const double value = recipe_.draw(dice_, recipe_.amount_grid) * unit;
    if (!recipe_.integer) return value;
    // Large integers get low bits too.
    return std::floor(value) + (unit > 8 && dice_.percent(40) ? dice_.between(0, 3) : 0);
  }

  [[nodiscard]] double representable(double x) const {
    return recipe_.integer ? std::clamp(x, -largest_integer, largest_integer) : x;
  }

  void draw_units() {
    const auto spread = [&](double unit, int bits) {
      return bits > 0 && dice_.percent(60) ? std::ldexp(unit, dice_.between(-bits, bits)) : unit;
    };
    for (std::size_t i = 0; i < recipe_.size; ++i) {
      Units units{spread(recipe_.units.amount, recipe_.amount_spread),
                  spread(recipe_.units.slope, recipe_.slope_spread)};
      if (recipe_.integer) units.amount = std::clamp(units.amount, 1.0, 0x1p51);
      skeleton_.units.push_back(units);
    }
  }

  void draw_variables() {
    const bool separable = recipe_.family == Curvature::d_separable && dice_.percent(85);
    const int with_lower = separable && dice_.percent(75) ? 0 : dice_.one_of({0, 0, 40, 100});
    const int negative = recipe_.assumed.nonnegative ? 0 : dice_.one_of({0, 50, 100});
    const int with_upper = separable ? 0 : dice_.one_of({0, 50, 100, 100});
    const int fixed = separable ? 0 : dice_.one_of({0, 0, 0, 25});
    const int no_demand = dice_.one_of({0, 0, 0, 25, 25, 60});
    const int at_upper = dice_.one_of({0, 0, 30});
    for (std::size_t i = 0; i < recipe_.size; ++i) {
      double lower = dice_.percent(with_lower) ? representable(amount(i)) : 0;
      if (dice_.percent(negative)) lower = 0 - lower;
      double x = dice_.percent(no_demand) ? lower : representable(lower + amount(i));
      double upper = infinity;
      if (dice_.percent(with_upper) || recipe_.assumed.bounded) {
        upper = dice_.percent(at_upper) ? x : representable(x + amount(i));
      }
      if (dice_.percent(fixed)) lower = upper = x;
      problem().lower.push_back(lower);
      problem().upper.push_back(upper);
      skeleton_.point.push_back(x);
    }
  }

  /// Between 1e4 and 1e15 times a variable's unit.
  double big_m(std::size_t i) {
    return representable(std::pow(10.0, dice_.between(4, 15)) * skeleton_.units[i].amount);
  }

  void enlarge_one_variable() {
    const std::size_t i = dice_.below(recipe_.size);
    const double cap = representable(problem().lower[i] + big_m(i));
    problem().upper[i] = cap;
    skeleton_.point[i] = std::max(problem().lower[i], cap - amount(i));
  }

  /// Outward, so that the point stays feasible: a cap of 0 becomes 1e-14, as the difference of two
  /// forecasts does, and so does the room in an empty store.
  void add_residues() {
    const auto widen = [&](std::vector<double>& bounds, double sign) {
      for (std::size_t i = 0; i < bounds.size(); ++i) {
        if (bounds[i] != 0 || !dice_.percent(50)) continue;
        const double residue = std::ldexp(1 + dice_.fraction(), -dice_.between(44, 56));
        bounds[i] = sign * residue * skeleton_.units[i].amount;
      }
    };
    for (std::size_t i = 0; i < recipe_.size; ++i) {
      if (skeleton_.point[i] == 0 && dice_.percent(50)) problem().upper[i] = 0;
    }
    widen(problem().lower, -1);
    widen(problem().upper, 1);
    widen(problem().prefix_min, -1);
    widen(problem().prefix_max, 1);
  }

  void add_big_m_bounds() {
    for (std::size_t i = 0; i < recipe_.size; ++i) {
      const double far = representable(std::fabs(skeleton_.point[i]) + big_m(i));
      if (std::isinf(problem().upper[i]) && dice_.percent(40)) problem().upper[i] = far;
      if (dice_.percent(15)) problem().lower[i] = std::min(problem().lower[i], -far);
    }
  }

  void draw_prefix_bounds() {
    const int bounded = recipe_.assumed.bounded ? 100 : dice_.one_of({100, 100, 60, 25});
    const int tight = dice_.one_of({100, 50, 50, 10, 0});
    const int redundant = dice_.one_of({0, 0, 20});
    const bool two_sided = recipe_.prefix_min && recipe_.prefix_max;
    const int equalities = two_sided ? dice_.one_of({0, 0, 0, 20}) : 0;
    // One prefix is sure to be bounded, so that the problem has the sides that were asked for.
    const std::size_t sure = dice_.below(std::max<std::size_t>(recipe_.size - 1, 1));
    const auto slack = [&](bool present, std::size_t k) {
      if (!present || (k != sure && !dice_.percent(bounded))) return infinity;
      if (dice_.percent(two_sided ? tight / 2 : tight)) return 0.0;
      const double drawn = amount(k);
      return dice_.percent(redundant) ? drawn * 16 : drawn;
    };
    double sum = 0;
    bool in_run = false;
    for (std::size_t k = 0; k + 1 < recipe_.size; ++k) {
      sum += skeleton_.point[k];
      in_run = dice_.percent(in_run ? 65 : equalities);
      problem().prefix_min.push_back(in_run ? sum : sum - slack(recipe_.prefix_min, k));
      problem().prefix_max.push_back(in_run ? sum : sum + slack(recipe_.prefix_max, k));
    }
    problem().total = sum + skeleton_.point.back();
  }

  /// The point walks between two walls, which then move out as far as it had to cross them.
  void draw_uniform_bounds() {
    const std::size_t n = recipe_.size;
    const bool falls = !recipe_.assumed.nonnegative && dice_.percent(80);
    const double depth = falls || dice_.percent(30) ? representable(amount(0)) : 0;
    const double lower = falls ? 0 - depth : depth;
    const double top = representable(std::max(lower, 0.0) + amount(0));
    const double upper = recipe_.assumed.bounded || dice_.percent(80) ? top : infinity;
    double floor = falls ? 0 - amount(0) : amount(0);
    double ceiling = std::max(floor, 0.0) + amount(0) * (falls ? 1 : static_cast<double>(n));
    double sum = 0;
    for (std::size_t i = 0; i < n; ++i) {
      const double wish = dice_.percent(50) ? lower + amount(i) : top - amount(i);
      const double x = std::clamp(std::clamp(wish, floor - sum, ceiling - sum), lower, top);
      skeleton_.point.push_back(x);
      sum += x;
      floor = std::min(floor, sum);
      ceiling = std::max(ceiling, sum);
    }
    if (dice_.percent(12)) {
      const bool upward = !falls || dice_.percent(50);
      sum = past(static_cast<double>(n) * (upward ? top : lower), upward ? 1 : -1, 0);
    }
    problem().total = sum;
    problem().lower.assign(n, lower);
    problem().upper.assign(n, upper);
    problem().prefix_min.assign(n - 1, recipe_.prefix_min ? std::min(floor, sum) : -infinity);
    problem().prefix_max.assign(n - 1, recipe_.prefix_max ? std::max(ceiling, sum) : infinity);
  }

  /// Just at, a hair past or well past `edge`, in the direction of `sign`.
  double past(double edge, double sign, std::size_t k) {
    const int kind = dice_.between(0, 9);
    const double unit = skeleton_.units[k].amount;
    if (kind < 2 || recipe_.assumed.feasible) return edge;
    if (kind < 5 || recipe_.plain) return edge + sign * (unit + amount(k));
    if (recipe_.integer) return edge + sign;
    const double size = edge == 0 ? unit : std::fabs(edge);
    return edge + sign * std::ldexp(size, -dice_.one_of({52, 52, 50, 44, 36, 26, 20}));
  }

  /// Moves the total or one prefix bound to the edge of what is reachable, or past it.
  void strain() {
    const std::size_t last = recipe_.size - 1;
    const std::size_t k = dice_.percent(40) ? last : dice_.below(recipe_.size);
    const ReachableSum range = reachable_sums(problem())[k];
    const bool upward = range.high < infinity && dice_.percent(60);
    if (k == last) {
      problem().total = upward ? past(range.high, 1, k) : past(range.low, -1, k);
    } else if (recipe_.prefix_max && !(upward && recipe_.prefix_min)) {
      problem().prefix_max[k] = past(range.low, -1, k);
    } else if (recipe_.prefix_min) {
      // Either more than the prefix can hold, or more than the variables after it leave.
      double most = problem().total;
      for (std::size_t i = last; i > k; --i) most -= problem().lower[i];
      problem().prefix_min[k] = past(upward ? range.high : most, 1, k);
    }
  }

  void loosen() {
    double loose = dice_.one_of({1e30, 1e30, 1e20, 1e9});
    if (!recipe_.integer && recipe_.units.amount > 1) loose *= recipe_.units.amount;
    const auto replace = [&](double& bound, double by) {
      if (std::isinf(bound) && dice_.percent(70)) bound = by;
    };
    for (std::size_t i = 0; i < recipe_.size; ++i) {
      if (recipe_.loose_lower && dice_.percent(50)) {
        problem().lower[i] = std::min(problem().lower[i], -loose);
      }
      if (!recipe_.loose_bounds) continue;
      replace(problem().upper[i], std::max(loose, skeleton_.point[i]));
      if (i + 1 == recipe_.size) continue;
      if (recipe_.prefix_min) replace(problem().prefix_min[i], -loose);
      if (recipe_.prefix_max) replace(problem().prefix_max[i], loose);
    }
  }

  /// Outward, so that rounding inward restores the problem.
  void add_fractions() {
    const auto widen = [&](std::vector<double>& bounds, double sign) {
      for (double& bound : bounds) bound += sign * dice_.one_of({0.0, 0.25, 0.5, 0.75});
    };
    widen(problem().lower, -1);
    widen(problem().upper, 1);
    widen(problem().prefix_min, -1);
    widen(problem().prefix_max, 1);
    if (!recipe_.assumed.feasible && dice_.percent(5)) problem().total += 0.5;
  }

  Dice& dice_;
  const Recipe& recipe_;
  Skeleton skeleton_;
};

}  // namespace

Skeleton draw_skeleton(Dice& dice, const Recipe& recipe) {
  return SkeletonDraw(dice, recipe).draw();
}

}  // namespace ladder::detail
