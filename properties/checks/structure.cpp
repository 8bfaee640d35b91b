// What our algorithms return besides x.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "oracles/checker/margin.hpp"
#include "properties/checks/agreement.hpp"
#include "properties/checks/checks.hpp"
#include "properties/problems/edit.hpp"
#include "properties/problems/inspect.hpp"
#include "properties/problems/numbers.hpp"
#include "properties/problems/slope.hpp"
#include "solvers/table.hpp"

namespace ladder::detail::checks {
namespace {

/// How far rounding may take a level, or a point of the string, as a share of its size.
constexpr double structural_rounding = 1e-12;

bool reply_gives(Trial& trial, Gives part) {
  return what_it_gives(trial.reply().solution.algorithm) == part && trial.certified_point();
}

/// How far the slope of a variable of this block moves when the variable does so by `slack`.
long double level_rounding(Trial& trial, const Block& block, double slack) {
  const Problem& problem = trial.problem();
  long double rounding = std::isinf(block.level) ? 0 : structural_rounding * std::fabs(block.level);
  for (std::size_t i = block.begin; i < block.end; ++i) {
    const long double x = trial.reply().solution.x[i];
    const RoughSlope low =
        rough_slope(problem.costs[i], std::max<long double>(x - slack, problem.lower[i]));
    const RoughSlope high =
        rough_slope(problem.costs[i], std::min<long double>(x + slack, problem.upper[i]));
    rounding = std::fmax(rounding, std::fabs(high.value - low.value));
  }
  return rounding;
}

/// Whether the corners lie on the running sums of x - origin, and bend one way.
Outcome string_follows(Trial& trial, const std::vector<double>& origin) {
  const std::vector<double>& x = trial.reply().solution.x;
  const std::vector<Corner>& corners = trial.reply().solution.majorant;
  if (corners.size() < 2 || corners.front().count != 0 || corners.back().count != x.size()) {
    return Outcome::fail("the string does not run from the origin to the last variable");
  }
  std::vector<long double> sums{0};
  long double scale = 0;
  for (std::size_t i = 0; i < x.size(); ++i) {
    sums.push_back(sums.back() + (1.0L * x[i] - origin[i]));
    scale = std::max({scale, std::fabs(sums.back()), std::fabs(1.0L * x[i])});
  }
  const long double slack = structural_rounding * scale;
  const long double side = trial.problem().has_prefix_max() ? -1 : 1;
  for (std::size_t c = 1; c < corners.size(); ++c) {
    const Corner& left = corners[c - 1];
    const Corner& corner = corners[c];
    if (corner.count <= left.count || corner.count > x.size() || !(corner.weight >= left.weight)) {
      return Outcome::fail(fmt::format("corner {} does not lie after the one before", c + 1));
    }
    if (!(std::fabs(corner.sum - sums[corner.count]) <= slack)) {
      return Outcome::fail(fmt::format("corner {} is not on the running sum of x", c + 1));
    }
    if (c + 1 == corners.size()) break;
    const Corner& right = corners[c + 1];
    const long double above_chord =
        (1.0L * corner.sum - left.sum) * (1.0L * right.weight - left.weight) -
        (1.0L * right.sum - left.sum) * (1.0L * corner.weight - left.weight);
    if (side * above_chord < -slack * right.weight) {
      return Outcome::fail(fmt::format("the string bends the wrong way at corner {}", c + 1));
    }
  }
  return Outcome::pass();
}

}  // namespace

Outcome increasing_levels(Trial& trial) {
  if (!reply_gives(trial, Gives::blocks)) return Outcome::not_applicable();
  const std::vector<Block>& blocks = trial.reply().solution.blocks;
  std::vector<int> owners(trial.problem().size());
  for (const Block& block : blocks) {
    if (block.begin >= block.end || block.end > owners.size() || std::isnan(block.level)) {
      return Outcome::fail("a block is empty, lies past the last variable or has no level");
    }
    for (std::size_t i = block.begin; i < block.end; ++i) ++owners[i];
  }
  if (std::any_of(owners.begin(), owners.end(), [](int count) { return count != 1; })) {
    return Outcome::fail("the blocks do not hold each variable once");
  }
  for (std::size_t j = 1; j < blocks.size(); ++j) {
    const double before = blocks[j - 1].level;
    const double level = blocks[j].level;
    if (level >= before) continue;
    // A block far below the scale of the sums gets an amount, and so a level, that is all rounding.
    const double slack = structural_rounding * answer_scale(trial.reply().solution.x) +
                         std::numeric_limits<double>::denorm_min();
    const long double rounding =
        level_rounding(trial, blocks[j - 1], slack) + level_rounding(trial, blocks[j], slack);
    if (before - level > rounding) {
      return Outcome::fail(fmt::format("the level falls from {} in block {} to {} in block {}",
                                       before, j, level, j + 1));
    }
  }
  return Outcome::pass();
}

Outcome concave_majorant(Trial& trial) {
  if (!reply_gives(trial, Gives::majorant)) return Outcome::not_applicable();
  // Costs that are d-separable only once the lower bounds are shifted out give a string of x -
  // lower.
  Outcome outcome = string_follows(trial, std::vector<double>(trial.problem().size()));
  if (outcome.failed() && !string_follows(trial, trial.problem().lower).failed())
    return Outcome::pass();
  return outcome;
}

Outcome proximity(Trial& trial) {
  const Problem& problem = trial.problem();
  const Algorithm algorithm = trial.subject().algorithm.value_or(Algorithm::automatic);
  if (what_it_gives(algorithm) != Gives::grid || problem.integer || !trial.instance().is_double() ||
      !trial.instance().feasible() || !trial.certified_point()) {
    return Outcome::not_applicable();
  }
  Magnitudes sizes;
  for (const double value : trial.reply().solution.x) sizes.add(value);
  const std::array<double, 4> shares{0.25, 0.1, 0x1p-6, 1e-4};
  const double epsilon = sizes.greatest * shares.at(fingerprint(problem) % shares.size());
  if (!std::isnormal(epsilon)) return Outcome::not_applicable();

  const Solution coarse = solve(problem, {.algorithm = algorithm, .epsilon = epsilon});
  const std::string context = fmt::format("with epsilon {}", epsilon);
  const CheckResult& checked = trial.instance().check(coarse, trial.tolerance());
  if (checked.verdict == Verdict::certified) return Outcome::pass();
  // A sum that misses by a large variable's rounding is the witness where no move can be shown.
  if (!checked.pair) {
    // Of callables only feasibility is judged. Costs of 0 would tie, and so excuse no rounding.
    const auto zero = [](double) { return 0.0; };
    Problem constraints = problem;
    constraints.costs.assign(problem.size(),
                             std::make_shared<CostFunctions>(CostFunctions{zero, zero}));
    const Tolerance& tolerance = trial.tolerance();
    if (check(constraints, coarse, tolerance.relative, tolerance.absolute).verdict ==
        Verdict::refuted) {
      return outcome_of(checked, context);
    }
  }

  // Some optimum is that near exactly when the best point that near is an optimum.
  const double radius =
      static_cast<double>(problem.size() - 1) * epsilon * (1 + 0x1p-20) +
      static_cast<double>(leeway_of(trial.instance(), exact_point(coarse.x), trial.tolerance())
                              .reach(sizes.greatest));
  Problem near = problem;
  for (std::size_t i = 0; i < problem.size(); ++i) {
    near.lower[i] = std::max(problem.lower[i], coarse.x[i] - radius);
    near.upper[i] = std::min(problem.upper[i], coarse.x[i] + radius);
  }
  Instance nearby(near);
  const Reply& best = nearby.own_reply(Algorithm::split);
  if (!best.answered() ||
      nearby.check(best.solution, trial.tolerance()).verdict != Verdict::certified) {
    return Outcome::not_applicable();  // a fault of `split`, which has its own properties
  }
  return outcome_of(trial.instance().check(best.solution, trial.tolerance()),
                    context + ", the best point within (n - 1) epsilon is not an optimum");
}

}  // namespace ladder::detail::checks
