#include "oracles/checker/search.hpp"

#include <algorithm>
#include <cmath>

#include "model/facts.hpp"
#include "model/interruption.hpp"
#include "oracles/checker/best_point.hpp"
#include "oracles/checker/outer_box.hpp"
#include "oracles/checker/snap.hpp"
#include "oracles/costs/objective.hpp"
#include "oracles/problems/validate.hpp"
#include "oracles/verifier/endless.hpp"
#include "oracles/verifier/optimality.hpp"

namespace ladder::detail {
namespace {

/// The only way to Cause::none.
template <class N>
std::optional<Clause> submit(Verifier<N>& verifier, std::vector<N> offsets, Ruling& ruling) {
  const std::optional<Clause> failed = verifier.failed_clause(offsets);
  if (failed) return failed;
  ruling.cause = Cause::none;
  ruling.offsets = std::move(offsets);
  return std::nullopt;
}

/// Real variables, after the quick guess has failed.
class FullSearch {
 public:
  FullSearch(const ExactProblem& problem, std::span<const Number> x, const Tolerance& tolerance,
             Ruling& ruling)
      : stated_(problem), verifier_(problem, x, tolerance), ruling_(ruling) {}

  void run() {
    if (!verifier_.close_conflicts()) {
      refute(Cause::infeasible);
      return;
    }
    // The bounds may have moved, and these offsets are not rounded to doubles.
    if (!try_point(snapped(verifier_.problem(), verifier_.x()))) return;
    if (!try_point({})) return;
    // The exact reach has a thousand bits. What a slightly wider box refutes, it refutes too.
    if (search([&](std::size_t i) { return reach_rounded_up(i); }) == Ending::ended) return;
    search([&](std::size_t i) { return verifier_.reach(precise_, i); });
  }

 private:
  using Reach = std::function<Rational(std::size_t)>;
  enum class Ending { ended, past_the_reach };

  Ending refute(Cause cause) {
    ruling_.cause = cause;
    return Ending::ended;
  }

  Rational reach_rounded_up(std::size_t i) {
    Rough lift;
    const double high = verifier_.reach(lift, i).high();
    return high < infinity ? Rational::of_double(high) : verifier_.reach(precise_, i);
  }

  std::optional<Clause> try_point(Offsets y) {
    try {
      return submit(verifier_, std::move(y), ruling_);
    } catch (const Undecided&) {
      return Clause::optimal;
    }
  }

  Ending search(const Reach& reach) {
    const std::optional<Box> box = box_around(verifier_.problem(), verifier_.x(), reach);
    if (!box) return refute(Cause::infeasible);
    if (find_endless_move(stated_)) return refute(Cause::unbounded);
    for (const Attempt attempt : all_attempts) {
      std::optional<Offsets> y = best_point(verifier_, *box, attempt);
      if (!y) continue;
      const std::optional<Clause> failed = try_point(*y);
      if (!failed) break;
      if (attempt == Attempt::lenient) continue;
      if (failed == Clause::cost) return settle_cost(*y, attempt);
      if (excludes_optimum(verifier_, *box, *y)) return settle_slopes();
      if (failed == Clause::variables) return Ending::past_the_reach;
    }
    return Ending::ended;
  }

  /// No exact optimum is within reach, but one for slopes within the tolerance may be. The lenient
  /// search can miss it by resting on the walls of its box, so they move past every double, and the
  /// reach becomes a preference.
  Ending settle_slopes() {
    const auto box = [&](int twos) {
      const auto reach = [&](std::size_t i) { return verifier_.reach(precise_, i).shifted(twos); };
      return box_around(verifier_.problem(), verifier_.x(), reach);
    };
    const std::optional<Box> near = box(0);
    const std::optional<Box> far = box(1074 + 1024);
    const auto y = near && far ? best_point(verifier_, *far, Attempt::lenient, &*near) : Offsets{};
    return y && !try_point(*y) ? Ending::ended : refute(Cause::not_optimal);
  }

  /// An optimum within reach costs something else than x. Where optima tie, another may be so near
  /// that clause 3 counts no variable.
  Ending settle_cost(std::vector<Number> y, Attempt attempt) {
    const std::span<const Number> x = verifier_.x();
    for (std::size_t i = 0; i < y.size(); ++i) y[i] = y[i] + x[i];
    refute(objective_at_most(stated_, x, y) == Truth::yes ? Cause::infeasible : Cause::not_optimal);
    const Allowances& allowed = verifier_.allowances();
    const std::optional<Box> box = box_around(verifier_.problem(), x, [&](std::size_t i) {
      return to_rational(allowed.rounding) * abs(to_rational(x[i])) + to_rational(allowed.absolute);
    });
    for (const Attempt next : {Attempt::lenient, attempt}) {
      const std::optional<Offsets> near = box ? best_point(verifier_, *box, next) : std::nullopt;
      if (near && !try_point(*near)) break;
    }
    return Ending::ended;
  }

