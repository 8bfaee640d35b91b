// Source:  not in the survey; a decomposition in the manner of Groenevelt and Fujishige. One level
//          sorts the variables of a segment into those at it, above it and below it.
// Accepts: any problem, real or integer, one- or two-sided.
// Cost:    O(n) operations a pass. A real problem takes O(log n) passes to leave every cost on one
//          arc, then one for each depth of nested tight bounds; an integer one takes O(log(n B)).
#include <algorithm>

#include "oracles/algorithms/algorithms.hpp"

namespace ladder::detail::oracle {
namespace {

/// The variables [begin, end) between two known running sums, with slopes between two levels.
struct SplitSegment {
  std::size_t begin = 0;
  std::size_t end = 0;
  Rational start;
  Rational finish;
  Level below = Level::lowest();
  Level above = Level::highest();
  std::size_t depth = 1;
};

class SplitRun {
 public:
  explicit SplitRun(const Instance& instance)
      : instance_(instance), at_level_(instance.size()), reach_(instance.size() + 1) {
    open_.reserve(instance.size());
    for (const Variable& variable : instance.variables) open_.push_back({{}, variable.upper()});
    result_.x.resize(instance.size());
  }

  Allocation run() {
    pending_.push_back({.end = instance_.size(), .finish = instance_.total});
    while (!pending_.empty()) {
      const SplitSegment segment = std::move(pending_.back());
      pending_.pop_back();
      result_.degeneracy.split_depth = std::max(result_.degeneracy.split_depth, segment.depth);
      if (segment.end - segment.begin == 1) {
        result_.x[segment.begin] = segment.finish - segment.start;
        continue;
      }
      const Level level = pick_level(segment);
      forward(segment, level);
      backward(segment, level);
    }
    return std::move(result_);
  }

 private:
  // Step 1. Any level is correct; these make progress.
  [[nodiscard]] Level pick_level(const SplitSegment& segment) const {
    const std::size_t count = segment.end - segment.begin;
    const auto variables = std::span(instance_.variables).subspan(segment.begin, count);
    const auto open = std::span(open_).subspan(segment.begin, count);
    if (std::all_of(open.begin(), open.end(), [](const Range& r) { return r.least == r.most; })) {
      return {};
    }
    if (instance_.integer) return central_difference(variables, open);

    std::vector<const Rational*> knots;
    for (const Variable& variable : variables) {
      for (const Arc& arc : variable.arcs) {
        for (const Rational* knot : {&arc.first, &arc.last}) {
          if (segment.below.compare(*knot) < 0 && segment.above.compare(*knot) > 0) {
            knots.push_back(knot);
          }
        }
      }
    }
    if (!knots.empty()) {
      const auto median = knots.begin() + std::ssize(knots) / 2;
      std::nth_element(knots.begin(), median, knots.end(),
                       [](const auto* a, const auto* b) { return *a < *b; });
      return Level(**median);
    }

    // Every amount is now linear in the level. Solve the segment, its prefix bounds ignored.
    Rational missing = segment.finish - segment.start;
    Rational rate;
    for (std::size_t e = 0; e < count; ++e) {
      if (open[e].least == open[e].most) {
        missing -= open[e].least;
        continue;
      }
      const Arc& arc = *variables[e].arc_after(open[e].least);
      missing -= arc.from - arc.first / arc.curvature;
      rate += 1 / arc.curvature;
    }
    return Level(missing / rate);
  }

  /// A running sum after `count` variables, moved within its bounds. A segment's start is so.
  [[nodiscard]] const Rational& bounded(const Rational& sum, std::size_t count) const {
    return std::clamp(sum, instance_.floor[count], instance_.ceiling[count]);
  }

  // Step 2. Records the running sums that are reachable at the level.
  void forward(const SplitSegment& segment, const Level& level) {
    reach_[segment.begin] = {segment.start, segment.start};
    for (std::size_t e = segment.begin; e < segment.end; ++e) {
      const Variable& variable = instance_.variables[e];
      Range& amounts = at_level_[e];
      if (instance_.integer) {
        amounts = variable.whole_amounts(level, open_[e]);
      } else {
        amounts = variable.amounts(level);
        amounts.least = std::clamp(amounts.least, open_[e].least, open_[e].most);
        amounts.most = std::clamp(amounts.most, open_[e].least, open_[e].most);
      }
      const Range& before = reach_[e];
      Range& after = reach_[e + 1];
      after.least = bounded(before.least, e) + amounts.least;
      const bool one_sum = before.least == before.most && amounts.least == amounts.most;
      after.most = one_sum ? after.least : bounded(before.most, e) + amounts.most;
    }
  }

  // Step 3. From the end: settles variables at the level, and cuts off runs above and below it.
  void backward(const SplitSegment& segment, const Level& level) {
    Rational wanted = segment.finish;
    std::size_t end = segment.end;
    while (end > segment.begin) {
      std::size_t begin = end - 1;
      const bool higher = wanted > reach_[end].most;
      if (!higher && wanted >= reach_[end].least) {
        if (at_level_[begin].least == at_level_[begin].most &&
            reach_[begin].least == reach_[begin].most) {
          result_.x[begin] = at_level_[begin].least;
          wanted = bounded(reach_[begin].least, begin);
        } else {
          Rational before =
              std::max(bounded(reach_[begin].least, begin), wanted - at_level_[begin].most);
          result_.x[begin] = wanted - before;
          wanted = std::move(before);
        }
      } else {
        const Amounts& wall = higher ? instance_.ceiling : instance_.floor;
        while (begin > segment.begin &&
               (higher ? reach_[begin].most < wall[begin] : reach_[begin].least > wall[begin])) {
          --begin;
        }
        for (std::size_t e = begin; e < end; ++e) {
          if (higher) {
            open_[e].least = at_level_[e].most;
          } else {
            open_[e].most = at_level_[e].least;
          }
        }
        const Rational& pin = begin > segment.begin ? wall[begin] : segment.start;
        pending_.push_back({begin, end, pin, std::move(wanted), higher ? level : segment.below,
                            higher ? segment.above : level, segment.depth + 1});
        wanted = pin;
      }
      end = begin;
    }
  }

  const Instance& instance_;
  std::vector<Range> open_;      // what each variable can still turn out to be
  std::vector<Range> at_level_;  // H^- and H^+
  std::vector<Range> reach_;     // by number of variables, before that prefix's bounds apply
  std::vector<SplitSegment> pending_;
  Allocation result_;
};

}  // namespace

Allocation split(const Instance& instance) { return SplitRun(instance).run(); }

}  // namespace ladder::detail::oracle
