// Changes with a known effect on the optimum. Each is applied only where doubles hold it exactly,
// and makes its choices from the problem itself, so that a saved problem repeats them. A solver's
// absolute noise is in the units of whatever it is sent, so the changed problem is judged with the
// same absolute tolerance, and that is mapped back with the rest of its slack.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/facts.hpp"
#include "oracles/checker/margin.hpp"
#include "properties/checks/agreement.hpp"
#include "properties/checks/checks.hpp"
#include "properties/problems/edit.hpp"
#include "properties/problems/features.hpp"
#include "properties/problems/inspect.hpp"
#include "properties/problems/numbers.hpp"

namespace ladder::detail::checks {
namespace {

using Point = std::vector<Number>;

struct Transformation {
  explicit Transformation(const Trial& trial)
      : problem(trial.problem()), choice(fingerprint(problem)), variable(choose(problem.size())) {}

  std::size_t choose(std::size_t count) {
    const std::size_t chosen = choice % count;
    choice /= count;
    return chosen;
  }

  /// A small multiple of a power of two near the largest number that plays this role.
  double typical(Role wanted) {
    Magnitudes sizes;
    sizes.add(wanted == Role::amount ? problem.total : 0);
    for (const Cost& cost : problem.costs) {
      for_each_parameter(cost,
                         [&](double value, Role role) { sizes.add(role == wanted ? value : 0); });
    }
    const double unit = sizes.greatest > 0 ? std::ldexp(1, std::ilogb(sizes.greatest)) : 1;
    const double multiple = std::array<double, 4>{1, -1, 3, -2}.at(choose(4)) * unit;
    return problem.integer && wanted == Role::amount ? std::ceil(multiple) + 0.0 : multiple;
  }

