// Helpers for the tests that run a one-sided algorithm on a problem with a known answer.
#pragma once

#include <gtest/gtest.h>

#include <cstddef>
#include <utility>
#include <vector>

#include "ladder/solve.hpp"

namespace ladder::known {

using Values = std::vector<double>;

/// The survey's form: the running sums of alpha are the floors, and their last is the total.
inline Problem with_demands(std::vector<Cost> costs, const Values& alpha) {
  Problem problem{.costs = std::move(costs)};
  for (const double demand : alpha) problem.prefix_min.push_back(problem.total += demand);
  return problem;
}

inline std::string name_of(const testing::TestParamInfo<Algorithm>& parameter) {
  return std::string(algorithm_name(parameter.param));
}

inline std::vector<Cost> squares(std::size_t n) { return {n, Quadratic{1, 0}}; }

inline void expect_near(const Values& found, const Values& wanted, double allowance = 1e-13) {
  ASSERT_EQ(found.size(), wanted.size());
  for (std::size_t e = 0; e < wanted.size(); ++e) {
    EXPECT_NEAR(found[e], wanted[e], allowance) << "variable " << e + 1;
  }
}

/// The first variable of each block, in the order that they were found.
inline std::vector<std::size_t> block_starts(const Solution& solution) {
  std::vector<std::size_t> starts;
  starts.reserve(solution.blocks.size());
  for (const Block& block : solution.blocks) starts.push_back(block.begin);
  return starts;
}

inline Values block_levels(const Solution& solution) {
  Values levels;
  for (const Block& block : solution.blocks) levels.push_back(block.level);
  return levels;
}

using Starts = std::vector<std::size_t>;

}  // namespace ladder::known
