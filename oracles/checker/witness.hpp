// What a user can verify by hand about a refuted answer: a constraint that it breaks, or a move
// that saves. The verdict does not rest on these.
#pragma once

#include <optional>
#include <span>

#include "ladder/check.hpp"
#include "oracles/verifier/tolerance.hpp"

namespace ladder::detail {

/// Stands for a positive saving whose digits are past MPFR's range or the highest precision.
inline constexpr const char* unprintable_saving = "an amount too extreme to print";

/// An answer, and the slack delta that it was granted. Faults as large as that are looked for
/// first.
template <class N>
struct Refuted {
  const BasicProblem<N>& problem;
  std::span<const N> x;
  const Tolerance& tolerance;
  const Number& slack;
};

struct Breach {
  BrokenConstraint broken;
  std::size_t others = 0;  ///< further variables outside their bounds
};

/// Nothing if x is feasible.
template <class N>
std::optional<Breach> find_breach(const Refuted<N>& answer);

/// A move from x, once each variable is within its bounds. It takes all the room if the cost falls
/// all the way; otherwise it is the largest amount of one significant digit along which it does.
template <class N>
std::optional<ImprovingPair> find_move(const Refuted<N>& answer);

}  // namespace ladder::detail
