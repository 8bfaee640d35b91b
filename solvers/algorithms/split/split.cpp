#include "solvers/algorithms/split/split.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <future>
#include <system_error>

#include "model/facts.hpp"
#include "model/interruption.hpp"
#include "solvers/algorithms/algorithms.hpp"
#include "solvers/algorithms/split/next_level.hpp"
#include "solvers/algorithms/split/penalty.hpp"
#include "solvers/numerics/long_sum.hpp"

namespace ladder::detail {

/// Solves segments, the large ones on other threads while there are any to spare. Segments share
/// no variable and no state, so the answer does not depend on which thread takes one.
class Splitter::Tasks {
 public:
  Tasks(Splitter& splitter, Scratch& scratch) : splitter_(splitter), scratch_(scratch) {}

  void solve(const Segment& segment) {
    constexpr std::size_t worth_a_thread = 8192;
    if (segment.size() < worth_a_thread || !claim_thread() || !start_thread(segment)) {
      splitter_.solve_segment(segment, scratch_);
    }
  }

  void finish() {
    if (running_.empty()) return;
    ++splitter_.idle_threads_;  // a waiting thread leaves its core to another
    for (std::future<void>& task : running_) task.get();
    --splitter_.idle_threads_;
  }

 private:
  bool claim_thread() {
    if (--splitter_.idle_threads_ >= 0) return true;
    ++splitter_.idle_threads_;
    return false;
  }

  /// False if the system has no thread to give, as under a memory cap. The claim is then kept, so
  /// that no other segment asks again.
  bool start_thread(const Segment& segment) {
    try {
      running_.push_back(std::async(std::launch::async, [&splitter = splitter_, segment] {
        Scratch scratch;
        splitter.solve_segment(segment, scratch);
        ++splitter.idle_threads_;
      }));
      return true;
    } catch (const std::system_error&) {
      return false;
    }
  }

