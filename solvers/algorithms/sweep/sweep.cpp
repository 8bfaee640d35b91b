#include "solvers/algorithms/sweep/sweep.hpp"

#include <algorithm>
#include <cmath>
#include <limits>
#include <string>

#include "model/facts.hpp"
#include "solvers/algorithms/algorithms.hpp"
#include "solvers/algorithms/split/restatement.hpp"
#include "solvers/numerics/arrays.hpp"

namespace ladder::detail {
namespace {

using sweep::Ending;

constexpr double no_amount = 0;
constexpr double no_floor = -infinity;

/// With more offers open than this on average, the bounds bind seldom, and `split` is quicker. It
/// has vector loops for all but piecewise costs. The figures are where the two were level.
std::size_t most_quick_offers(const Cost& sample) {
  if (std::holds_alternative<Piecewise>(sample)) return 100;
  return std::holds_alternative<Linear>(sample) ? 40 : 24;
}

/// An integer variable with no more unit steps than this on a curve offers them all.
constexpr double most_plain_steps = 8;

bool is_in_pieces(const Cost& cost) {
  return std::holds_alternative<Linear>(cost) || std::holds_alternative<Quadratic>(cost) ||
         std::holds_alternative<Piecewise>(cost);
}

bool has_curved_piece(const Cost& cost) {
  if (const auto* table = std::get_if<Piecewise>(&cost)) {
    return std::ranges::any_of(table->pieces, [](const Piece& piece) { return piece.a != 0; });
  }
  const auto* curve = std::get_if<Quadratic>(&cost);
  return curve != nullptr && curve->a != 0;
}

/// All that validate() asks and the forward pass does not.
bool suits_plain_sweep(const Problem& problem) {
  const std::size_t n = problem.size();
  const auto fits = [n](const std::vector<double>& list, std::size_t shortest) {
    return list.empty() || (list.size() >= shortest && list.size() <= n);
  };
  return n > 0 && fits(problem.lower, n) && problem.upper.size() == n &&
         fits(problem.prefix_min, n - 1) && fits(problem.prefix_max, n - 1) &&
         problem.prefix_min_at(n - 1) <= problem.prefix_max_at(n - 1) &&
         is_in_pieces(problem.costs.back());
}

}  // namespace

Ending Sweeper::run(const sweep::Course& course, const Options& options, std::vector<double>& x) {
  const std::size_t n = course.costs.size();
  reserve_large(x, n);
  x.resize(n);
  trail_ = {.x = x, .turns = turns_.with_room(2 * n)};
  const std::size_t most_offers = options.algorithm == Algorithm::automatic
                                      ? most_quick_offers(course.costs.back())
                                      : std::numeric_limits<std::size_t>::max();
  const Ending ending = sweep_forward(course, most_offers, offers_, trail_);
  if (ending != Ending::solved) return ending;
  miss_ = sweep_backward(course, trail_);
  return is_negligible(miss_, course, trail_) ? Ending::solved : Ending::inexact;
}

Ending Sweeper::solve_plain(const Problem& problem, const Options& options, Bounds& bounds,
                            std::vector<double>& x) {
  if (!suits_plain_sweep(problem)) return Ending::unread;
  const Ending ending = run({.costs = problem.costs,
                             .lower = {problem.lower, no_amount},
                             .upper = {problem.upper, infinity},
                             .floor = {problem.prefix_min, no_floor},
                             .ceiling = {problem.prefix_max, infinity},
                             .last = last_sum_range(problem),
                             .integer = problem.integer,
                             .most_steps = most_plain_steps},
                            options, x);
  // The pass sees the size of a piece, and a fixed variable has none.
  if (ending == Ending::solved && problem.integer && largest_magnitude(x) >= largest_integer) {
    return Ending::unread;
  }
  if (ending != Ending::solved || miss_ == 0 || trail_.least_room > 0x1p20 * miss_) return ending;
  // So near the edge of feasibility, the rule that all solvers share decides.
  bounds.load(problem);
  bool tight = false;
  if (!find_conflict(problem, bounds, &tight).empty()) return Ending::inexact;
  return Restatement(problem, bounds, tight, x).changes_anything() ? Ending::inexact
                                                                   : Ending::solved;
}

// Brings each loose bound in to a little beyond what the sums allow the variable.
void Sweeper::confine(const Bounds& bounds, bool integer) {
  const std::size_t n = bounds.lower.size();
  lower_.resize(n);
  upper_.resize(n);
  // First they hold the sums before each variable from which the total can be reached.
  TotalRange sums{bounds.total, bounds.total};
  for (std::size_t i = n - 1; i > 0; --i) {
    sums = {std::max(sums.low - bounds.upper[i], bounds.prefix_min[i - 1]),
            std::min(sums.high - bounds.lower[i], bounds.prefix_max[i - 1])};
    lower_[i] = sums.low;
    upper_[i] = sums.high;
  }
  TotalRange before{0, 0};
  for (std::size_t i = 0; i < n; ++i) {
    const double lower = bounds.lower[i];
    const double upper = bounds.upper[i];
    const TotalRange after{std::max(before.low + lower, i + 1 < n ? lower_[i + 1] : bounds.total),
                           std::min(before.high + upper, i + 1 < n ? upper_[i + 1] : bounds.total)};
    // A power of two adds no rounding of its own to the sums.
    const double reach =
        std::max({std::abs(after.low - before.high), std::abs(after.high - before.low),
                  0x1p-30 * std::abs(after.low), integer ? 1 : 0x1p-200});
    const double far = std::ldexp(4.0, std::ilogb(reach));
    lower_[i] = std::clamp(-far, lower, upper);
    upper_[i] = std::clamp(far, lower, upper);
    before = after;
  }
}

// A curve has a price for each unit step, so only the steps near the real optimum are offered. The
// window of a variable that reaches its edge is widened. Inside all, an optimum is the problem's.
Ending Sweeper::solve_near_real(sweep::Course course, const Bounds& bounds, const Options& options,
                                std::vector<double>& x) {
  course.integer = false;
  if (const Ending ending = run(course, options, x);
      ending != Ending::solved && ending != Ending::inexact) {
    return ending;
  }
  course.integer = true;
  course.most_steps = infinity;
  for (std::size_t i = 0; i < x.size(); ++i) {
    if (!has_curved_piece(course.costs[i])) continue;
    lower_[i] = std::max(std::floor(x[i]) - 1, bounds.lower[i]);
    upper_[i] = std::min(std::ceil(x[i]) + 1, bounds.upper[i]);
  }
  // Both limits keep the work within a constant number of sweeps.
  constexpr int most_rounds = 8;
  double steps_left = 32 * static_cast<double>(x.size());
  for (int round = 0; round < most_rounds && steps_left >= 0; ++round) {
    if (const Ending ending = run(course, options, x); ending != Ending::solved) return ending;
    bool is_inside = true;
    for (std::size_t i = 0; i < x.size(); ++i) {
      const double width = upper_[i] - lower_[i];
      if (x[i] == lower_[i] && x[i] > bounds.lower[i]) {
        lower_[i] = std::max(x[i] - 2 * width, bounds.lower[i]);
        is_inside = false;
      } else if (x[i] == upper_[i] && x[i] < bounds.upper[i]) {
        upper_[i] = std::min(x[i] + 2 * width, bounds.upper[i]);
        is_inside = false;
      }
      if (has_curved_piece(course.costs[i])) steps_left -= upper_[i] - lower_[i] - width;
    }
    if (is_inside) return Ending::solved;
  }
  return Ending::inexact;
}

Ending Sweeper::solve(const Problem& problem, const Bounds& bounds, const Options& options,
                      std::vector<double>& x) {
  confine(bounds, problem.integer);
  const sweep::Course course{.costs = problem.costs,
                             .lower = {lower_, no_amount},
                             .upper = {upper_, infinity},
                             .floor = {bounds.prefix_min, no_floor},
                             .ceiling = {bounds.prefix_max, infinity},
                             .last = {bounds.total, bounds.total},
                             .integer = problem.integer};
  const Ending ending = problem.integer && std::ranges::any_of(problem.costs, has_curved_piece)
                            ? solve_near_real(course, bounds, options, x)
                            : run(course, options, x);
  if (ending != Ending::solved) return ending;
  for (std::size_t i = 0; i < x.size(); ++i) {
    const bool is_held = (x[i] == lower_[i] && x[i] > bounds.lower[i]) ||
                         (x[i] == upper_[i] && x[i] < bounds.upper[i]);
    if (is_held) return Ending::inexact;
  }
  return Ending::solved;
}

bool suits_sweep(const Problem& problem) {
  // With one side open, the offers at that end pile up.
  if (problem.size() > most_quick_offers(problem.costs.back()) && !problem.two_sided())
    return false;
  return std::ranges::all_of(problem.costs, [&](const Cost& cost) {
    return is_in_pieces(cost) && !(problem.integer && has_curved_piece(cost));
  });
}

std::string sweep_refusal(const Problem& problem) {
  const auto other = std::ranges::find_if_not(problem.costs, is_in_pieces);
  if (other == problem.costs.end()) return "";
  return "needs linear, quadratic or piecewise costs, and variable " +
         std::to_string(other - problem.costs.begin() + 1) + " has a " +
         std::string(type_name(*other)) + " cost; use split";
}

void solve_sweep(const Problem& problem, const Options& options, Workspace& workspace,
                 Solution& solution) {
  if (workspace.sweeper.solve(problem, workspace.bounds, options, solution.x) == Ending::solved) {
    return;
  }
  solution.algorithm = Algorithm::split;
  workspace.splitter.solve(problem, workspace.bounds, options, solution.x);
}

}  // namespace ladder::detail
