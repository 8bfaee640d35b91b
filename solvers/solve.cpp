#include "ladder/solve.hpp"

#include <algorithm>
#include <cmath>

#include "solvers/algorithms.hpp"
#include "solvers/cost.hpp"
#include "solvers/split/split.hpp"
#include "solvers/sum.hpp"

namespace ladder {
namespace detail {
namespace {

Algorithm chosen_algorithm(const Problem& problem, Algorithm asked) {
  if (asked == Algorithm::automatic) {
    return suits_string(problem) ? Algorithm::string : Algorithm::split;
  }
  const std::string refusal = why_not(problem, asked);
  if (!refusal.empty()) throw Error(ErrorCode::not_applicable, refusal);
  return asked;
}

// The logarithm of the factor in a slope that can leave even the range of a Level.
double growth_exponent(const Cost& cost, double x) {
  if (const auto* w = std::get_if<Exp>(&cost); w != nullptr && w->a != 0) return w->k * x;
  const auto* w = std::get_if<Power>(&cost);
  if (w == nullptr || w->a == 0 || std::abs(w->p) < 1e14 || x + w->shift == 0) return 0;
  return w->p * std::log(std::abs(x + w->shift));
}

// An answer at the edge of what the solvers can represent may be wrong, so it is not returned.
void refuse_saturated(const Problem& problem, std::span<const double> x) {
  std::size_t saturated_slopes = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (std::abs(x[i]) >= largest_real) {
      throw Error(ErrorCode::limit, "variable " + std::to_string(i + 1) +
                                        " passes 1e288, the solvers' limit; tighten its bounds");
    }
    if (std::abs(growth_exponent(problem.costs[i], x[i])) > 7e17 &&
        problem.lower_at(i) < problem.upper_at(i) && ++saturated_slopes == 2) {
      throw Error(ErrorCode::limit, "the slope of variable " + std::to_string(i + 1) +
                                        " passes e^(+-7e17), where slopes can no longer be "
                                        "ordered; rescale the variables");
    }
  }
}

}  // namespace
}  // namespace detail

struct Solver::Memory {
  detail::Bounds bounds;
  detail::Splitter splitter;
  detail::StringMemory string;
  Solution solution;
};

Solver::Solver() = default;
Solver::Solver(Solver&&) noexcept = default;
Solver& Solver::operator=(Solver&&) noexcept = default;
Solver::~Solver() = default;

const Solution& Solver::solve(const Problem& problem, const Options& options) {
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
  if ((options.algorithm == Algorithm::automatic || options.algorithm == Algorithm::string) &&
      detail::solve_plain_string(problem, memory_->string, solution)) {
    solution.algorithm = Algorithm::string;
    return solution;
  }

  validate(problem);
  solution.algorithm = detail::chosen_algorithm(problem, options.algorithm);
  solution.x.clear();
  detail::Bounds& bounds = memory_->bounds;
  bounds.load(problem);
  solution.conflict = detail::find_conflict(problem, bounds);
  if (!solution.conflict.empty()) {
    solution.status = Status::infeasible;
    return solution;
  }

  switch (solution.algorithm) {
    case Algorithm::automatic:
    case Algorithm::split:
      memory_->splitter.solve(problem, bounds, options, solution.x);
      break;
    case Algorithm::chain:
      detail::solve_chain(problem, bounds, solution);
      break;
    case Algorithm::smooth:
      detail::solve_smooth(problem, bounds, solution);
      break;
    case Algorithm::greedy:
      detail::solve_greedy(problem, bounds, solution);
      break;
    case Algorithm::scaling:
      detail::solve_scaling(problem, bounds, options.epsilon, solution);
      break;
    case Algorithm::nested:
      detail::solve_nested(problem, bounds, solution);
      break;
    case Algorithm::taut:
      detail::solve_taut(problem, solution);
      break;
    case Algorithm::string:
      detail::solve_string(problem, memory_->string, solution);
      break;
  }
  detail::refuse_saturated(problem, solution.x);
  return solution;
}

Solution solve(const Problem& problem, const Options& options) {
  Solver solver;
  solver.solve(problem, options);
  return std::move(solver.memory_->solution);
}

double objective(const Problem& problem, std::span<const double> x) {
  if (x.size() != problem.size()) {
    throw Error(ErrorCode::length_mismatch, "x must have one value for each variable");
  }
  detail::Sum compensated;
  double plain = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const double value = detail::cost_value(problem.costs[i], x[i]);
    if (value == infinity) return infinity;
    compensated += value;
    plain += value;
  }
  // Compensation turns an overflow into NaN.
  return std::isfinite(compensated.value()) ? compensated.value() : plain;
}

}  // namespace ladder
