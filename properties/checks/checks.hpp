// The properties' functions, by the file that defines them. lists.cpp names and states them.
#pragma once

#include <string_view>

#include "properties/checks/outcomes.hpp"
#include "properties/property.hpp"
#include "properties/trial.hpp"

namespace ladder::detail::checks {

// answer.cpp
Outcome answers(Trial& trial);
Outcome infeasibility(Trial& trial);
Outcome unboundedness(Trial& trial);
Outcome feasibility(Trial& trial);
Outcome exchangeable_pairs(Trial& trial);
/// The five above on a related problem, which `what` describes in a failure.
Outcome right_answer(Trial& related, std::string_view what);

// references.cpp
Outcome expectation(Trial& trial);
Outcome oracle_agreement(Trial& trial);
Outcome peer_agreement(Trial& trial);

// structure.cpp
Outcome increasing_levels(Trial& trial);
Outcome concave_majorant(Trial& trial);
Outcome proximity(Trial& trial);

// variants.cpp
Outcome same_bits(Trial& trial);
Outcome callables(Trial& trial);
Outcome typed_decimals(Trial& trial);

// transformations.cpp
Outcome scaled(Trial& trial);
Outcome shifted(Trial& trial);
Outcome reversed(Trial& trial);
Outcome linear_term(Trial& trial);
Outcome redundant_bound(Trial& trial);
Outcome fixed_variable(Trial& trial);
Outcome split_variable(Trial& trial);

// oracles.cpp
Outcome oracles_certified(Instance& instance);
Outcome oracles_agree(Instance& instance);
Outcome oracle_levels(Instance& instance);

// checker.cpp
Outcome rounded_optimum(Instance& instance);
Outcome loose_bound_verdict(Instance& instance);
Outcome certified_is_near(Instance& instance);
Outcome greater_tolerance(Instance& instance);
/// Answers about as far from this point as the rule allows, so that both verdicts occur. They move
/// mass between two variables, change one alone, or put noise on all.
std::vector<Answer> nudged_answers(const Problem& problem, const Answer& answer);
/// The two properties above, on one given answer.
Outcome is_near_if_certified(Instance& instance, const Answer& answer);
Outcome stays_certified_at_more(Instance& instance, const Answer& answer);
Outcome small_move_refuted(Instance& instance);
Outcome exact_infeasibility(Instance& instance);

// large_beside_small.cpp
Outcome right_beside_large(Instance& instance);
Outcome wrong_beside_large(Instance& instance);

// bound.cpp
Outcome bound_below_optimum(Instance& instance);
Outcome bound_beside_large(Instance& instance);
Outcome bound_near_optimum(Instance& instance);

}  // namespace ladder::detail::checks
