#include "oracles/costs/objective.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "model/words.hpp"
#include "oracles/costs/formulas.hpp"
#include "oracles/numbers/arithmetic/long_sum.hpp"
#include "oracles/verifier/bounds.hpp"

namespace ladder::detail {
namespace {

/// Past this many variables an objective is left as a sum in doubles, if that is good to 13 digits.
constexpr std::size_t most_precise_variables = 1 << 15;
constexpr double widest_rough_objective = 1e-13;

/// The costs of a problem at one point.
class CostsAtPoint {
 public:
  CostsAtPoint(const ExactProblem& problem, std::span<const Number> x) : problem_(problem), x_(x) {
    if (x.size() != problem.size()) {
      throw Error(ErrorCode::length_mismatch,
                  fmt::format("the point has {} for {}", counted(x.size(), "value"),
                              counted(problem.size(), "variable")));
    }
    IntervalSum sum;
    for (std::size_t i = 0; i < x.size(); ++i) {
      if (!x[i].is_finite()) {
        throw Error(ErrorCode::invalid_value, fmt::format("variable {} is infinite", i + 1));
      }
      Rough lift;
      const CostTerms<Rough> cost = terms(lift, i);
      sum.add(lift.guessed ? any_number : cost.sum());
      Precise precise;
      infinite_ |= (lift.guessed ? terms(precise, i).infinite : cost.infinite) != 0;
    }
    rough_ = sum.value();
  }

  [[nodiscard]] bool is_infinite() const { return infinite_; }
  [[nodiscard]] Interval rough() const { return rough_; }
  [[nodiscard]] ClosedForm exact(std::size_t i) const {
    Precise lift;
    return terms(lift, i).sum();
  }

 private:
  template <class Lift>
  CostTerms<Lift> terms(Lift& lift, std::size_t i) const {
    return value_terms(lift, problem_.costs[i], lift(in_domain(i)));
  }

  [[nodiscard]] Number in_domain(std::size_t i) const {
    return domain_end_passed(problem_, i, x_[i]).value_or(x_[i]);
  }

  const ExactProblem& problem_;
  std::span<const Number> x_;
  Interval rough_;
  bool infinite_ = false;
};

Truth truth_of(bool holds) { return holds ? Truth::yes : Truth::no; }

Truth both_hold(Truth a, Truth b) {
  if (a == Truth::no || b == Truth::no) return Truth::no;
  return a == Truth::yes ? b : a;
}

/// Whether value + term(0) + term(1) + ... <= allowance, where `rough` encloses the terms' sum.
template <class Term>
Truth sum_at_most(const Number& value, Interval rough, std::size_t count, const Term& term,
                  const Number& allowance) {
  if (!allowance.is_finite()) return truth_of(allowance > 0);
  const Interval excess = Rough{}(value) + rough - Rough{}(allowance);
  if (excess.has_known_sign()) return truth_of(excess.middle <= 0);
  try {
    return truth_of(LongSum(to_rational(value) - to_rational(allowance), count, term).sign() <= 0);
  } catch (const Undecided&) {
    return Truth::unknown;
  }
}

Objective exact_objective(const Number& value) {
  const std::string text = value.is_finite()
                               ? Enclosure(to_rational(value), enclosure_precisions.front()).text()
                               : value.text();
  return {value, value, value, text, value.nearest()};
}

/// Gives only as many digits as the interval fixes.
Objective rough_objective(Interval value) {
  const double digits = -std::log10(value.radius / std::abs(value.middle));
  return {std::nullopt, value.low(), value.high(),
          fmt::format("{:.{}g}", value.middle, static_cast<int>(std::min(digits, 17.0))),
          value.middle};
}

}  // namespace

Objective objective_at(const ExactProblem& problem, std::span<const Number> x) {
  const CostsAtPoint costs(problem, x);
  if (costs.is_infinite()) return exact_objective(infinity);
  const Interval rough = costs.rough();
  if (x.size() > most_precise_variables &&
      rough.radius < widest_rough_objective * std::abs(rough.middle)) {
    return rough_objective(rough);
  }
  const auto term = [&](std::size_t i) { return costs.exact(i); };
  const LongSum sum({}, x.size(), term);
  if (const auto exact = sum.rational()) return exact_objective(to_number(*exact));
  const Enclosure value = narrowest([&](int precision) { return sum.enclose(precision); });
  Objective objective{std::nullopt, value.low(), value.high(), value.text()};
  objective.nearest = std::clamp(0.0, objective.low.nearest(), objective.high.nearest());
  return objective;
}

Truth objective_at_most(const ExactProblem& problem, std::span<const Number> x,
                        std::span<const Number> y, const Number& allowance) {
  const CostsAtPoint at_x(problem, x);
  const CostsAtPoint at_y(problem, y);
  if (at_x.is_infinite() || at_y.is_infinite()) return truth_of(at_y.is_infinite());
  const auto term = [&](std::size_t i) {
    return x[i] == y[i] ? ClosedForm{} : at_x.exact(i) - at_y.exact(i);
  };
  return sum_at_most(0, at_x.rough() - at_y.rough(), x.size(), term, allowance);
}

Truth objectives_agree(const ExactProblem& problem, std::span<const Number> x,
                       std::span<const Number> y, const Number& allowance) {
  return both_hold(objective_at_most(problem, x, y, allowance),
                   objective_at_most(problem, y, x, allowance));
}

Truth objective_matches(const ExactProblem& problem, std::span<const Number> x, const Number& value,
                        const Number& allowance) {
  const CostsAtPoint costs(problem, x);
  if (costs.is_infinite() || !value.is_finite()) {
    return truth_of(costs.is_infinite() && value == infinity);
  }
  const auto term = [&](std::size_t i) { return costs.exact(i); };
  const auto negated_term = [&](std::size_t i) { return -costs.exact(i); };
  return both_hold(sum_at_most(-value, costs.rough(), x.size(), term, allowance),
                   sum_at_most(value, -costs.rough(), x.size(), negated_term, allowance));
}

template <class N>
std::optional<N> domain_end_passed(const BasicProblem<N>& problem, std::size_t i, const N& x) {
  return std::visit([&](const auto& c) { return exact_types::end_passed(c, problem, i, x); },
                    problem.costs[i]);
}

template std::optional<double> domain_end_passed(const Problem&, std::size_t, const double&);
template std::optional<Number> domain_end_passed(const ExactProblem&, std::size_t, const Number&);

}  // namespace ladder::detail
