// The values that a running sum can reach form an interval. The problem is feasible exactly when
// none of these intervals is empty, with the total as a last pair of bounds.
#include "oracles/checker/conflict.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "model/facts.hpp"
#include "model/words.hpp"
#include "oracles/checker/bounds.hpp"
#include "oracles/numbers/brief_text.hpp"

namespace ladder::detail {
namespace {

/// One end of the interval: the last bound that cut it, plus the bounds of the variables since.
template <class N>
class ReachableEnd {
 public:
  ReachableEnd(const BasicProblem<N>& problem, Side side) : bound_{problem, side}, sum_(bound_) {}

  void add_variable() {
    bounded_ = bounded_ && is_finite_value(bound_(count_));
    if (bounded_) sum_.add_next();
    ++count_;
  }

  void cut(const N& bound, const char* field) {
    if (!is_finite_value(bound)) return;
    const auto overshoot = [&](auto& lift) {
      return toward(bound_.side, sum_(lift) - lift(bound));
    };
    if (bounded_ && !is_positive(overshoot)) return;
    sum_.restart(count_, bound);
    bounded_ = true;
    cut_field_ = field;
    cut_count_ = count_;
  }

  [[nodiscard]] bool bounded() const { return bounded_; }

  template <class Lift>
  typename Lift::Plain value(Lift& lift) {
    return sum_(lift);
  }

  [[nodiscard]] std::string origin() const {
    std::string variables = fmt::format("\"{}\" of {}", variable_field(bound_.side),
                                        variables_named(cut_count_, count_ - 1));
    if (cut_count_ == 0) return variables;
    if (cut_count_ == count_) return fmt::format("\"{}\"", cut_field_);
    return fmt::format("\"{}\" at variable {} plus {}", cut_field_, cut_count_, variables);
  }

 private:
  struct VariableBound {
    const BasicProblem<N>& problem;
    Side side;
    N operator()(std::size_t i) const { return variable_bound(problem, i, side); }
  };

  VariableBound bound_;
  RunningSum<VariableBound> sum_;
  bool bounded_ = true;
  std::size_t count_ = 0;
  const char* cut_field_ = "";
  std::size_t cut_count_ = 0;
};

template <class N>
std::string empty_range_text(const BasicProblem<N>& problem, std::size_t i) {
  return fmt::format("variable {} has no {} between \"lower\" {} and \"upper\" {}", i + 1,
                     problem.integer ? "integer of magnitude up to 2^53" : "value",
                     brief_text(problem.lower_at(i)), brief_text(problem.upper_at(i)));
}

template <class N>
std::string first_empty_interval(const BasicProblem<N>& problem) {
  ReachableEnd<N> least(problem, Side::below);
  ReachableEnd<N> most(problem, Side::above);
  const auto gap = [&](auto& lift) { return least.value(lift) - most.value(lift); };
  for (std::size_t k = 0; k < problem.size(); ++k) {
    if (variable_bound(problem, k, Side::below) > variable_bound(problem, k, Side::above)) {
      return empty_range_text(problem, k);
    }
    least.add_variable();
    most.add_variable();
    least.cut(prefix_bound(problem, k, Side::below), prefix_field(Side::below));
    most.cut(prefix_bound(problem, k, Side::above), prefix_field(Side::above));
    if (k + 1 == problem.size()) {
      least.cut(total_bound(problem, Side::below), "total");
      most.cut(total_bound(problem, Side::above), "total");
    }
    if (least.bounded() && most.bounded() && is_positive(gap)) {
      Precise lift;
      return fmt::format("{} must be at least {} ({}) but at most {} ({}), a gap of {}",
                         sum_named(0, k), brief_text(to_number(least.value(lift))), least.origin(),
                         brief_text(to_number(most.value(lift))), most.origin(),
                         brief_text(to_number(gap(lift))));
    }
  }
  return {};
}

/// At least the sum of any two numbers that round to `a` and `b`, and never minus infinity.
double sum_from_above(double a, double b) {
  const auto grown = [](double value) {
    value = std::max(value, -0x1p1000);
    return std::max(value * (1 + 0x1p-50), value * (1 - 0x1p-50));
  };
  return grown(a) + (grown(b) + std::numeric_limits<double>::min());
}

/// A filter for real variables, which counts every rounding against feasibility. An interval is not
/// empty if the one before is not, and each of its two lower ends is below each upper one.
template <class N>
[[gnu::flatten]] bool is_feasible_with_room(const BasicProblem<N>& problem) {
  const BySide<BoundList<N>> ranges = stated_ranges(problem);
  const BySide<BoundList<N>> sums = stated_sums(problem);
  double least = 0;
  double most = 0;
  const auto cut = [&](const N& floor, const N& ceiling) {
    // Rounding never reverses an order, so a strict one holds for the exact numbers too.
    const bool fits = least < nearest_double(ceiling) && nearest_double(floor) < most;
    least = std::max(least, nearest_double(floor));
    most = std::min(most, nearest_double(ceiling));
    return fits && !precedes_exactly(ceiling, floor);
  };
  for (std::size_t k = 0;; ++k) {
    if (precedes_exactly(ranges.above[k], ranges.below[k])) return false;
    least = sum_from_above(least, nearest_double(ranges.below[k]));
    most = -sum_from_above(-most, -nearest_double(ranges.above[k]));
    if (k + 1 == problem.size()) break;
    if (!cut(sums.below[k], sums.above[k])) return false;
  }
  const BasicTotalRange<N> last = last_sum_range(problem);
  return cut(last.low, last.high);
}

}  // namespace

template <class N>
std::string find_conflict(const BasicProblem<N>& problem) {
  if (!problem.integer && is_feasible_with_room(problem)) return {};
  if (problem.integer && !problem.total_range && whole_below(problem.total) != problem.total) {
    return fmt::format("\"total\" is {}, which integers cannot sum to", brief_text(problem.total));
  }
  return first_empty_interval(problem);
}

template std::string find_conflict(const Problem&);
template std::string find_conflict(const ExactProblem&);

}  // namespace ladder::detail
