// The floating-point algorithms: what each accepts, what it gives, and where it starts.
#include "solvers/table.hpp"

#include <array>
#include <limits>
#include <string>

#include "model/algorithms.hpp"
#include "model/facts.hpp"
#include "model/floating_point.hpp"
#include "solvers/algorithms/algorithms.hpp"
#include "solvers/costs/separable.hpp"

namespace ladder {
namespace detail {

SolverEntry solve_split, solve_chain, solve_smooth, solve_greedy, solve_scaling, solve_nested,
    solve_taut, solve_string, solve_dual, solve_sweep;
SolverRefusal smooth_refusal, greedy_refusal, dual_refusal, sweep_refusal;

namespace {

enum class PrefixSides { one, both };

/// Where quadratic time reaches seconds to a few minutes on the worst shape, and what to use then.
struct MostVariables {
  std::size_t count;
  const char* instead;
};
constexpr MostVariables any_size{std::numeric_limits<std::size_t>::max(), ""};

struct SolverRow {
  Algorithm algorithm;
  PrefixSides sides;
  Over variables;
  SolverRefusal* refusal;  ///< any further condition
  MostVariables most;
  Pace pace;
  Gives gives;
  SolverEntry& entry;
};

constexpr auto solver_table = [] {
  using enum Algorithm;
  using enum PrefixSides;
  using enum Over;
  using enum Pace;
  using enum Gives;
  constexpr MostVariables chain_size{20'000, "nested or split"};
  constexpr MostVariables taut_size{100'000, "string"};
  // clang-format off
  return std::to_array<SolverRow>({
    {split,   both, either,   nullptr,           any_size,   by_variable, x_alone,  solve_split},
    {chain,   one,  reals,    nullptr,           chain_size, by_pair,     blocks,   solve_chain},
    {smooth,  one,  reals,    smooth_refusal,    chain_size, by_pair,     blocks,   solve_smooth},
    {greedy,  one,  integers, greedy_refusal,    any_size,   by_unit,     x_alone,  solve_greedy},
    {scaling, one,  either,   nullptr,           any_size,   by_variable, grid,     solve_scaling},
    {nested,  one,  either,   nullptr,           any_size,   by_variable, x_alone,  solve_nested},
    {taut,    one,  reals,    separable_refusal, taut_size,  by_pair,     majorant, solve_taut},
    {string,  one,  reals,    separable_refusal, any_size,   by_variable, majorant, solve_string},
    {dual,    one,  reals,    dual_refusal,      chain_size, by_pair,     blocks,   solve_dual},
    {sweep,   both, either,   sweep_refusal,     any_size,   by_variable, x_alone,  solve_sweep},
  });
  // clang-format on
}();
static_assert(has_every_algorithm(solver_table), "give each Algorithm a row, in order");

std::string refusal_by(const SolverRow& row, const Problem& problem) {
  if (row.sides == PrefixSides::one && problem.two_sided()) {
    return "needs a one-sided problem, and this one has both prefix_min and prefix_max; use split";
  }
  if (row.sides == PrefixSides::one && !is_core(problem)) {
    return "needs a fixed total and a lower bound on every variable; use split";
  }
  if (row.variables == Over::reals && problem.integer) {
    return "needs real variables; use scaling, nested or split";
  }
  if (row.variables == Over::integers && !problem.integer) {
    return "needs integer variables; use scaling";
  }
  std::string reason = row.refusal != nullptr ? row.refusal(problem) : "";
  if (!reason.empty() || problem.size() <= row.most.count) return reason;
  return "takes quadratic time and at most " + std::to_string(row.most.count) + " variables, not " +
         std::to_string(problem.size()) + "; use " + row.most.instead;
}

}  // namespace

Gives what_it_gives(Algorithm algorithm) { return row_in(solver_table, algorithm).gives; }

Pace pace_of(Algorithm algorithm) { return row_in(solver_table, algorithm).pace; }

Algorithm chosen_algorithm(const Problem& problem, Algorithm asked) {
  if (asked == Algorithm::automatic) {
    // Not through why_not(), whose words would allocate.
    const bool suits_string = !problem.integer && !problem.two_sided() && is_core(problem) &&
                              find_obstacle(problem).kind == Obstacle::Kind::none;
    if (suits_string) return Algorithm::string;
    return suits_sweep(problem) ? Algorithm::sweep : Algorithm::split;
  }
  const std::string refusal = why_not(problem, asked);
  if (!refusal.empty()) throw Error(ErrorCode::not_applicable, refusal);
  return asked;
}

void run_algorithm(const Problem& problem, const Options& options, Workspace& workspace,
                   Solution& solution) {
  row_in(solver_table, solution.algorithm).entry(problem, options, workspace, solution);
}

}  // namespace detail

std::string why_not(const Problem& problem, Algorithm algorithm) {
  const detail::DefaultFloatingPoint mode;
  const std::string reason =
      detail::refusal_by(detail::row_in(detail::solver_table, algorithm), problem);
  return reason.empty() ? reason : std::string(algorithm_name(algorithm)) + " " + reason;
}

}  // namespace ladder
