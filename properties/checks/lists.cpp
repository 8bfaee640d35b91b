#include <algorithm>

#include "model/facts.hpp"
#include "properties/checks/checks.hpp"
#include "properties/theorems/theorems.hpp"

namespace ladder::detail {
namespace {

template <class About>
void extend_beyond_core(std::vector<Property<About>>& properties,
                        std::initializer_list<Outcome (*)(About&)> judges) {
  for (Property<About>& property : properties)
    property.core_only = std::ranges::count(judges, property.judge) == 0;
}

}  // namespace

bool has_core_problem(const Instance& instance) { return is_core(instance.doubles()); }
bool has_core_problem(const Trial& trial) { return is_core(trial.problem()); }

// The order matters: a solver's first failure is the one reported, and shrinking may move a failure
// to an earlier, plainer property.
const std::vector<SolverProperty>& solver_properties() {
  constexpr bool ours = true;
  static const std::vector<SolverProperty> list = [] {
    std::vector<SolverProperty> properties{
        {"answers",
         "The solver replies, with n finite numbers or a claim that there is no optimum.",
         checks::answers},
        {"infeasibility",
         "Infeasibility is claimed only when it holds exactly, and always beyond the tolerance.",
         checks::infeasibility},
        {"unboundedness", "The cost is said to have no least value exactly when it has none.",
         checks::unboundedness},
        {"feasibility", "The answer meets every constraint.", checks::feasibility},
        {"exchangeable-pairs", "No feasible move from one variable to another lowers the cost.",
         checks::exchangeable_pairs},
        {"expectation", "The answer agrees with what a stored case expects.", checks::expectation},
        {"oracle-agreement",
         "The answer agrees with that of an exact oracle, whatever the checker says.",
         checks::oracle_agreement},
        {"peer-agreement", "The objective agrees with that of every other algorithm.",
         checks::peer_agreement},
        {"increasing-levels",
         "The blocks cover the variables, and their levels rise within rounding.",
         checks::increasing_levels, 1, ours},
        {"concave-majorant", "The taut string follows the answer and bends one way.",
         checks::concave_majorant, 1, ours},
        {"proximity", "On a coarse grid the answer is within (n - 1) epsilon of an optimum.",
         checks::proximity, 4, ours},
        {"same-bits", "Vector paths, threads and a reused Solver give the same bits.",
         checks::same_bits, 8, ours},
        {"callables",
         "Costs given as callables get an answer that is right for the built-in costs.",
         checks::callables, 16, ours},
        {"typed-decimals", "A problem in tenths is solved as typed, from its nearest doubles.",
         checks::typed_decimals, 16, ours},
        {"scaled", "Scaling x and the costs by powers of two scales the optimum.", checks::scaled,
         16},
        {"shifted", "Shifting a variable shifts the optimum.", checks::shifted, 16},
        {"reversed", "Reversing the variables reverses the optimum.", checks::reversed, 16},
        {"linear-term", "A linear term common to all costs leaves the optimum alone.",
         checks::linear_term, 16},
        {"redundant-bound", "A bound that the others imply leaves the optimum alone.",
         checks::redundant_bound, 16},
        {"fixed-variable", "Inserting a fixed variable leaves the others alone.",
         checks::fixed_variable, 16},
        {"split-variable", "Two halves of a quadratic variable add up to it.",
         checks::split_variable, 16},
    };
    for (SolverProperty theorem : solver_theorem_properties()) {
      theorem.ours_only = theorem.name == "tight-blocks";  // no other solver returns blocks
      properties.push_back(theorem);
    }
    extend_beyond_core(
        properties,
        {checks::answers, checks::infeasibility, checks::unboundedness, checks::feasibility,
         checks::exchangeable_pairs, checks::expectation, checks::oracle_agreement,
         checks::peer_agreement, checks::same_bits, checks::typed_decimals, checks::scaled});
    return properties;
  }();
  return list;
}

const std::vector<ProblemProperty>& problem_properties() {
  static const std::vector<ProblemProperty> list = [] {
    std::vector<ProblemProperty> properties{
        {"oracles-certified", "Every oracle's answer is certified at tolerance 0.",
         checks::oracles_certified, 4},
        {"oracles-agree", "The oracles' objectives are exactly equal.", checks::oracles_agree, 8},
        {"oracle-levels", "The levels of an oracle's blocks rise strictly.", checks::oracle_levels},
        {"rounded-optimum", "The exact optimum, rounded to doubles, is certified at any scale.",
         checks::rounded_optimum, 2},
        {"loose-bound-verdict", "A bound that is far out of reach changes no verdict.",
         checks::loose_bound_verdict, 8},
        {"certified-is-near",
         "A certified answer is as near the oracle's optimum as the rule implies.",
         checks::certified_is_near, 8},
        {"greater-tolerance", "What passes at one tolerance passes at any greater one.",
         checks::greater_tolerance, 16},
        {"small-move-refuted",
         "Moving 1e-6 of the scale off a well-conditioned optimum is refuted.",
         checks::small_move_refuted, 2},
        {"exact-infeasibility", "A claim of infeasibility is certified only if exactly true.",
         checks::exact_infeasibility, 4},
        {"right-beside-large",
         "The optimum of a small problem stays certified beside a large part.",
         checks::right_beside_large, 8},
        {"wrong-beside-large", "A plainly wrong answer to it stays refuted there.",
         checks::wrong_beside_large, 8},
        {"bound-below-optimum", "The proved lower bound never exceeds the oracle's optimum.",
         checks::bound_below_optimum, 8},
        {"bound-beside-large", "The proved lower bound also holds beside a large part.",
         checks::bound_beside_large, 16},
        {"bound-near-optimum", "On a small, well-scaled problem it is within 1e-6 of the optimum.",
         checks::bound_near_optimum, 8},
    };
    const std::vector<ProblemProperty> theorems = theorem_properties();
    properties.insert(properties.end(), theorems.begin(), theorems.end());
    extend_beyond_core(
        properties,
        {checks::oracles_certified, checks::rounded_optimum, checks::loose_bound_verdict,
         checks::certified_is_near, checks::greater_tolerance, checks::small_move_refuted,
         checks::exact_infeasibility, checks::right_beside_large, checks::wrong_beside_large,
         checks::bound_below_optimum, checks::bound_beside_large, checks::bound_near_optimum});
    return properties;
  }();
  return list;
}

}  // namespace ladder::detail
