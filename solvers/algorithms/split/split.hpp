// `split` solves every problem, by decomposition in the manner of Groenevelt and Fujishige.
//
// It probes a segment at one level. Where the amounts at that level break prefix bounds, the
// segment falls into runs above and below the level, pinned to those bounds; otherwise all of it
// lies on one side. Either way every bracket shrinks, until it fixes its variables.
#pragma once

#include <atomic>
#include <vector>

#include "ladder/solve.hpp"
#include "solvers/algorithms/split/cost_table.hpp"
#include "solvers/algorithms/split/misses.hpp"
#include "solvers/algorithms/split/pins.hpp"
#include "solvers/algorithms/split/settle.hpp"

namespace ladder::detail {

class Splitter {
 public:
  /// The problem must be valid and have no conflict.
  void solve(const Problem& problem, const Bounds& bounds, const Options& options,
             std::vector<double>& x);

  /// Takes a real x that is within `radius` of an optimum in every variable, and makes each right
  /// at its own scale. Ties stay where they are. No variable moves by more than `widest`.
  void refine(const Problem& problem, const Bounds& bounds, double radius, std::vector<double>& x,
              double widest = infinity);

  /// Of the last problem.
  [[nodiscard]] const CostTable& costs() const { return costs_; }

 private:
  /// What each thread needs of its own.
  struct Scratch {
    std::vector<Pin> pins;
    std::vector<SumRange<Sum>> ranges;
  };
  class Tasks;

  void load(const Problem& problem, const Bounds& bounds, const Options& options,
            std::vector<double>& x);
  void solve_all();
  bool solve_near(std::span<const double> rough, double radius, std::vector<double>& x);
  [[nodiscard]] bool has_harmless_misses() const;
  [[nodiscard]] bool needs_long_sums(std::span<const double> x) const;
  void confine_integers(double* most);
  void measure(const Segment& segment, Edge& edge) const;
  [[nodiscard]] bool is_reached(const Segment& segment, const Edge& edge) const;
  bool cut_at_conflict(const Segment& segment, const Edge& edge, bool at_max, Scratch& scratch);
  void note_levels(const Segment& segment, Level low, Level high);
  bool settle(const Segment& segment, Scratch& scratch);
  void narrow(Segment& part, const Segment& whole, Level level, bool below) const;
  void solve_segment(Segment segment, Scratch& scratch);

  const Problem* problem_ = nullptr;
  const Bounds* bounds_ = nullptr;
  const Kernels* kernels_ = nullptr;
  bool wide_sums_ = false;         ///< whether sums need more than one double
  bool long_sums_ = false;         ///< or more than two
  std::span<const double> rough_;  ///< what refine() was given
  std::atomic<long> idle_threads_ = 0;
  std::atomic<double> steepest_ = 0;  ///< at least the steepest move in the settled segments
  double* x_ = nullptr;
  CostTable costs_;
  Misses misses_;
  Buffer spare_;
  Buffer most_;
  std::vector<Pinned> pinned_;
  Scratch scratch_;
};

}  // namespace ladder::detail