  const ExactProblem& stated_;
  Verifier<Number> verifier_;
  Ruling& ruling_;
  Precise precise_;
};

template <class N>
void rule_as_typed(const BasicProblem<N>& problem, std::span<const N> x, const Tolerance& tolerance,
                   Effort effort, Ruling& ruling) {
  allow_interruption(x.size());
  Verifier<N> verifier(problem, x, tolerance);
  Rough rough;
  Precise precise;
  const Interval slack = verifier.slack(rough);
  // Near the ends of their range, doubles do not give the few digits that are shown.
  ruling.slack =
      slack.radius <= 0x1p-24 * slack.middle ? slack.middle : to_number(verifier.slack(precise));

  const bool is_exact = tolerance == Tolerance{};
  const std::optional<Clause> failed =
      submit(verifier, is_exact ? std::vector<N>() : snapped(problem, x), ruling);
  if (!failed) return;
  if (!verifier.sums_hold()) {
    ruling.cause = Cause::infeasible;
  } else if (is_exact || problem.integer) {
    ruling.cause = failed == Clause::optimal   ? Cause::not_optimal
                   : failed == Clause::bounded ? Cause::unbounded
                                               : Cause::infeasible;
  } else if (!find_endless_move(problem)) {
    ruling.cause = refute_on_outer_box(verifier);
    // Bounds that conflict may yet move.
    if (ruling.cause != Cause::undecided && !conflicts_of(problem, 1).empty())
      ruling.cause = Cause::undecided;
  }
  if (ruling.cause != Cause::undecided || effort == Effort::quick) return;
  if constexpr (std::is_same_v<N, Number>) {
    FullSearch(problem, x, tolerance, ruling).run();
  } else {
    FullSearch(to_exact(problem), std::vector<Number>(x.begin(), x.end()), tolerance, ruling).run();
  }
}

/// A floating-point solver is given the nearest doubles, so being right about those is enough,
/// unless the tolerance asks for more than doubles have.
std::optional<Ruling> rule_in_doubles(const ExactProblem& problem, std::span<const Number> x,
                                      const Tolerance& tolerance, Effort effort) {
  const std::vector<double> rounded = nearest_doubles(x);
  const auto is_finite = [](double value) { return std::isfinite(value); };
  if (tolerance.relative < 0x1p-53 || !std::ranges::all_of(rounded, is_finite)) return std::nullopt;
  Problem doubles;
  try {
    doubles = to_doubles(problem);
    validate_exactly(doubles);
  } catch (const Error&) {
    return std::nullopt;
  }
  Ruling ruling = rule_on<double>(doubles, rounded, tolerance, effort);
  ruling.in_doubles = true;
  return ruling;
}

}  // namespace

template <class N>
Ruling rule_on(const BasicProblem<N>& problem, std::span<const N> x, const Tolerance& tolerance,
               Effort effort) {
  if (first_callable(problem) < problem.size()) {
    // Without costs, every feasible point is an optimum.
    BasicProblem<N> costless = problem;
    costless.costs.assign(problem.size(), {});
    Ruling ruling = rule_on(costless, x, tolerance, effort);
    if (ruling.cause == Cause::none) ruling.cause = Cause::callables;
    return ruling;
  }
  Ruling ruling;
  try {
    rule_as_typed(problem, x, tolerance, effort, ruling);
  } catch (const UndecidedSlope& undecided) {
    ruling.unordered = undecided.variable;
  } catch (const Undecided&) {
    ruling.cause = Cause::undecided;
  }
  if constexpr (std::is_same_v<N, Number>) {
    // Rounding excuses no broken constraint among integers.
    if (ruling.cause == Cause::none || (problem.integer && ruling.cause == Cause::infeasible))
      return ruling;
    const std::optional<Ruling> rounded = rule_in_doubles(problem, x, tolerance, effort);
    if (rounded && rounded->verdict() != Verdict::refuted) return *rounded;
  }
  return ruling;
}

template Ruling rule_on(const Problem&, std::span<const double>, const Tolerance&, Effort);
template Ruling rule_on(const ExactProblem&, std::span<const Number>, const Tolerance&, Effort);

}  // namespace ladder::detail
