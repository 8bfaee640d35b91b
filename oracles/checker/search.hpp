// The search for a point y that the verifier accepts, or for a proof that no optimum is near.
#pragma once

#include <variant>

#include "ladder/check.hpp"
#include "oracles/verifier/point.hpp"
#include "oracles/verifier/tolerance.hpp"

namespace ladder::detail {

/// Why an answer is not certified.
enum class Cause {
  none,
  infeasible,  ///< it is too far from the feasible points
  unbounded,
  not_optimal,
  callables,  ///< it is near a feasible point, and no more can be said
  undecided,
};

struct Ruling {
  Cause cause = Cause::undecided;
  Number slack;                                        ///< delta, to six digits or more
  std::variant<std::vector<double>, Offsets> offsets;  ///< of the y that the verifier accepted
  std::optional<std::size_t> unordered;                ///< a variable whose slope left it undecided
  bool in_doubles = false;  ///< that y is for the nearest doubles of the problem and of x

  [[nodiscard]] Verdict verdict() const {
    if (cause == Cause::none) return Verdict::certified;
    return cause >= Cause::callables ? Verdict::inconclusive : Verdict::refuted;
  }
};

/// With `quick`, whatever would take a search in exact numbers is left undecided.
enum class Effort { quick, full };

/// For a valid problem, and one finite value for each variable.
template <class N>
Ruling rule_on(const BasicProblem<N>& problem, std::span<const N> x, const Tolerance& tolerance,
               Effort effort = Effort::full);

}  // namespace ladder::detail
