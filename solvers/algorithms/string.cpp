// Muckstadt and Sapra's string algorithm. The forward step takes the next pin, and the backward
// step drops the bends at which the string is no longer concave. A pin is dropped once, so O(n).
#include <algorithm>
#include <cmath>
#include <numeric>

#include "solvers/algorithms/algorithms.hpp"
#include "solvers/algorithms/shared/pin_board.hpp"
#include "solvers/algorithms/shared/stretch.hpp"
#include "solvers/algorithms/split/recover.hpp"
#include "solvers/numerics/arrays.hpp"

namespace ladder::detail {
namespace {

// The string over the pins so far. A stack of bends does the work of the survey's LN and RN.
class PulledString {
 public:
  PulledString(std::vector<Bend>& bends, std::size_t most_pins) : bends_(bends) {
    reserve_large(bends_, most_pins + 1);
    bends_.assign(1, Bend{});
  }

  void pass(double weight) { run_ += weight; }

  void add_pin(std::size_t count, double height) {
    if (!is_real_floor(height)) return;
    while (bends_.size() > 1) {
      const Bend& last = bends_.back();
      const Stretch before{Sum::of(last.height, -bends_[bends_.size() - 2].height), last.run};
      if (is_steeper(before, {Sum::of(height, -last.height), run_})) break;
      run_ += last.run;
      bends_.pop_back();
    }
    bends_.push_back({count, height, run_});
    run_ = 0;
  }

  /// Without the origin.
  [[nodiscard]] std::span<const Bend> bends() const { return std::span(bends_).subspan(1); }

 private:
  std::vector<Bend>& bends_;
  Sum run_;
};

// The backward step is hard to predict, and most pins lie far under the string. So a rough string
// is first pulled over the last pin of each group. The real one is nowhere below it.
constexpr std::size_t pins_per_group = 32;

static_assert(plain_batch % pins_per_group == 0);

class RoughString {
 public:
  RoughString(std::size_t variables, StringMemory& memory)
      : groups_(memory.groups), string_(memory.rough_bends, variables / pins_per_group + 1) {
    groups_.clear();
    groups_.reserve(variables / pins_per_group + 1);
  }

  /// Goes on to the last weight that the board has so far.
  void extend(const PinBoard& board) {
    const std::span<const double> weights = board.weights();
    for (std::size_t begin = groups_.size() * pins_per_group; begin < weights.size();
         begin += pins_per_group) {
      const std::size_t end = std::min(begin + pins_per_group, weights.size());
      const std::span<const double> own = slice(weights, begin, end);
      groups_.push_back({std::reduce(own.begin(), own.end()), board.top(begin, end)});
      string_.pass(groups_.back().weight);
      string_.add_pin(end, board.height(end));
    }
  }

  [[nodiscard]] std::span<const Bend> bends() const { return string_.bends(); }

 private:
  std::vector<PinGroup>& groups_;
  PulledString string_;
};

// Whether a group that starts `offset` along a stretch lies under it, well beyond rounding.
bool is_far_under(const PinGroup& group, double offset, const Bend& from, const Bend& to) {
  const double rise = to.height - from.height;
  const double lowest_at = rise < 0 ? offset + group.weight : offset;
  const double margin = 0x1p-26 * (std::abs(from.height) + std::abs(to.height));
  return group.top < from.height + lowest_at / to.run.value() * rise - margin;
}

void pull_string(PinBoard& board, const RoughString& rough, StringMemory& memory) {
  const std::span<const double> weights = board.weights();
  PulledString string(memory.bends, weights.size());
  Bend from;
  for (const Bend& to : rough.bends()) {
    double offset = 0;
    for (std::size_t begin = from.count; begin < to.count; begin += pins_per_group) {
      const PinGroup& group = memory.groups[begin / pins_per_group];
      if (is_far_under(group, offset, from, to)) {
        string.pass(group.weight);
      } else {
        for (std::size_t e = begin; e < std::min(begin + pins_per_group, to.count); ++e) {
          string.pass(weights[e]);
          string.add_pin(e + 1, board.height(e + 1));
        }
      }
      offset += group.weight;
    }
    from = to;
  }
  board.finish(string.bends());
}

}  // namespace

void solve_string(const Problem& problem, const Options& /*options*/, Workspace& workspace,
                  Solution& solution) {
  PinBoard board(problem, load_weights(problem, solution.x), workspace.string, solution);
  RoughString rough(problem.size(), workspace.string);
  rough.extend(board);
  pull_string(board, rough, workspace.string);
  recover_small_variables(problem, workspace.bounds, solution);
}

bool solve_plain_string(const Problem& problem, StringMemory& memory, Solution& solution) {
  if (!may_be_plain(problem)) return false;
  solution.x.clear();
  reserve_large(solution.x, problem.size());
  PinBoard board(problem, Origin::zero, memory, solution);
  RoughString rough(problem.size(), memory);
  while (solution.x.size() < problem.size()) {
    if (!append_plain_weights(problem, solution.x)) return false;
    rough.extend(board);
  }
  pull_string(board, rough, memory);
  return true;
}

}  // namespace ladder::detail
