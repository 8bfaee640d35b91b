#include "oracles/checker/search.hpp"

#include <algorithm>
#include <cmath>

#include "model/interruption.hpp"
#include "oracles/checker/best_point.hpp"
#include "oracles/checker/snap.hpp"
#include "oracles/costs/objective.hpp"
#include "oracles/problems/validate.hpp"
#include "oracles/verifier/endless.hpp"

namespace ladder::detail {
namespace {

/// The only way to Cause::none.
template <class N>
std::optional<Clause> submit(Verifier<N>& verifier, const Offsets& y, Ruling& ruling) {
  const std::optional<Clause> failed = verifier.failed_clause(y);
  if (!failed) ruling.cause = Cause::none;
  return failed;
}

/// Real variables, after the quick guess has failed.
class FullSearch {
 public:
  FullSearch(const ExactProblem& problem, std::span<const Number> x, const Tolerance& tolerance,
             Ruling& ruling)
      : stated_(problem), verifier_(problem, x, tolerance), ruling_(ruling) {}

  void run() {
    if (!verifier_.close_conflicts()) return refute(Cause::infeasible);
    const bool closed = &verifier_.problem() != &stated_;
    if (closed && !try_point(snapped(verifier_.problem(), verifier_.x()))) return;
    if (!try_point({})) return;
    // The exact reach has a thousand bits. What a slightly wider box refutes, it refutes too.
    if (search([&](std::size_t i) { return reach_rounded_up(i); })) return;
    search([&](std::size_t i) { return verifier_.reach(precise_, i); });
  }

 private:
  using Reach = std::function<Rational(std::size_t)>;

  void refute(Cause cause) { ruling_.cause = cause; }

  Rational reach_rounded_up(std::size_t i) {
    Rough lift;
    const double high = verifier_.reach(lift, i).high();
    return high < infinity ? Rational::of_double(high) : verifier_.reach(precise_, i);
  }

  std::optional<Clause> try_point(Offsets y) {
    ruling_.offsets = std::move(y);
    try {
      return submit(verifier_, ruling_.offsets, ruling_);
    } catch (const Undecided&) {
      return Clause::optimal;
    }
  }

  /// False if the best point is past the true reach.
  bool search(const Reach& reach) {
    const std::optional<Box> box = box_around(verifier_.problem(), verifier_.x(), reach);
    if (!box || find_endless_move(stated_)) return refute(box ? Cause::unbounded : Cause::infeasible), true;
    if (pays_throughout(verifier_, *box)) return refute(Cause::not_optimal), true;
    for (const Attempt attempt : all_attempts) {
      std::optional<Offsets> y = best_point(verifier_, *box, attempt);
      if (!y) continue;
      const std::optional<Clause> failed = try_point(std::move(*y));
      if (!failed) return true;
      if (attempt == Attempt::lenient) continue;
      if (failed == Clause::cost) return settle_cost(), true;
      if (excludes_optimum(verifier_, *box, ruling_.offsets)) return refute(Cause::not_optimal), true;
      if (failed == Clause::variables) return false;
    }
    return true;
  }

  /// An optimum within reach costs something else than x. Where optima tie, another may be so near
  /// that clause 3 counts no variable.
  void settle_cost() {
    const std::span<const Number> x = verifier_.x();
    std::vector<Number> y = ruling_.offsets;
    for (std::size_t i = 0; i < y.size(); ++i) y[i] = y[i] + x[i];
    refute(objective_at_most(stated_, x, y) == Truth::yes ? Cause::infeasible : Cause::not_optimal);
    const Allowances& allowed = verifier_.allowances();
    const std::optional<Box> box = box_around(verifier_.problem(), x, [&](std::size_t i) {
      return to_rational(allowed.rounding) * abs(to_rational(x[i])) + to_rational(allowed.absolute);
    });
    if (box) try_point(best_point(verifier_, *box, Attempt::lenient).value());
  }

  const ExactProblem& stated_;
  Verifier<Number> verifier_;
  Ruling& ruling_;
  Precise precise_;
};

template <class N>
void rule_as_typed(const BasicProblem<N>& problem, std::span<const N> x, const Tolerance& tolerance,
                   Ruling& ruling) {
  allow_interruption(x.size());
  Verifier<N> verifier(problem, x, tolerance);
  Rough rough;
  Precise precise;
  const Interval slack = verifier.slack(rough);
  // Near the ends of their range, doubles do not give the few digits that are shown.
  ruling.slack = slack.radius <= 0x1p-40 * slack.middle ? slack.middle : to_number(verifier.slack(precise));

  const bool exact = problem.integer || tolerance == Tolerance{};
  if (tolerance != Tolerance{}) ruling.offsets = snapped(problem, x);
  const std::optional<Clause> failed = submit(verifier, ruling.offsets, ruling);
  if (!failed) return;
  if (exact || failed == Clause::sums) {
    ruling.cause = failed == Clause::optimal   ? Cause::not_optimal
                   : failed == Clause::bounded ? Cause::unbounded
                                               : Cause::infeasible;
  } else if constexpr (std::is_same_v<N, Number>) {
    FullSearch(problem, x, tolerance, ruling).run();
  } else {
    FullSearch(to_exact(problem), std::vector<Number>(x.begin(), x.end()), tolerance, ruling).run();
  }
}

/// A floating-point solver is given the nearest doubles, so being right about those is enough,
/// unless the tolerance asks for more than doubles have.
std::optional<Ruling> rule_in_doubles(const ExactProblem& problem, std::span<const Number> x,
                                      const Tolerance& tolerance) {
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
  Ruling ruling = rule_on<double>(doubles, rounded, tolerance);
  ruling.in_doubles = true;
  return ruling;
}

}  // namespace

template <class N>
Ruling rule_on(const BasicProblem<N>& problem, std::span<const N> x, const Tolerance& tolerance) {
  if (first_callable(problem) < problem.size()) {
    // Without costs, every feasible point is an optimum.
    BasicProblem<N> costless = problem;
    costless.costs.assign(problem.size(), {});
    Ruling ruling = rule_on(costless, x, tolerance);
    if (ruling.cause == Cause::none) ruling.cause = Cause::callables;
    return ruling;
  }
  Ruling ruling;
  try {
    rule_as_typed(problem, x, tolerance, ruling);
  } catch (const Undecided&) {
    ruling.cause = Cause::undecided;
  }
  if constexpr (std::is_same_v<N, Number>) {
    // Rounding excuses no broken constraint among integers.
    if (ruling.cause == Cause::none || (problem.integer && ruling.cause == Cause::infeasible)) return ruling;
    const std::optional<Ruling> rounded = rule_in_doubles(problem, x, tolerance);
    if (rounded && rounded->verdict() != Verdict::refuted) return *rounded;
  }
  return ruling;
}

template Ruling rule_on(const Problem&, std::span<const double>, const Tolerance&);
template Ruling rule_on(const ExactProblem&, std::span<const Number>, const Tolerance&);

}  // namespace ladder::detail
