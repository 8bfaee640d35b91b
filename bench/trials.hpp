// The things that are timed. Each is prepared once, and fails by throwing.
#pragma once

#include <benchmark/benchmark.h>

#include <cstddef>
#include <functional>

#include "ladder/solve.hpp"

namespace ladder::detail::bench {

/// Reports its own time, so that checks between the iterations are left out of it.
using Trial = std::function<void(benchmark::State&)>;

/// std::sort of n random doubles, drawn anew for each iteration.
Trial sort_trial(std::size_t n);

/// solve(), or one Solver for all iterations. An untimed first answer is certified, and each timed
/// answer must equal it. The problem must outlive the trial.
Trial solve_trial(const Problem& problem, const Options& options, bool reuse_solver);

/// check() of a problem and its answer, both as read from their decimal text.
Trial check_trial(const Problem& problem, const Options& options);

}  // namespace ladder::detail::bench
