// Whether two answers are as near each other as the rule of docs/guarantee.md implies. The bounds
// are derived from its statement, and use no code of the checker's, so a checker that is too
// lenient fails them.
#pragma once

#include <cmath>
#include <span>
#include <string_view>
#include <vector>

#include "properties/instance.hpp"
#include "properties/property.hpp"

namespace ladder::detail::checks {

/// How far the rule lets an answer be from its point y. The default is an exact optimum.
struct Leeway {
  long double tolerance = 0;    ///< tau
  long double slack = 0;        ///< delta
  long double share = 0;        ///< of a variable, by which it may be further still
  long double unpriced = 0;     ///< a distance that clause 3 leaves out, beyond rounding
  long double added_slope = 0;  ///< a linear term that it was solved with, which has an allowance

  [[nodiscard]] long double reach(long double x) const { return slack + share * std::fabs(x); }
};

Leeway leeway_of(const Instance& instance, std::span<const Number> x, const Tolerance& tolerance);

/// Under an absolute tolerance, the checker reads each integer variable as its nearest integer.
std::vector<Number> as_judged(const Instance& instance, std::vector<Number> x);

/// The most that the cost of x can be from that of its y; infinite beside a barrier.
long double cost_leeway(const Instance& instance, std::span<const Number> x, const Leeway& leeway);

struct Compared {
  std::vector<Number> x;
  Leeway leeway;
};

/// On the objective, since the optimum need not be unique. `other` names the source of the second
/// answer in a failure. Not applicable where nothing can be concluded: beside a barrier, past the
/// range of a double, or where irrational objectives must be equal.
Outcome agreement(const Instance& instance, Compared first, Compared second, std::string_view other,
                  const Number& allowance = {});

/// The same for two answers that are each held to this tolerance.
Outcome agreement(const Instance& instance, const std::vector<Number>& x,
                  const std::vector<Number>& y, const Tolerance& tolerance, std::string_view other);

/// With an exact optimum: on the objective, and on each real variable as far as the curvature of
/// its cost pins it down.
Outcome agreement_with_optimum(const Instance& instance, const std::vector<double>& x,
                               const Tolerance& tolerance, const std::vector<Number>& optimum,
                               std::string_view other);

inline std::vector<Number> exact_point(const std::vector<double>& x) {
  return {x.begin(), x.end()};
}

}  // namespace ladder::detail::checks
