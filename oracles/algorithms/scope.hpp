// What each oracle accepts: the class of its algorithm, a rational optimum, and a workable size.
#pragma once

#include <optional>

#include "oracles/algorithms/reduction.hpp"

namespace ladder::detail::oracle {

/// What can be told without any arithmetic on the problem.
std::optional<Error> refusal_by_shape(const ExactProblem& problem, Algorithm algorithm,
                                      const Number& epsilon);

/// The rest. An infeasible problem is answered whatever its costs, if it is of the class.
std::optional<Error> refusal_by_content(const Instance& instance, Algorithm algorithm,
                                        const Number& epsilon);

/// The smallest step of `scaling`: 1 on an integer problem.
Rational scaling_unit(const Instance& instance, const Number& epsilon);

}  // namespace ladder::detail::oracle
