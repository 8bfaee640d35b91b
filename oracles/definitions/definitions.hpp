// The root of the chain of trust: the survey's definitions, evaluated over every subset or every
// integer point. They take exponential time, and valid problems only.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "ladder/number.hpp"

namespace ladder::detail::definitions {

/// Bit i stands for variable i.
using Subset = std::uint32_t;
using Point = std::vector<Number>;

/// Past this many variables the set functions throw Error.
inline constexpr std::size_t most_variables = 12;

/// A set function g and the sum that its bases have.
struct SetFunction {
  std::vector<Number> values;  ///< by Subset
  Number total;
};

/// The survey's f(A) = c(n) - zeta(E - A), for demands alpha >= 0.
SetFunction survey_rank(const std::vector<Number>& alpha);

/// f for any problem with a fixed total: the most that a set can hold, ignoring the upper bounds on
/// the variables. In the survey's form it equals survey_rank().
SetFunction rank(const ExactProblem& problem);

/// f_beta(A) = min over D in A of f(D) + beta(A - D). An entry of beta may be infinite.
SetFunction restricted(const SetFunction& f, const std::vector<Number>& beta);

/// f_beta of a problem. Its bases are the feasible points, integrality aside. The bounds of an
/// integer problem are first rounded inward.
SetFunction bounded_rank(const ExactProblem& problem);

bool is_submodular(const SetFunction& g);
/// Zero on the empty set, nondecreasing and submodular.
bool is_rank_function(const SetFunction& g);

/// x(A) <= g(A) for every A, and x(E) is the total.
bool is_base(const SetFunction& g, const Point& x);

/// The base that gives each variable in turn all that it can take; `order` is a permutation.
Point extreme_base(const SetFunction& g, const std::vector<std::size_t>& order);

/// Up to `capacity`, which is positive, can move between two variables of a base.
struct Exchange {
  std::size_t from = 0;  ///< the survey's u
  std::size_t to = 0;    ///< the survey's e
  Number capacity;
};

/// Every (u, e) with u in dep(x, e) - {e}, where dep(x, e) is the intersection of the sets that
/// hold e and are tight at the base x.
std::vector<Exchange> exchangeable_pairs(const SetFunction& g, const Point& x);

/// Every constraint, read one by one, and integrality if the problem asks for it.
bool is_feasible(const ExactProblem& problem, const Point& x);

/// The exchangeable pairs of a feasible x that break Theorem 1's condition; none exactly when x is
/// optimal. Integer problems use unit differences. Nothing when a slope can be irrational. A total
/// that is a range is read as one more variable, without cost, that brings the sum to 0.
std::optional<std::vector<Exchange>> improving_pairs(const ExactProblem& problem, const Point& x);

/// The sum of the costs, infinite at a barrier. Nothing when a cost can be irrational.
std::optional<Number> cost_of(const ExactProblem& problem, const Point& x);

/// Every feasible point with integer coordinates. Nothing when there are more than `limit`.
std::optional<std::vector<Point>> integer_points(const ExactProblem& problem,
                                                 std::size_t limit = 2000);

/// The integer points of least cost; none for an infeasible problem. A variable on a barrier costs
/// what it would one unit further in, plus one constant that outweighs all else. Nothing when there
/// are more than `limit` points or a cost can be irrational.
std::optional<std::vector<Point>> integer_optima(const ExactProblem& problem,
                                                 std::size_t limit = 2000);

}  // namespace ladder::detail::definitions
