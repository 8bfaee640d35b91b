// Registers the survey's theorems: says where each applies, and gathers its evidence.
#include "properties/theorems/theorems.hpp"

#include "properties/instance.hpp"
#include "properties/theorems/statements.hpp"

namespace ladder::detail {
namespace theorems {
namespace {

bool feasible_within(Instance& instance, std::size_t size_limit) {
  return instance.size() <= size_limit && instance.feasible();
}

std::optional<OracleTrace> trace_of(Instance& instance, Algorithm algorithm) {
  if (!feasible_within(instance, oracle_size_limit) ||
      !why_no_oracle(instance.exact(), algorithm).empty()) {
    return {};
  }
  return trace_oracle(instance.exact(), algorithm);
}

/// The exact optimum; empty if no oracle gives one.
Point optimum_of(Instance& instance) {
  const OracleSolution* solution = instance.oracle(Algorithm::split);
  return solution != nullptr ? solution->x : Point();
}

Outcome judge_ranks(Instance& instance) {
  if (!feasible_within(instance, subset_size_limit)) return Outcome::not_applicable();
  const ExactProblem& problem = instance.exact();
  Outcome outcome = bases_are_feasible_points(problem, definitions::bounded_rank(problem));
  const auto form = survey_form(problem);
  if (outcome.failed() || !form) return outcome;
  const auto f = definitions::survey_rank(form->alpha);
  return ranks_describe(*form, f, definitions::restricted(f, form->beta));
}

Outcome judge_capacity(Instance& instance) {
  const auto form = survey_form(instance.exact());
  return form ? capacity_decides_feasibility(*form, instance.feasible())
              : Outcome::not_applicable();
}

Outcome judge_exchange(Instance& instance) {
  if (!feasible_within(instance, subset_size_limit)) return Outcome::not_applicable();
  const Point optimum = optimum_of(instance);
  if (optimum.empty()) return Outcome::not_applicable();
  return exchange_decides_optimality(instance.exact(), optimum);
}

Outcome judge_checker(Instance& instance) {
  if (!feasible_within(instance, subset_size_limit)) return Outcome::not_applicable();
  return checker_follows_definitions(instance.exact(), optimum_of(instance), [&](const Point& x) {
    return check(instance.exact(), {Status::optimal, x}, Number());
  });
}

Outcome judge_chain(Instance& instance) {
  const auto trace = trace_of(instance, Algorithm::chain);
  return trace ? chain_steps_hold(trace->chain) : Outcome::not_applicable();
}

Outcome judge_scaling(Instance& instance) {
  const auto trace = trace_of(instance, Algorithm::scaling);
  return trace ? scaling_bounds_hold(instance.exact(), trace->scaling) : Outcome::not_applicable();
}

Outcome judge_nested(Instance& instance) {
  const auto trace = trace_of(instance, Algorithm::nested);
  return trace ? nested_bounds_hold(instance.exact(), trace->nested) : Outcome::not_applicable();
}

Outcome judge_proximity(Instance& instance) {
  if (!instance.exact().integer || !feasible_within(instance, oracle_size_limit)) {
    return Outcome::not_applicable();
  }
  const ExactProblem real = relaxed(instance.exact());
  const Point integer_optimum = optimum_of(instance);
  const auto real_optimum = oracle_answer(real, Algorithm::split);
  if (integer_optimum.empty() || !real_optimum) return Outcome::not_applicable();
  Outcome outcome = optimum_is_near(real, integer_optimum);
  if (outcome.kind != Outcome::Kind::pass) return outcome;
  return optimum_is_near(instance.exact(), real_optimum->x);
}

/// Judges the optimum of the same constraints with the costs x^2 / d.
template <Outcome (*statement)(const ExactProblem&, const Point&), std::size_t size_limit>
Outcome judge_squares(Instance& instance) {
  if (!feasible_within(instance, size_limit)) return Outcome::not_applicable();
  const auto squares = with_phi(relaxed(instance.exact()), Phi::square);
  const auto optimum = squares ? oracle_answer(*squares, Algorithm::split) : std::nullopt;
  return squares && optimum ? statement(*squares, optimum->x) : Outcome::not_applicable();
}

Outcome judge_majorant(Instance& instance) {
  auto form = instance.size() <= oracle_size_limit ? survey_form(instance.exact()) : std::nullopt;
  if (!form) return Outcome::not_applicable();
  form->beta.clear();
  const auto squares = with_phi(form->problem(), Phi::square);
  for (const Algorithm algorithm : {Algorithm::taut, Algorithm::string}) {
    const auto solution = squares ? oracle_answer(*squares, algorithm) : std::nullopt;
    if (!solution) return Outcome::not_applicable();
    if (Outcome outcome = majorant_is_least(*form, *solution); outcome.failed()) return outcome;
  }
  return Outcome::pass();
}

}  // namespace
}  // namespace theorems

// The periods are primes, so that the costly theorems fall on different cases.
std::vector<ProblemProperty> theorem_properties() {
  using namespace theorems;
  return {
      {"polymatroid", "f and f_beta are rank functions whose bases are the feasible points.",
       judge_ranks, 37},
      {"capacity-test", "A problem is feasible exactly when beta's running sums cover alpha's.",
       judge_capacity, 3},
      {"exchange-theorem", "A feasible point is optimal exactly when it has no improving pair.",
       judge_exchange, 31},
      {"checker-definitions",
       "At tolerance 0 the checker agrees with the definitions on any point.", judge_checker, 29},
      {"chain-steps", "Algorithm 1's levels, ties, inequalities and tight bounds are as proved.",
       judge_chain, 5},
      {"gap-bounds", "GAP's lower bounds never cut off every optimum.", judge_scaling, 23},
      {"nested-halves", "The halves of the nested procedure bound an optimum of their union.",
       judge_nested, 11},
      {"proximity-theorem",
       "Each real or integer optimum is within n - 1 of one of the other kind.", judge_proximity,
       13},
      {"lexicographic-base", "A d-separable optimum is the lexicographically optimal base.",
       judge_squares<lexicographically_optimal, subset_size_limit>, 19},
      {"phi-independence", "A d-separable optimum does not depend on phi.",
       judge_squares<optimal_for_every_phi, oracle_size_limit>, 41},
      {"least-majorant", "The taut string is concave, above every pin, and touches at each bend.",
       judge_majorant, 7},
  };
}

std::vector<SolverProperty> solver_theorem_properties() {
  using namespace theorems;
  return {
      {"tight-blocks", "Each block ends on a prefix bound.", solver_blocks_are_tight, 2},
      {"lexicographic", "With d-separable costs the answer is the lexicographically optimal base.",
       solver_is_lexicographic, 17},
      {"any-phi", "With d-separable costs the answer does not depend on phi.", solver_ignores_phi,
       43},
      {"near-real", "An integer answer is within n - 1 of the real optimum.",
       solver_optima_are_near, 13},
  };
}

}  // namespace ladder::detail
