// Whether a cost can fall for ever, decided exactly in O(n) steps. No tolerance applies.
#pragma once

#include <optional>

#include "ladder/number.hpp"
#include "oracles/costs/types/parts.hpp"

namespace ladder::detail {

/// What to suppose of a cost given as callables: that it rises in the end, or that it falls.
enum class Callables { rise, fall };

/// The slope of variable i far out on one side, unless its own bound stops it there.
template <class N>
std::optional<exact_types::FarSlope> open_far_slope(const BasicProblem<N>& problem, std::size_t i,
                                                    Side side,
                                                    Callables callables = Callables::rise);

/// A move that no stated bound ever stops, and along which the cost never stops falling. A valid,
/// feasible problem has a least cost exactly when there is none.
template <class N>
std::optional<EndlessMove> find_endless_move(const BasicProblem<N>& problem,
                                             Callables callables = Callables::rise);

}  // namespace ladder::detail
