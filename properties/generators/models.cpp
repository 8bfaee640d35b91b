// The bounds of each model, in whole numbers until the last step.
#include "properties/generators/models.hpp"

#include <algorithm>
#include <cmath>

#include "properties/problems/assumptions.hpp"
#include "properties/problems/numbers.hpp"

namespace ladder::detail {
namespace {

/// Each model writes every bound, and says which of them a user would leave out.
class ModelDraw {
 public:
  ModelDraw(Dice& dice, const Outline& outline, const Filter& filter)
      : dice_(dice),
        outline_(outline),
        filter_(filter),
        assumed_(assumptions_of(filter)),
        periods_(static_cast<double>(outline.size)) {}

  Problem draw() {
    draw_bounds();
    leave_out_bounds();
    const double divisor = outline_.integer ? 1 : dice_.one_of({1, 1, 4, 10});
    for_each_bound(problem_, [&](double& bound) { bound /= divisor; });
    problem_.integer = outline_.integer;
    problem_.costs = draw_model_costs(dice_, outline_, filter_, problem_.lower.front(),
                                      range_ / divisor, priced_);
    return std::move(problem_);
  }

 private:
  void draw_bounds() {
    Model model = outline_.model;
    if (model == Model::tariff) model = dice_.one_of({Model::storage, Model::inventory});
    if (assumed_.uniform_bounds && assumed_.nonnegative) return budget();
    if (model == Model::isotonic) return isotonic();
    if (model == Model::water_filling) {
      const bool plain = assumed_.uniform_bounds || (outline_.size < 1000 && dice_.percent(30));
      return plain ? budget() : harvest();
    }
    if (assumed_.uniform_bounds) return storage();
    return model == Model::inventory || assumed_.nonnegative ? inventory() : storage();
  }

  void set_uniform(double lower, double upper, double least_sum, double most_sum) {
    problem_.lower.assign(outline_.size, lower);
    problem_.upper.assign(outline_.size, upper);
    problem_.prefix_min.assign(outline_.size - 1, least_sum);
    problem_.prefix_max.assign(outline_.size - 1, most_sum);
    range_ = upper - lower;
  }

  /// The running sums stay from `below` under those of the series to `above` over them.
  void follow(const std::vector<double>& series, double upper, double below, double above) {
    set_uniform(0, upper, 0, 0);
    for (std::size_t k = 0; k < series.size(); ++k) {
      problem_.total += series[k];
      if (k + 1 == series.size()) break;
      problem_.prefix_min[k] = std::max(problem_.total - below, 0.0);
      problem_.prefix_max[k] = problem_.total + above;
    }
    std::vector<double> sorted = series;
    std::ranges::sort(sorted);
    range_ = 2 * sorted[sorted.size() / 2] + 1;
  }

  double up_to(double most) { return std::floor(dice_.fraction() * (most + 1)); }

  void storage() {
    const double charge = dice_.one_of({1, 1, 2, 3, 5, 10, 25});
    const double discharge = dice_.percent(70) ? charge : 1 + up_to(2 * charge);
    // A store that takes long to fill keeps many offers open at once.
    const bool seasonal = dice_.percent(outline_.trend == Trend::daily ? 10 : 40);
    const double hours = seasonal ? std::ceil(periods_ / 3) : dice_.one_of({1, 2, 4, 4, 6, 12});
    const double capacity = charge * hours + (dice_.percent(30) ? up_to(charge) : 0);
    const double initial = dice_.one_of({0.0, std::floor(capacity / 2), up_to(capacity), capacity});
    const double last = dice_.one_of({initial, initial, 0.0, up_to(capacity), capacity});
    set_uniform(-discharge, charge, 0 - initial, capacity - initial);
    problem_.total = std::clamp(last - initial, -discharge * periods_, charge * periods_);
  }

  void inventory() {
    const Trend trend = dice_.percent(50) ? outline_.trend : Trend::daily;
    const std::vector<double> demand = draw_series(dice_, outline_.size, trend);
    const double peak = std::ranges::max(demand) + 1;
    const double capacity = peak * dice_.one_of({1, 1, 2});
    follow(demand, capacity, 0, peak * dice_.one_of({1, 3, 10}));
    wants_max_ = dice_.percent(70);
    wants_upper_ = dice_.percent(80);
  }

  void harvest() {
    std::vector<double> arrivals = draw_series(dice_, outline_.size, outline_.trend);
    if (outline_.trend == Trend::daily) {
      const double night = std::floor(std::ranges::max(arrivals) / 3);
      for (double& arrival : arrivals) arrival = std::max(arrival - night, 0.0);
    }
    arrivals.front() += 1;  // so that no variable is forced onto a barrier
    const double peak = std::ranges::max(arrivals) + 1;
    follow(arrivals, peak, peak * dice_.one_of({1, 4}), 0);
    wants_min_ = dice_.percent(40);
    wants_upper_ = dice_.percent(30);
    priced_ = false;
  }

  void budget() {
    const double cap = dice_.one_of({2, 5, 10, 100});
    problem_.total = 1 + up_to(cap * periods_ * 3 / 4);
    set_uniform(0, cap, 0, problem_.total);
    wants_min_ = wants_max_ = false;
    wants_upper_ = dice_.percent(60);
    priced_ = outline_.model != Model::water_filling;
  }

  /// The variables are the fitted values, or else the residuals, with the data as prices.
  void isotonic() {
    if (assumed_.uniform_bounds || (!assumed_.nonnegative && dice_.percent(30))) {
      const double far = dice_.one_of({100, 10000});
      set_uniform(-far, far, -far * periods_, far * periods_);
      wants_min_ = dice_.percent(50);
      std::ranges::fill(wants_min_ ? problem_.prefix_min : problem_.prefix_max, 0);
      range_ = 0;
    } else {
      std::vector<double> data = draw_series(dice_, outline_.size, outline_.trend);
      const int noise = outline_.trend == Trend::equal ? 0 : dice_.one_of({0, 0, 10});
      for (double& value : data) value += dice_.between(0, noise);
      const double peak = std::ranges::max(data) + 1;
      wants_min_ = dice_.percent(60);
      follow(data, peak, wants_min_ ? 0 : peak * periods_, wants_min_ ? peak * periods_ : 0);
      priced_ = false;
    }
    wants_max_ = !wants_min_;
    wants_upper_ = false;
  }

  void leave_out_bounds() {
    if (filter_.two_sided && (!filter_.one_sided || assumed_.bounded)) {
      wants_min_ = wants_max_ = true;
    } else if (!filter_.two_sided && wants_min_ == wants_max_ && (wants_min_ || assumed_.bounded)) {
      wants_min_ = dice_.percent(60);
      wants_max_ = !wants_min_;
    }
    if (!wants_min_) std::ranges::fill(problem_.prefix_min, -infinity);
    if (!wants_max_) std::ranges::fill(problem_.prefix_max, infinity);
    if (!wants_upper_ && !assumed_.bounded) std::ranges::fill(problem_.upper, infinity);
  }

  Dice& dice_;
  const Outline& outline_;
  const Filter& filter_;
  Assumptions assumed_;
  double periods_;
  Problem problem_;
  double range_ = 1;
  bool priced_ = true;
  bool wants_min_ = true;
  bool wants_max_ = true;
  bool wants_upper_ = true;
};

}  // namespace

Problem draw_model(Dice& dice, Outline outline, const Filter& filter) {
  outline.integer = filter.integer && (outline.integer || !filter.real);
  return ModelDraw(dice, outline, filter).draw();
}

}  // namespace ladder::detail
