#include "solvers/numerics/level_search.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <optional>

#include "model/interruption.hpp"
#include "solvers/costs/cost.hpp"
#include "solvers/numerics/arrays.hpp"

namespace ladder::detail {
namespace {

// The variable in the middle of the undecided amounts, if there are any.
std::optional<std::size_t> middle_open_variable(const Bracket& bracket) {
  double all = 0;
  for (std::size_t e = 0; e < bracket.costs.size(); ++e) all += open_width(bracket, e);
  if (all == 0) return std::nullopt;
  std::size_t e = 0;
  for (double passed = open_width(bracket, 0); 2 * passed < all;) {
    passed += open_width(bracket, ++e);
  }
  return e;
}

// False position between the excesses at a bracket's two ends.
class FalsePosition {
 public:
  FalsePosition(double at_low, double at_high) : shortfall_(-at_low), surplus_(at_high) {}

  // An end that stays put loses weight ever faster, so that it cannot stall the search even from
  // hundreds of orders of magnitude away.
  void record(double excess) {
    const bool reached = excess >= 0;
    const End moved = reached ? End::high : End::low;
    const bool repeated = last_moved_ == moved;
    (reached ? surplus_ : shortfall_) = std::abs(excess);
    if (repeated) (reached ? shortfall_ : surplus_) *= damping_;
    damping_ = repeated ? damping_ * damping_ : first_damping;
    last_moved_ = moved;
  }

  // Measured from the nearer end, since the other may be a loose bound.
  [[nodiscard]] double between(double low, double high) const {
    const double width = high - low;
    const double offset = std::min(shortfall_, surplus_) * (width / (shortfall_ + surplus_));
    const double within = std::fmin(offset, width / 2);
    return shortfall_ < surplus_ ? low + within : high - within;
  }

 private:
  enum class End { neither, low, high };
  static constexpr double first_damping = 0.5;
  double shortfall_;
  double surplus_;
  double damping_ = first_damping;
  End last_moved_ = End::neither;
};

// Interpolating one variable's amount, and not the level, lands exactly on the slope of a flat
// piece and is indifferent to how many orders of magnitude the levels span.
Level interpolated_level(const Bracket& bracket, std::size_t e, const FalsePosition& position) {
  const double low = bracket.low[e];
  const double high = bracket.high[e];
  const double amount = std::min(position.between(low, high), std::nextafter(high, low));
  const Level slope = right_slope(*bracket.costs[e], amount);
  if (slope <= bracket.below) return bracket.below.next();
  return slope < bracket.above ? slope : bracket.above.previous();
}

// Interpolation nearly always ends within a dozen steps. Bisection bounds the other cases.
bool is_bisection_step(int step) { return step >= 12 && step % 2 == 0; }

void amounts_within(const Bracket& bracket, Level level, std::span<double> amounts) {
  allow_interruption(amounts.size());
  for (std::size_t e = 0; e < amounts.size(); ++e) {
    const double low = bracket.low[e];
    const double high = bracket.high[e];
    amounts[e] = low == high ? low : amount_at(*bracket.costs[e], level, low, high);
  }
}

void close_on_low(Bracket& bracket) {
  std::ranges::copy(bracket.low, bracket.high.begin());
  bracket.above = bracket.below;
}

void close_on_high(Bracket& bracket) {
  std::ranges::copy(bracket.high, bracket.low.begin());
  bracket.below = bracket.above;
}

}  // namespace

double open_width(const Bracket& bracket, std::size_t e) {
  const double width = bracket.high[e] - bracket.low[e];
  const double rounding =
      4 * roundoff * std::abs(bracket.high[e]) + std::numeric_limits<double>::denorm_min();
  return width > rounding ? width : 0;
}

void LevelSearch::narrow(Bracket& bracket, const Excess& excess, Goal goal) {
  const double at_low = excess(bracket.low);
  if (at_low >= 0) return close_on_low(bracket);
  const double at_high = excess(bracket.high);
  if (at_high < 0) return close_on_high(bracket);

  FalsePosition position(at_low, at_high);
  trial_.resize(bracket.costs.size());
  for (int step = 0; bracket.below.next() < bracket.above; ++step) {
    const std::optional<std::size_t> open = middle_open_variable(bracket);
    if (!open) return;
    const Level level = is_bisection_step(step) ? Level::between(bracket.below, bracket.above)
                                                : interpolated_level(bracket, *open, position);
    amounts_within(bracket, level, trial_);
    const double found = excess(trial_);
    (found >= 0 ? bracket.above : bracket.below) = level;
    std::ranges::copy(trial_, (found >= 0 ? bracket.high : bracket.low).begin());
    if (found == 0 && goal == Goal::any_level) return close_on_high(bracket);
    position.record(found);
  }
}

Level level_of(const Bracket& bracket) {
  // The search stops once the amounts are decided, which may leave `above` far too high.
  Level level = bracket.below.next();
  for (std::size_t e = 0; e < bracket.costs.size(); ++e) {
    if (bracket.low[e] < bracket.high[e]) {
      level = std::max(level, left_slope(*bracket.costs[e], bracket.high[e]));
    }
  }
  return std::min(level, bracket.above);
}

}  // namespace ladder::detail