  Splitter& splitter_;
  Scratch& scratch_;
  std::vector<std::future<void>> running_;
};

// Capping the variables beyond their reach usually keeps every sum exact in one double.
void Splitter::confine_integers(double* most) {
  const std::size_t n = problem_->size();
  const double reach = feasible_reach(bounds_->total, bounds_->lower);
  std::transform(most, most + n, most, [&](double upper) { return std::min(upper, 2 * reach); });
  wide_sums_ = 2 * reach + kernels_->total(most, n).magnitude >= largest_integer / 2;
}

void Splitter::measure(const Segment& segment, Edge& edge) const {
  if (segment.size() == 1) return;  // settled without it
  const std::span<const double> amounts(edge.amounts + segment.begin, segment.size());
  const Total total = kernels_->total(amounts.data(), amounts.size());
  edge.magnitude = total.magnitude;
  if (long_sums_) {
    edge.surplus = (sum_in<LongSum>(amounts) + segment.start_sum - segment.end_sum).value();
  } else {
    const Sum sum = wide_sums_ ? sum_of(amounts) : Sum::of(total.sum, total.remainder);
    edge.surplus = (sum - segment.wanted()).value();
  }
}

// Whether the amounts at an edge have the wanted sum, up to the noise of computing them. Those at
// an infinite level are bounds, which may be barriers, and must have it exactly.
bool Splitter::is_reached(const Segment& segment, const Edge& edge) const {
  const double gap = &edge == &segment.low ? -edge.surplus : edge.surplus;
  if (problem_->integer || long_sums_ || edge.level.is_infinite()) return gap <= 0;
  if (gap > 0x1p-50 * (edge.magnitude + gap)) return false;  // far past any noise
  const double noise = roundoff * std::max(4 * std::abs(segment.end_sum - segment.start_sum),
                                           edge.magnitude / std::sqrt(segment.size()));
  if (!wide_sums_) return gap <= noise;
  if (gap <= 0 || gap > noise / 4) return gap <= 0;
  return misses_.are_harmless({segment.begin, segment.end, segment.start_sum, segment.end_sum},
                              edge.amounts);
}

// Where the bounds conflict by their rounding, an edge can have the wanted sum and still break a
// prefix bound. Cutting there leaves the shortfall with the large bounds that it comes from.
bool Splitter::cut_at_conflict(const Segment& segment, const Edge& edge, bool at_max,
                               Scratch& scratch) {
  const std::span<const double> bound = at_max ? bounds_->prefix_max : bounds_->prefix_min;
  const std::optional<std::size_t> broken = deepest_break(segment, edge.amounts, bound, at_max);
  if (!broken) return false;
  const std::size_t worst = *broken;
  pinned_[worst] = at_max ? Pinned::at_max : Pinned::at_min;
  std::array<Segment, 2> parts{segment, segment};
  parts[0].end = parts[1].begin = worst + 1;
  parts[0].end_sum = parts[1].start_sum = bound[worst];
  for (Segment& part : parts) {
    measure(part, part.low);
    measure(part, part.high);
    solve_segment(part, scratch);
  }
  return true;
}

// No variable of a settled segment can move down a slope that is steeper than its levels.
void Splitter::note_levels(const Segment& segment, Level low, Level high) {
  if (problem_->integer) return;
  Level steepest = std::max(-low, high);
  if (steepest.is_infinite()) {
    steepest = steepest_move(*problem_, *bounds_, x_, segment.begin, segment.end);
  }
  const double bound = steepest.is_plain() ? steepest.value() : infinity;
  for (double known = steepest_; known < bound && !steepest_.compare_exchange_weak(known, bound);) {
  }
}

// Writes the segment's part of x if its bracket decides it.
bool Splitter::settle(const Segment& segment, Scratch& scratch) {
  if (segment.size() == 1) {
    const std::size_t i = segment.begin;
    x_[i] = std::clamp(segment.wanted().value(), segment.low.amounts[i], segment.high.amounts[i]);
    note_levels(segment, segment.low.level, segment.high.level);
    return true;
  }
  const Edge& nearer = -segment.low.surplus < segment.high.surplus ? segment.low : segment.high;
  if (is_reached(segment, nearer)) {
    const bool is_high = &nearer == &segment.high;
    const bool overshot = is_high ? nearer.surplus <= 0 : nearer.surplus >= 0;
    if (wide_sums_ && overshot &&
        (cut_at_conflict(segment, nearer, is_high, scratch) ||
         cut_at_conflict(segment, nearer, !is_high, scratch))) {
      return true;
    }
    if (nearer.amounts != x_) {
      std::copy_n(nearer.amounts + segment.begin, segment.size(), x_ + segment.begin);
    }
    note_levels(segment, nearer.level, nearer.level);
    return true;
  }
  if (segment.low.level.next() < segment.high.level) return false;
  if (long_sums_) {
    std::vector<SumRange<LongSum>> ranges;
    fill_tie(*problem_, *bounds_, segment, rough_, ranges, x_);
  } else {
    fill_tie(*problem_, *bounds_, segment, rough_, scratch.ranges, x_);
  }
  note_levels(segment, segment.low.level, segment.high.level);
  return true;
}

// Moves one edge of `part`, a run of `whole`, to the level whose amounts are in whole.spare.
void Splitter::narrow(Segment& part, const Segment& whole, Level level, bool below) const {
  const bool starts_afresh = 4 * part.size() <= 3 * part.size_at_step_0;
  if (part.size() < whole.size()) {
    // The edge that goes is of use only as the earlier probe, or to judge progress.
    measure(part, below ? part.low : part.high);
    if (!starts_afresh || part.high_is_latest == below) measure(part, below ? part.high : part.low);
  }
  const double gap_before = std::min(-part.low.surplus, part.high.surplus);
  part.earlier = part.latest();
  part.high_is_latest = below;
  Edge& edge = below ? part.high : part.low;
  std::swap(edge.amounts, part.spare);
  edge.level = level;
  measure(part, edge);

  ++part.steps;
  part.slow_steps = std::abs(edge.surplus) < gap_before / 2 ? 0 : part.slow_steps + 1;
  if (starts_afresh) {
    part.steps = 0;
    part.slow_steps = 0;
    part.size_at_step_0 = part.size();
  }
}

void Splitter::solve_segment(Segment segment, Scratch& scratch) {
  Tasks tasks(*this, scratch);
  while (!settle(segment, scratch)) {
    allow_interruption(segment.size());
    const Level level = next_level(*problem_, segment);
    costs_.evaluate(segment, level);
    const std::size_t first_pin = scratch.pins.size();
    const bool ends_below =
        long_sums_ ? find_pins_in_long_sums(segment, *bounds_, scratch.pins)
                   : find_pins(segment, *bounds_, wide_sums_ ? nullptr : kernels_, scratch.pins);
    scratch.pins.push_back({segment.end - 1, ends_below});

    // This loop keeps a run of more than half the segment, so the recursion is log n deep.
    const Segment whole = segment;
    Segment part = whole;
    bool kept = false;
    for (std::size_t p = first_pin; p < scratch.pins.size(); ++p) {
      const Pin pin = scratch.pins[p];
      part.end = pin.index + 1;
      part.end_sum = whole.end_sum;
      if (part.end < whole.end) {
        part.end_sum = (pin.at_max ? bounds_->prefix_max : bounds_->prefix_min)[pin.index];
        pinned_[pin.index] = pin.at_max ? Pinned::at_max : Pinned::at_min;
      }
      Segment run = part;
      narrow(run, whole, level, pin.at_max);
      if (2 * run.size() > whole.size()) {
        segment = run;
        kept = true;
      } else {
        tasks.solve(run);
      }
      part.begin = part.end;
      part.start_sum = part.end_sum;
    }
    scratch.pins.resize(first_pin);
    if (!kept) break;
  }
  tasks.finish();
}

void Splitter::load(const Problem& problem, const Bounds& bounds, const Options& options,
                    std::vector<double>& x) {
  const std::size_t n = problem.size();
  problem_ = &problem;
  bounds_ = &bounds;
  kernels_ = &kernels_for(options.vector_path);
  idle_threads_ = static_cast<long>(options.threads) - 1;
  costs_.load(problem, *kernels_);
  misses_.load(problem, bounds);
  reserve_large(x, n);
  x.assign(bounds.lower.begin(), bounds.lower.end());
  x_ = x.data();
  std::ranges::copy(bounds.upper, most_.with_room(n));
  scratch_.pins.clear();
  scratch_.pins.reserve(2 * n);
  scratch_.ranges.reserve(n);
  steepest_ = 0;
  wide_sums_ = long_sums_ = false;
  rough_ = {};
}

// Each variable starts between x_ and most_.
void Splitter::solve_all() {
  const Bounds& bounds = *bounds_;
  const std::size_t n = problem_->size();
  pinned_.assign(n, Pinned::no);
  Segment fresh{.low = {{-infinity}, x_},
                .high = {{infinity}, most_.data()},
                .spare = spare_.with_room(n),
                .earlier = {infinity}};

  // An equality between the prefix bounds is a pin from the start.
  Tasks tasks(*this, scratch_);
  const bool is_one_sided = problem_->prefix_min.empty() || problem_->prefix_max.empty();
  for (std::size_t i = is_one_sided ? n - 1 : 0; i < n; ++i) {
    if (i + 1 < n && bounds.prefix_min[i] != bounds.prefix_max[i]) continue;
    if (i + 1 < n) pinned_[i] = Pinned::at_min;
    fresh.end = i + 1;
    fresh.end_sum = i + 1 < n ? bounds.prefix_min[i] : bounds.total;
    fresh.size_at_step_0 = fresh.size();
    measure(fresh, fresh.low);
    measure(fresh, fresh.high);
    tasks.solve(fresh);
    fresh.begin = fresh.end;
    fresh.start_sum = fresh.end_sum;
  }
  tasks.finish();
}

bool Splitter::has_harmless_misses() const {
  const std::size_t n = pinned_.size();
  PinnedRun run;
  for (std::size_t i = 0; i < n; ++i) {
    if (i + 1 < n && pinned_[i] == Pinned::no) continue;
    run = {run.end, i + 1, run.end_sum,
           i + 1 < n ? pinned_sum(*bounds_, pinned_[i], i) : bounds_->total};
    if (!misses_.are_harmless(run, x_)) return false;
  }
  return true;
}

bool Splitter::needs_long_sums(std::span<const double> x) const {
  const double magnitude = kernels_->total(x.data(), x.size()).magnitude;
  // Misses then rounds away last bits. A residue has none that matter, but a bound's may.
  if (has_tiny_value(x, drowned_share * magnitude) &&
      (has_tiny_value(x, unseen_share * magnitude) ||
       has_bound_below(*bounds_, drowned_share * scale_of(x)))) {
    return true;
  }
  if (wide_sums_ && has_drowned_amount(*bounds_, x)) return true;
  // The levels show most problems to be far from a penalty price, without a pass over their costs.
  const Stakes at_most{steepest_.load(), static_cast<double>(x.size()), magnitude};
  return has_penalty_price(*problem_, *bounds_, x, at_most) &&
         has_penalty_price(*problem_, *bounds_, x);
}

void Splitter::solve(const Problem& problem, const Bounds& bounds, const Options& options,
                     std::vector<double>& x) {
  load(problem, bounds, options, x);
  if (problem.integer) confine_integers(most_.data());
  solve_all();
  if (problem.integer) return;
  // The slopes are right however the sums were rounded, so only the sums need a second look.
  bool harmless = has_harmless_misses();
  if (!harmless) {
    load(problem, bounds, options, x);
    wide_sums_ = true;
    solve_all();
    harmless = has_harmless_misses();
  }
  remove_drift(problem, bounds, pinned_, harmless, x);
  if (needs_long_sums(x)) refine(problem, bounds, drowned_share * scale_of(x), x);
}

// Returns whether the answer stays clear of the window's edges, other than at a bound.
bool Splitter::solve_near(std::span<const double> rough, double radius, std::vector<double>& x) {
  const auto window = [&](std::size_t i, double offset) {
    return std::clamp(rough[i] + offset, bounds_->lower[i], bounds_->upper[i]);
  };
  rough_ = rough;
  for (std::size_t i = 0; i < x.size(); ++i) {
    most_.data()[i] = window(i, radius);
    x[i] = window(i, -radius);
  }
  solve_all();
  for (std::size_t i = 0; i < x.size(); ++i) {
    const bool is_on_edge = x[i] == window(i, radius) || x[i] == window(i, -radius);
    if (is_on_edge && x[i] > bounds_->lower[i] && x[i] < bounds_->upper[i]) return false;
  }
  return true;
}

void Splitter::refine(const Problem& problem, const Bounds& bounds, double radius,
                      std::vector<double>& x, double widest) {
  const std::vector<double> rough = x;
  load(problem, bounds, {}, x);
  wide_sums_ = true;
  long_sums_ = has_penalty_price(problem, bounds, rough) || has_drowned_amount(bounds, rough);
  // The kernels may put a vast power's base 2^-43 of itself away, and more if its terms cancel.
  // A window that binds shifts the level, so it grows, but not so far as to hide a wrong `rough`.
  const double largest = largest_base(problem, rough);
  radius = std::min(std::max(radius, 0x1p-42 * largest), widest);
  const double limit = std::min(0x1p-24 * largest, widest / 1024);
  while (!solve_near(rough, radius, x) && radius > 0 && radius < limit) radius *= 1024;
  // After long sums, each variable is right but for its own rounding, and must take no drift.
  if (long_sums_) pinned_.assign(x.size(), Pinned::no);
  remove_drift(problem, bounds, pinned_, has_harmless_misses(), x);
}

void solve_split(const Problem& problem, const Options& options, Workspace& workspace,
                 Solution& solution) {
  workspace.splitter.solve(problem, workspace.bounds, options, solution.x);
}

}  // namespace ladder::detail
