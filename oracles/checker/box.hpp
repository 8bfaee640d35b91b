// The feasible points within reach of an answer, and the proof that no optimum is among them.
#pragma once

#include <functional>
#include <optional>
#include <vector>

#include "oracles/verifier/verifier.hpp"

namespace ladder::detail {

using Span = BySide<Rational>;

/// The offsets from x that each variable and each running sum can take. All of them are attained.
struct Box {
  std::vector<Span> variables;
  std::vector<Span> sums;
};

/// Nothing if no feasible point has each variable i within reach(i) of x.
std::optional<Box> box_around(const ExactProblem& problem, std::span<const Number> x,
                              const std::function<Rational(std::size_t)>& reach);

/// Whether y, a point of the box, shows that no exact optimum lies in it. It does if y is the best
/// of the box, or nearly, and an exchange still pays there. Throws Undecided.
bool excludes_optimum(const Verifier<Number>& verifier, const Box& box, const Offsets& y);

}  // namespace ladder::detail
