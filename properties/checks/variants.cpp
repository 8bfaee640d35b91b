// Other ways of handing the same problem to one of our solvers.
#include <fmt/format.h>

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "properties/checks/checks.hpp"
#include "properties/problems/features.hpp"
#include "properties/problems/inspect.hpp"
#include "properties/problems/numbers.hpp"
#include "solvers/costs/cost.hpp"

namespace ladder::detail::checks {
namespace {

bool have_same_bits(const Answer& a, const Answer& b) {
  const auto same = [](double p, double q) {
    return std::bit_cast<std::uint64_t>(p) == std::bit_cast<std::uint64_t>(q);
  };
  return a.status == b.status && std::equal(a.x.begin(), a.x.end(), b.x.begin(), b.x.end(), same);
}

/// Callables return doubles, so their slopes must be in range wherever the solver may look. For
/// integers they give unit differences only by subtracting values, so these must be exact.
bool fits_callables(const Problem& problem) {
  bool fits = true;
  for_each_number(problem, [&](double value, Role role) {
    const double size = std::fabs(value);
    if (size == 0 || std::isinf(size)) return;
    const double most = role == Role::exponent ? 4 : role == Role::rate ? 1 : 256;
    fits = fits && size >= 0x1p-10 && size <= most;
    fits = fits && (!problem.integer || std::fmod(size, 0.25) == 0);
  });
  for (const Cost& cost : problem.costs) {
    const bool polynomial = std::holds_alternative<Linear>(cost) ||
                            std::holds_alternative<Quadratic>(cost) ||
                            std::holds_alternative<Piecewise>(cost);
    fits = fits && (polynomial || !problem.integer);
  }
  return fits;
}

Custom as_callables(const Cost& cost, double lower, double upper) {
  const auto within_bounds = [=](double x) {
    if (x >= lower && x <= upper) return x;
    throw Error(ErrorCode::invalid_value,
                fmt::format("a callable was called at {}, outside [{}, {}]", x, lower, upper));
  };
  return std::make_shared<const CostFunctions>(CostFunctions{
      [=](double x) { return cost_value(cost, within_bounds(x)); },
      [=](double x) {
        return (within_bounds(x) < upper ? right_slope(cost, x) : left_slope(cost, x)).value();
      }});
}

/// A callable returns such a slope as 0, or without its digits, and so describes another cost.
bool has_underflowing_slope(const Problem& problem, const Problem& custom, const Answer& answer) {
  constexpr double least_normal = std::numeric_limits<double>::min();
  for (std::size_t i = 0; i < answer.x.size(); ++i) {
    if (!std::holds_alternative<Custom>(custom.costs[i])) continue;
    const Level slope = right_slope(problem.costs[i], answer.x[i]);
    if (slope != 0 && slope > -least_normal && slope < least_normal) return true;
  }
  return false;
}

/// Every amount is a tenth of what it was, and the costs follow where a rational factor lets them.
ExactProblem in_tenths(ExactProblem problem) {
  static const Number tenth = Number::parse("0.1");
  for_each_number(problem, [&](Number& number, Role role) {
    if (!number.is_finite()) return;
    if (role == Role::amount) number = number * tenth;
    if (role == Role::coefficient || role == Role::rate) number = number * 10;
  });
  return problem;
}

}  // namespace

Outcome same_bits(Trial& trial) {
  const std::optional<Algorithm> algorithm = trial.subject().algorithm;
  if (!algorithm || !trial.reply().answered()) return Outcome::not_applicable();
  std::vector<std::pair<std::string_view, Options>> ways{{"a new Solver", {*algorithm}}};
  if (algorithm == Algorithm::split) {
    ways.insert(ways.end(), {{"the portable path", {*algorithm, 0, 1, VectorPath::portable}},
                             {"the AVX2 path", {*algorithm, 0, 1, VectorPath::avx2}},
                             {"the AVX-512 path", {*algorithm, 0, 1, VectorPath::avx512}},
                             {"three threads", {*algorithm, 0, 3}}});
  }
  for (const auto& [name, options] : ways) {
    if (is_available(options.vector_path) &&
        !have_same_bits(solve(trial.problem(), options), trial.reply().solution)) {
      return Outcome::fail(fmt::format("the answer changes with {}", name));
    }
  }
  return Outcome::pass();
}

Outcome callables(Trial& trial) {
  const std::optional<Algorithm> algorithm = trial.subject().algorithm;
  if (!algorithm || !trial.certified_point() || !fits_callables(trial.problem())) {
    return Outcome::not_applicable();
  }
  Problem custom = trial.problem();
  const bool mixed = fingerprint(custom) % 2 == 0;
  for (std::size_t i = 0; i < custom.size(); i += mixed ? 2 : 1) {
    custom.costs[i] = as_callables(custom.costs[i], custom.lower[i], custom.upper[i]);
  }
  if (!why_not(custom, *algorithm).empty()) return Outcome::not_applicable();
  const Solution solution = solve(custom, {*algorithm});
  const CheckResult result = trial.instance().check(solution, trial.tolerance());
  if (result.verdict == Verdict::refuted &&
      has_underflowing_slope(trial.problem(), custom, solution)) {
    return Outcome::not_applicable();
  }
  return outcome_of(result, "with costs given as callables");
}

Outcome typed_decimals(Trial& trial) {
  const Magnitudes sizes = magnitudes_of(trial.problem());
  if (trial.problem().integer || !trial.instance().is_double() || sizes.least < 1e-290 ||
      sizes.greatest > 1e290) {
    return Outcome::not_applicable();
  }
  Instance* typed =
      trial.instance().related("tenths", [&] { return in_tenths(trial.instance().exact()); });
  std::optional<Trial> related = trial.on(*typed);
  // A power does not follow the amounts, so an optimum that no bound holds can move far.
  if (!related || (!has_core_problem(trial) && !is_within_solver_limits(typed->doubles())))
    return Outcome::not_applicable();
  // Where a + b ties with another slope, rounding a can break the tie either way.
  if (typed->is_tipped_by_rounding()) return Outcome::not_applicable();
  // Rounded bounds past 1e9 can conflict by more than the 1e-6 that the rule lets them move. Then
  // "infeasible" is the only right reply to the doubles that the solver is sent.
  if (sizes.greatest > 1e9 && !Instance(typed->doubles()).feasible())
    return Outcome::not_applicable();
  return right_answer(*related, "with every amount times 0.1 and every a and k times 10, as typed");
}

}  // namespace ladder::detail::checks
