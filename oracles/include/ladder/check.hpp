// The checker: decides in exact arithmetic whether an answer is optimal. Link ladder::oracles.
#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "ladder/number.hpp"

namespace ladder {

enum class Verdict { certified, refuted, inconclusive };

/// A constraint that the answer breaks. Indices count from 0.
struct BrokenConstraint {
  std::string field;  ///< "lower", "upper", "prefix_min", "prefix_max", "total" or "integer"
  std::size_t index = 0;
  Number value;
  Number bound;
};

/// A feasible move that lowers the cost. Indices are as in EndlessMove.
struct ImprovingPair {
  std::size_t from = 0;
  std::size_t to = 0;
  Number amount;
  std::string saving;  ///< in decimal, since it can be irrational, infinite or past a double
};

struct CheckResult {
  Verdict verdict = Verdict::inconclusive;
  std::string reason;  ///< a sentence that counts variables from 1
  std::optional<BrokenConstraint> broken;
  std::optional<ImprovingPair> pair;
  /// Of an unbounded problem: the cost falls for ever along it.
  std::optional<EndlessMove> endless_move = std::nullopt;
  /// Of a point: how far each variable may be from the optimum, beyond the tolerance's share of
  /// itself. It is the delta of docs/guarantee.md, rounded, in the problem's own units.
  std::optional<Number> slack = std::nullopt;
};

/// 1e-9
Number default_tolerance();

/// Judges an answer under the rule of docs/guarantee.md; a tolerance of 0 is exact. An answer of
/// the wrong length or with a value that is not finite is refuted. Throws Error for a bad problem
/// or tolerance.
CheckResult check(const ExactProblem& problem, const ExactAnswer& answer,
                  const Number& tolerance = default_tolerance());
CheckResult check(const Problem& problem, const Answer& answer,
                  const Number& tolerance = default_tolerance());

/// The same, where each variable may also be off by `absolute`, in the problem's own units.
CheckResult check(const ExactProblem& problem, const ExactAnswer& answer, const Number& tolerance,
                  const Number& absolute);
CheckResult check(const Problem& problem, const Answer& answer, const Number& tolerance,
                  const Number& absolute);

/// The least power of ten, down to 1e-40, that certifies the answer as the tolerance. It is 0 if
/// tolerance 0 does, and nothing if none below 1 does. Past 10,000 variables it may overstate one
/// below 1e-9. Throws as check() does.
std::optional<Number> passes_at(const ExactProblem& problem, const ExactAnswer& answer,
                                const Number& absolute = {});
std::optional<Number> passes_at(const Problem& problem, const Answer& answer,
                                const Number& absolute = {});

/// The least power of ten that certifies the answer as the absolute tolerance. It is 0 if none is
/// needed, and nothing if the error is more than noise: 1e-4 of the largest variable, or of 1.
std::optional<Number> passes_at_absolute(const ExactProblem& problem, const ExactAnswer& answer,
                                         const Number& tolerance = default_tolerance());
std::optional<Number> passes_at_absolute(const Problem& problem, const Answer& answer,
                                         const Number& tolerance = default_tolerance());

/// Names the bounds that conflict, or is empty when the problem is exactly feasible.
std::string explain_infeasibility(const ExactProblem& problem);

}  // namespace ladder
