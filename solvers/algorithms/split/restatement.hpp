// A problem stated again, exactly and still in doubles, where its own form would pass the rounding
// of a large number on to a small variable.
#pragma once

#include <span>
#include <vector>

#include "solvers/constraints/bounds.hpp"

namespace ladder::detail {

class Restatement {
 public:
  /// For real variables, a fixed total and an x that is right but for rounding. Only `tight` bounds
  /// can conflict. It allocates nothing if nothing changes.
  Restatement(const Problem& problem, const Bounds& bounds, bool tight, std::span<const double> x);

  [[nodiscard]] bool changes_anything() const { return !restated_.costs.empty(); }

  /// Splitter::refine() on the new form.
  void refine(double radius, std::vector<double>& x, double widest) const;

 private:
  Problem& edited();
  void close_conflicts();
  void count_from_poles(std::span<const double> x);

  const Problem& problem_;
  const Bounds& bounds_;
  Problem restated_;
  std::vector<double> origins_;  ///< from which each variable is counted; empty for zeros
};

}  // namespace ladder::detail
