#include "cli/solve/solved.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <stdexcept>

#include "cli/solve/barrier.hpp"
#include "corpus/formats/json/values.hpp"
#include "ladder/check.hpp"
#include "oracles/checker/words.hpp"
#include "oracles/costs/objective.hpp"
#include "oracles/numbers/scalar.hpp"
#include "oracles/verifier/endless.hpp"
#include "properties/stopwatch.hpp"

namespace ladder::detail::cli {
namespace {

/// Records the conflict or the endless move, if there is one.
bool found_no_optimum(const ExactProblem& problem, Algorithm algorithm, Solved& solved) {
  Solution& solution = solved.solution;
  solved.seconds = seconds_taken_by([&] {
    solved.reason = explain_infeasibility(problem);
    if (solved.reason.empty()) solution.endless_move = find_endless_move(problem);
  });
  if (solution.endless_move) solved.reason = endless_text(*solution.endless_move, problem.size());
  if (solved.reason.empty()) return false;
  solution.status = solution.endless_move ? Status::unbounded : Status::infeasible;
  solution.algorithm = algorithm;
  return true;
}

void require_solved(Status status) {
  if (status == Status::optimal) return;
  if (status == Status::unbounded) {
    throw Error(
        ErrorCode::limit,
        "rounding its numbers to doubles leaves the cost without a least value; use --exact");
  }
  throw std::logic_error("the solver gave up on a feasible problem, which is a fault in ladder");
}

ObjectiveText objective_of(const ExactProblem& problem, const Problem& in_doubles,
                           const Answer& answer) {
  const double value = objective(in_doubles, answer.x);
  if (std::isfinite(value)) return {decimal_text(value), true};
  // Exact arithmetic tells a barrier from an overflow, and terms that overflow may cancel.
  const Objective exact = objective_at(problem, to_exact(answer).x);
  if (std::isfinite(exact.nearest)) return {decimal_text(exact.nearest), true};
  return {exact.text, false};
}

std::optional<Problem> doubles_if_possible(const ExactProblem& problem) {
  try {
    return to_doubles(problem);
  } catch (const Error& error) {
    if (error.code() != ErrorCode::limit) throw;
    return std::nullopt;
  }
}

/// Sets in_doubles. Returns false, with the status and the reason, if there is no optimum.
bool round_if_solvable(const ExactProblem& problem, Algorithm algorithm, Solved& solved) {
  if (!found_no_optimum(problem, algorithm, solved)) {
    solved.in_doubles = to_doubles(problem);
    return true;
  }
  solved.in_doubles = doubles_if_possible(problem);
  const std::string refusal = solved.in_doubles ? why_not(*solved.in_doubles, algorithm) : "";
  if (!refusal.empty()) throw Error(ErrorCode::not_applicable, refusal);
  return false;
}

/// Reads the exact bounds only if `any_pole`.
void solve_rounded(const ExactProblem& problem, const Options& options, bool any_pole,
                   Solved& solved) {
  const Problem& in_doubles = *solved.in_doubles;
  solved.seconds = seconds_taken_by([&] { solved.solution = solve(in_doubles, options); });
  require_solved(solved.solution.status);
  // On any other grid than the one asked for, the solver has gone on to the optimum.
  if (solved.solution.epsilon == options.epsilon) solved.grid = options.epsilon;
  solved.objective = any_pole && forced_onto_barrier(problem, solved.solution.x)
                         ? ObjectiveText{"inf", false}
                         : objective_of(problem, in_doubles, solved.solution);
}

}  // namespace

void Solved::append_x(std::string& out, std::size_t variable) const {
  if (!exact) return append_decimal(out, solution.x[variable]);
  out += exact->x[variable].fraction();
}

Solved solve_in_doubles(const ExactProblem& problem, const Options& options) {
  Solved solved;
  if (round_if_solvable(problem, options.algorithm, solved)) {
    solve_rounded(problem, options, has_pole(problem), solved);
  }
  return solved;
}

Solved solve_and_empty(ExactProblem& problem, const Options& options) {
  Solved solved;
  if (!round_if_solvable(problem, options.algorithm, solved)) return solved;
  const bool any_pole = has_pole(problem);
  if (!any_pole) {
    for (auto* list : {&problem.lower, &problem.upper, &problem.prefix_min, &problem.prefix_max}) {
      *list = std::vector<Number>();
    }
  }
  solve_rounded(problem, options, any_pole, solved);
  problem = {};
  return solved;
}

Solved solve_exactly(const ExactProblem& problem, Algorithm algorithm, const Number& epsilon) {
  Solved solved;
  solved.in_doubles = doubles_if_possible(problem);
  // The status is exact whatever the costs, but a named oracle must still apply.
  const bool may_answer =
      algorithm == Algorithm::automatic || why_no_oracle(problem, algorithm, epsilon).empty();
  if (may_answer && found_no_optimum(problem, algorithm, solved)) return solved;
  OracleSolution& exact = solved.exact.emplace();
  solved.seconds = seconds_taken_by([&] { exact = run_oracle(problem, algorithm, epsilon); });
  require_solved(exact.status);
  solved.solution.algorithm = exact.algorithm;
  if (exact.epsilon != 0)
    solved.grid = std::max(exact.epsilon.nearest(), std::numeric_limits<double>::denorm_min());
  solved.solution.x = nearest_doubles(exact.x);
  const Objective objective = objective_at(problem, exact.x);
  solved.objective.text = objective.exact ? objective.exact->fraction() : objective.text;
  return solved;
}

}  // namespace ladder::detail::cli
