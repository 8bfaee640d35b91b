// The rule of docs/guarantee.md. Given a valid problem, an answer x and a point y, it decides
// whether y proves x right. It searches for nothing, and rounding never decides.
#pragma once

#include <optional>
#include <span>

#include "oracles/verifier/point.hpp"
#include "oracles/verifier/tolerance.hpp"

namespace ladder::detail {

/// What a certificate must show, in the order in which it is tested.
enum class Clause { feasible, variables, sums, bounded, optimal, cost };

/// x has one finite value for each variable, and no cost is given as callables. The problem and x
/// must outlive the verifier. Any member may throw Undecided.
template <class N>
class Verifier {
 public:
  Verifier(const BasicProblem<N>& problem, std::span<const N> x, const Tolerance& tolerance);

  /// The first clause that y = x + offsets fails. With none, x is certified.
  std::optional<Clause> failed_clause(std::span<const N> offsets);

  /// Clause 2, which y has no part in.
  bool sums_hold();

  /// From now on y is held to bounds that have moved just enough to make the problem feasible.
  /// False, with nothing moved, if that is further than the tolerance allows.
  bool close_conflicts()
    requires std::same_as<N, Number>;

  /// delta, and how far variable i of y may be from that of x.
  Interval slack(Rough& /*lift*/) const { return rough_slack_; }
  const Rational& slack(Precise& lift);
  template <class Lift>
  typename Lift::Plain reach(Lift& lift, std::size_t i);

  /// The problem that y is held to.
  [[nodiscard]] const BasicProblem<N>& problem() const { return closed_ ? *closed_ : stated_; }
  [[nodiscard]] std::span<const N> x() const { return x_; }
  [[nodiscard]] const Allowances& allowances() const { return allowances_; }

 private:
  template <class Lift>
  typename Lift::Plain derive_slack(Lift& lift) const;
  bool variables_are_near(OffsetPoint<N> y);
  bool costs_agree(OffsetPoint<N> y);

  const BasicProblem<N>& stated_;
  std::optional<BasicProblem<N>> closed_;
  std::span<const N> x_;
  Allowances allowances_;
  Interval rough_slack_;
  std::optional<Rational> exact_slack_;
};

/// Whether a valid problem is feasible once each bound has moved outward by half its rounding and
/// the absolute tolerance. With an unbounded ray, that proves the claim `unbounded`.
template <class N>
bool is_nearly_feasible(const BasicProblem<N>& problem, const Tolerance& tolerance);

}  // namespace ladder::detail
