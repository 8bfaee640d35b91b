// The whole suite as GoogleTest cases, for a solver of your own. Link ladder::properties and
// GTest::gtest_main, and write at namespace scope:
//
//   const bool registered = ladder::register_solver("MySolver", my_solver,
//                                                   {.filter = {.costs = {"quadratic"}}});
#pragma once

#include <cstddef>
#include <cstdint>
#include <functional>
#include <limits>
#include <memory>
#include <optional>
#include <stdexcept>
#include <string>
#include <vector>

#include "ladder/problem.hpp"

namespace ladder {

namespace detail {
struct Likeness;
}  // namespace detail

/// The problems that a solver is given.
struct Filter {
  std::vector<std::string> costs;  ///< names of cost types; empty for all
  bool one_sided = true;           ///< includes problems with no prefix bounds
  bool two_sided = true;
  bool real = true;
  bool integer = true;
  std::size_t min_size = 1;  ///< the number of variables
  std::size_t max_size = std::numeric_limits<std::size_t>::max();
  /// The range of every bound, total and cost parameter that is not zero, exponents aside.
  double min_magnitude = 0;
  double max_magnitude = infinity;
  /// What the solver may take for granted, from "feasible", "bounded", "strictly-convex",
  /// "no-linear-term", "nonnegative", "uniform-bounds" and "uniform-curvature".
  std::vector<std::string> assume;
  std::shared_ptr<const detail::Likeness> likeness;  ///< set by filter_like()
  /// Further problems that the solver takes, from "free-total" and "free-variables".
  std::vector<std::string> features;
  double feature_share = 0.25;  ///< of the generated problems, those that use them
};

/// Admits the problems that keep what these have in common: cost types, which bounds exist and
/// which are uniform, signs, magnitudes and sizes. Throws Error if there is none or one is invalid.
Filter filter_like(const std::vector<Problem>& examples);

/// Thrown by a solver that accepts such problems, and gives up on this one.
class SolverFailed : public std::runtime_error {
 public:
  explicit SolverFailed(const std::string& why = "") : std::runtime_error(why) {}
};

/// Returns nothing to decline a problem. Any other exception is a fault. Every list of bounds is
/// written out: n variable bounds and n - 1 prefix bounds, with an infinity for none.
using SolverFunction = std::function<std::optional<Answer>(const Problem&)>;

struct SuiteOptions {
  Filter filter;
  double tolerance = 1e-9;
  std::uint64_t seed = 1;
  std::uint64_t cases = 2000;  ///< generated problems, after the stored ones
  unsigned threads = 1;        ///< each thread calls its own copy of the solver
  double absolute = 0;     ///< each variable may also be off by this, in the problem's own units
  double max_failed = 0;   ///< the share of problems on which the solver may throw SolverFailed
  bool fail_fast = false;  ///< stop at the first failure
};

// The CMake target says where its installation keeps the stored cases.
#ifndef LADDER_CASES
#define LADDER_CASES ""
#endif

/// Adds the test suite `name`, with one test per property. Call it before RUN_ALL_TESTS(). It
/// returns true, so that it can initialise a constant.
bool register_solver(const std::string& name, SolverFunction solver, SuiteOptions options = {},
                     const std::string& stored_cases = LADDER_CASES);

}  // namespace ladder
