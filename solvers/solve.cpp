#include "ladder/solve.hpp"

#include "model/facts.hpp"
#include "model/floating_point.hpp"
#include "solvers/algorithms/algorithms.hpp"
#include "solvers/algorithms/split/recover.hpp"
#include "solvers/constraints/endless.hpp"
#include "solvers/constraints/fixed_total.hpp"
#include "solvers/numerics/arrays.hpp"
#include "solvers/numerics/saturation.hpp"
#include "solvers/table.hpp"

namespace ladder {

struct Solver::Memory : detail::Workspace {
  Solution solution;
  Problem fixed;  ///< the reduced form of a problem that is not a core one
};

Solver::Solver() = default;
Solver::Solver(Solver&&) noexcept = default;
Solver& Solver::operator=(Solver&&) noexcept = default;
Solver::~Solver() = default;

const Solution& Solver::solve(const Problem& problem, const Options& options) {
  const detail::DefaultFloatingPoint mode;
  if (!(options.epsilon >= 0 && options.epsilon < infinity)) {
    throw Error(ErrorCode::invalid_value, "epsilon must be finite and not negative");
  }
  if (!memory_) memory_ = std::make_unique<Memory>();
  Solution& solution = memory_->solution;
  solution.status = Status::optimal;
  solution.conflict.clear();
  solution.blocks.clear();
  solution.majorant.clear();
  solution.epsilon = 0;
  solution.endless_move.reset();
  if ((options.algorithm == Algorithm::automatic || options.algorithm == Algorithm::string) &&
      detail::solve_plain_string(problem, memory_->string, solution)) {
    solution.algorithm = Algorithm::string;
    return solution;
  }
  using detail::sweep::Ending;
  detail::Bounds& bounds = memory_->bounds;
  const Ending swept =
      options.algorithm == Algorithm::automatic || options.algorithm == Algorithm::sweep
          ? memory_->sweeper.solve_plain(problem, options, bounds, solution.x)
          : Ending::unread;
  if (swept == Ending::solved) {
    solution.algorithm = Algorithm::sweep;
    return solution;
  }

  const detail::Moderate moderate = detail::validated(problem);
  solution.algorithm = swept == Ending::crowded
                           ? Algorithm::split
                           : detail::chosen_algorithm(problem, options.algorithm);
  solution.x.clear();
  bounds.load(problem, moderate);
  bool tight = false;
  solution.conflict = detail::find_conflict(problem, bounds, &tight);
  if (!solution.conflict.empty()) {
    solution.status = Status::infeasible;
    return solution;
  }

  if (detail::is_core(problem)) {
    detail::run_algorithm(problem, options, *memory_, solution);
    detail::refine_if_restated(problem, bounds, tight, solution);
  } else {
    solution.endless_move = detail::endless_move_of(problem);
    if (solution.endless_move) {
      solution.status = Status::unbounded;
      return solution;
    }
    detail::write_with_fixed_total(problem, memory_->fixed);
    bounds.load(memory_->fixed);
    detail::run_algorithm(memory_->fixed, options, *memory_, solution);
    detail::refine_if_restated(memory_->fixed, bounds, tight, solution);
    detail::restore_answer(problem, solution.x);
  }
  // This spares a pass over the costs.
  const bool is_safe =
      solution.algorithm == Algorithm::split && memory_->splitter.costs().is_tame() &&
      detail::all_within(solution.x, -detail::largest_forced, detail::largest_forced);
  if (!is_safe) detail::refuse_saturated(problem, solution.x);
  return solution;
}

Solution solve(const Problem& problem, const Options& options) {
  Solver solver;
  solver.solve(problem, options);
  return std::move(solver.memory_->solution);
}

}  // namespace ladder
