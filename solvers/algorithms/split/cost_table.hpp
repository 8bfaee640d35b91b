#pragma once

#include <vector>

#include "ladder/problem.hpp"
#include "solvers/algorithms/split/kernels.hpp"
#include "solvers/algorithms/split/segment.hpp"
#include "solvers/costs/types/parts.hpp"
#include "solvers/numerics/buffer.hpp"

namespace ladder::detail {

/// The costs in contiguous columns, cut into runs that one kernel can evaluate.
class CostTable {
 public:
  void load(const Problem& problem, const Kernels& kernels);

  /// Writes to segment.spare the amounts at `level`. They are kept between the amounts at the
  /// segment's edges, so they rise with the level however they are rounded.
  void evaluate(const Segment& segment, Level level) const;

  /// Whether every cost has a kernel and no vast exponent, so that no slope can saturate.
  [[nodiscard]] bool is_tame() const { return is_tame_; }

 private:
  struct Run {
    std::size_t end;
    KernelFamily family;
  };

  KernelFamily store(const Problem& problem, std::size_t i);
  void evaluate_run(const Segment& segment, Level level, std::size_t begin, const Run& run) const;

  const Problem* problem_ = nullptr;
  const Kernels* kernels_ = nullptr;
  std::vector<Run> runs_;
  bool is_tame_ = false;
  Buffer columns_;
  double* b_ = nullptr;
  double* weight_ = nullptr;
  double* shift_ = nullptr;
  double* root_ = nullptr;
};

}  // namespace ladder::detail
