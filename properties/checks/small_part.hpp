// A small, well-scaled problem with answers that are plainly right and plainly wrong, and the same
// beside a large part. None of it depends on how the checker shares out its tolerance.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "properties/generators/large_parts.hpp"
#include "properties/instance.hpp"
#include "properties/property.hpp"

namespace ladder::detail::checks {

enum class Mistake { broken_bound, broken_sum, unmet_total, dearer_plan };

struct WrongAnswer {
  Mistake mistake;
  std::string description;  ///< counts the small problem's variables
  std::vector<double> x;
};

struct SmallPart {
  Problem problem;
  std::vector<double> optimum;  ///< to rounding
  Units units;
  std::vector<WrongAnswer> wrong;
  std::vector<Number> exact_optimum;  ///< empty where there is no oracle
};

/// Nothing unless the problem is feasible, with at most 8 variables and numbers from 1/16 to 1024.
std::optional<SmallPart> as_small_part(Instance& instance);

/// Each misses a constraint, or moves away from the optimum, by half a unit or more.
void add_wrong_answers(SmallPart& small);

struct Beside {
  Joint joint;  ///< as it was made
  Problem problem;
  std::vector<double> optimum;
  std::vector<WrongAnswer> wrong;
  std::vector<Number> feasible;  ///< exactly so, and optimal but for the rounding of a price
};

/// Fills in the joint's units and price. It is pinned if no price keeps the small optimum, and its
/// factor is lowered until doubles hold every bound; nothing if they do not at 1e5.
std::optional<Beside> beside(const SmallPart& small, Joint joint);

// large_beside_small.cpp

inline constexpr std::array tolerances_in_use{1e-12, 1e-9, 1e-6, 1e-4};

/// `joined` is the instance of the answers' problem.
Outcome stays_certified(Instance& joined, const Beside& answers);
Outcome stays_refuted(Instance& joined, const Beside& answers);

/// Judges the instance beside a large part, which its fingerprint chooses.
Outcome judge_beside(Instance& instance, Outcome (*judge)(Instance&, const Beside&),
                     bool with_wrong_answers = true);

}  // namespace ladder::detail::checks