  Problem problem;
  std::uint64_t choice;
  std::size_t variable;
  bool exact = false;
  std::string description;
  /// Turns an answer to the new problem into one to the old.
  std::function<void(Point&)> undo = [](Point&) {};
  double slack_factor = 1;  ///< what undoing does to the slack
  double added_slope = 0;
};

/// The limit of 2^53 on integers does not move with the problem, so it must be out of reach.
bool is_clear_of_limits(const Problem& problem) {
  if (!problem.integer) {
    const Magnitudes sizes = magnitudes_of(problem);
    return sizes.least > 1e-280 && sizes.greatest < 1e280;
  }
  return is_core(problem) && feasible_reach(problem.total, problem.lower) < largest_integer / 2;
}

bool can_transform(Trial& trial) {
  return trial.instance().is_double() && trial.reply().answered() &&
         trial.problem().prefix_min.size() < trial.problem().size() &&
         is_clear_of_limits(trial.problem());
}

Outcome has_known_effect(Trial& trial, std::string_view name, const Transformation& change) {
  if (!change.exact || !is_clear_of_limits(change.problem) ||
      (!is_core(change.problem) && !is_within_solver_limits(change.problem)))
    return Outcome::not_applicable();
  Instance& changed = *trial.instance().related(name, [&] { return to_exact(change.problem); });
  std::optional<Trial> related = trial.on(changed);
  if (!related) return Outcome::not_applicable();
  if (changed.feasible() != trial.instance().feasible()) {
    return Outcome::fail(change.description + ", exact feasibility changes");
  }
  Outcome outcome = right_answer(*related, change.description);
  if (outcome.kind != Outcome::Kind::pass || !related->certified_point() ||
      !trial.certified_point()) {
    return outcome;
  }
  const Point x = exact_point(trial.reply().solution.x);
  Point y = exact_point(related->reply().solution.x);
  // Clause 3 is in the costs of the changed problem, so only the distances are mapped back.
  Leeway undone = leeway_of(changed, y, trial.tolerance());
  const long double furthest = undone.reach(answer_scale(related->reply().solution.x));
  undone.slack = undone.unpriced = change.slack_factor * furthest;
  undone.added_slope = std::fabs(change.added_slope);
  change.undo(y);
  const Outcome agreed =
      agreement(trial.instance(), {x, leeway_of(trial.instance(), x, trial.tolerance())},
                {y, undone}, "solving it " + change.description);
  return agreed.kind == Outcome::Kind::not_applicable ? agreed : worse_of(outcome, agreed);
}

void erase_value(Point& x, std::size_t i) { x.erase(x.begin() + static_cast<std::ptrdiff_t>(i)); }

}  // namespace

Outcome scaled(Trial& trial) {
  if (!can_transform(trial)) return Outcome::not_applicable();
  Transformation change(trial);
  constexpr std::array<int, 6> exponents{-100, -32, -4, 4, 32, 100};
  const int amounts = change.problem.integer ? 0 : exponents.at(change.choose(exponents.size()));
  const int costs =
      amounts +
      (change.choose(2) == 0 && amounts != 0 ? 0 : exponents.at(change.choose(exponents.size())));
  change.exact = rescale(change.problem, std::ldexp(1, amounts), std::ldexp(1, costs));
  change.description = fmt::format("with x times 2^{} and the costs times 2^{}", amounts, costs);
  change.slack_factor = std::ldexp(1, -amounts);
  change.undo = [&](Point& x) {
    for (Number& value : x) value = value * change.slack_factor;
  };
  return has_known_effect(trial, "scaled", change);
}

Outcome shifted(Trial& trial) {
  if (!can_transform(trial)) return Outcome::not_applicable();
  Transformation change(trial);
  const std::size_t i = change.variable;
  const double offset = change.typical(Role::amount);
  change.exact = shift_variable(change.problem, i, offset);
  change.description = fmt::format("with variable {} shifted by {}", i + 1, offset);
  change.undo = [&](Point& x) { x[i] = x[i] - offset; };
  return has_known_effect(trial, "shifted", change);
}

Outcome reversed(Trial& trial) {
  if (!can_transform(trial)) return Outcome::not_applicable();
  Transformation change(trial);
  change.exact = reverse_variables(change.problem);
  change.description = "with the variables reversed";
  change.undo = [](Point& x) { std::reverse(x.begin(), x.end()); };
  return has_known_effect(trial, "reversed", change);
}

Outcome linear_term(Trial& trial) {
  if (!can_transform(trial)) return Outcome::not_applicable();
  Transformation change(trial);
  change.added_slope = change.typical(Role::slope);
  change.exact = add_linear_term(change.problem, change.added_slope);
  change.description = fmt::format("with {} x added to every cost", change.added_slope);
  return has_known_effect(trial, "linear-term", change);
}

Outcome redundant_bound(Trial& trial) {
  if (!can_transform(trial)) return Outcome::not_applicable();
  Transformation change(trial);
  Problem& problem = change.problem;
  const std::size_t i = change.variable;
  const bool on_variable = i + 1 == problem.size() || change.choose(3) == 0;
  const bool from_above = on_variable || problem.has_prefix_max();
  // The least that the variables up to i hold, or the most that the others leave.
  Number implied = from_above ? problem.total : 0;
  for (std::size_t j = 0; j < problem.size(); ++j) {
    if (!from_above && j <= i) implied = implied + problem.lower[j];
    if (from_above && (on_variable ? j != i : j > i)) implied = implied - problem.lower[j];
  }
  double& bound = (on_variable  ? problem.upper
                   : from_above ? problem.prefix_max
                                : problem.prefix_min)[i];
  change.exact = implied.is_double() && std::isinf(bound) && trial.instance().feasible();
  bound = implied.nearest() + 0.0;
  change.description = fmt::format("with the implied bound {} on {} {}", bound,
                                   on_variable ? "variable" : "prefix", i + 1);
  return has_known_effect(trial, "redundant-bound", change);
}

Outcome fixed_variable(Trial& trial) {
  if (!can_transform(trial)) return Outcome::not_applicable();
  Transformation change(trial);
  const std::size_t i = change.choose(change.problem.size() + 1);
  // A copy of a cost that is valid at its own lower bound is admitted by any filter.
  const Cost cost = change.problem.costs[change.variable];
  double value = change.problem.lower[change.variable];
  if (change.problem.integer) value = std::ceil(value) + 0.0;
  if (value > change.problem.upper[change.variable]) return Outcome::not_applicable();
  insert_variable(change.problem, i, cost, value, value);
  change.exact = shift_sums(change.problem, i, value);
  change.description = fmt::format("with a variable fixed at {} in place {}", value, i + 1);
  change.undo = [&](Point& x) { erase_value(x, i); };
  return has_known_effect(trial, "fixed-variable", change);
}

Outcome split_variable(Trial& trial) {
  if (!can_transform(trial) || trial.problem().integer) return Outcome::not_applicable();
  Transformation change(trial);
  Problem& problem = change.problem;
  const std::size_t i = change.variable;
  auto* cost = std::get_if<Quadratic>(&problem.costs[i]);
  if (cost == nullptr) return Outcome::not_applicable();
  cost->a *= 2;
  problem.lower[i] /= 2;
  problem.upper[i] /= 2;
  insert_variable(problem, i, Quadratic(*cost), problem.lower[i], problem.upper[i]);
  change.exact = true;
  change.description = fmt::format("with variable {} split in two", i + 1);
  change.slack_factor = 2;
  change.undo = [&](Point& x) {
    x[i] = x[i] + x[i + 1];
    erase_value(x, i + 1);
  };
  return has_known_effect(trial, "split-variable", change);
}

}  // namespace ladder::detail::checks
