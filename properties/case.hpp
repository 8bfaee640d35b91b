#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "ladder/number.hpp"
#include "ladder/properties.hpp"

namespace ladder::detail {

/// The `expect` field of a stored case.
struct Expected {
  Status status = Status::optimal;
  std::vector<Number> x;  ///< empty for none
  std::optional<Number> objective;
  Number within;  ///< an absolute allowance on the objective
};

/// One problem to judge.
struct Case {
  std::string name;  ///< the file, or "case 17 of seed 1"
  ExactProblem problem;
  std::optional<Expected> expect;
  /// Sent first, in order, to a newly started solver: for a fault that needs earlier calls.
  std::vector<ExactProblem> earlier;
};

/// Case number `index` of a seed: a valid problem that the filter admits, with every list of bounds
/// written out. A pure function. Low indices are small and plain.
Problem generated_problem(std::uint64_t seed, std::uint64_t index, const Filter& filter = {});

}  // namespace ladder::detail
