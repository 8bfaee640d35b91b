// How much of the tolerance an answer uses, for reports and as feedback to the fuzzers.
#pragma once

#include <span>

#include "oracles/verifier/tolerance.hpp"

namespace ladder::detail {

/// The largest magnitude of a variable or a running sum, rounded, for finite values.
double answer_scale(std::span<const double> x);

/// The least tolerance that would certify the answer, as a share of `tolerance` and rounded up to
/// a power of two. At most 1 when check() certifies. It is 0 for a share of 2^-16 or less, and
/// infinite past 2^16 or for a wrong status. It costs about five checks.
double margin(const ExactProblem& problem, const ExactAnswer& answer, const Tolerance& tolerance);
double margin(const Problem& problem, const Answer& answer, const Tolerance& tolerance);

}  // namespace ladder::detail
