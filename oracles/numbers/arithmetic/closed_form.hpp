// Exact values of costs and slopes: a rational plus rational multiples of powers, exponentials and
// logarithms of rationals. Like terms are merged, so equal values usually cancel to an exact zero.
#pragma once

#include <exception>
#include <optional>
#include <utility>
#include <vector>

#include "oracles/numbers/arithmetic/enclosure.hpp"

namespace ladder::detail {

/// Thrown for a sign that the highest precision does not show.
struct Undecided : std::exception {};

class ClosedForm {
 public:
  ClosedForm() = default;
  ClosedForm(Rational value)  // NOLINT(google-explicit-constructor)
      : rational_(std::move(value)) {}

  /// A negative base needs an integer exponent, and a zero base one that is not negative.
  static ClosedForm power(const Rational& base, const Rational& exponent);
  static ClosedForm exp(const Rational& exponent);
  /// For a positive argument.
  static ClosedForm log(const Rational& argument);

  friend ClosedForm operator+(ClosedForm a, const ClosedForm& b);
  friend ClosedForm operator*(const Rational& factor, ClosedForm a);
  friend ClosedForm operator-(ClosedForm a) { return Rational(-1) * std::move(a); }
  friend ClosedForm operator-(ClosedForm a, ClosedForm b) { return std::move(a) + -std::move(b); }
  friend ClosedForm abs(const ClosedForm& a) { return Rational(a.sign()) * a; }

  /// The value, if it has no other term.
  [[nodiscard]] std::optional<Rational> rational() const;
  /// Whether adding more to it would be slow.
  [[nodiscard]] bool is_long() const;
  [[nodiscard]] Enclosure enclose(int precision) const;
  /// -1, 0 or 1. Throws Undecided.
  [[nodiscard]] int sign() const;

 private:
  enum class Kind { power, exp, log };

  /// A nonzero coefficient times base^exponent, e^exponent or ln(base). The base is positive.
  struct Term {
    Kind kind = Kind::power;
    Rational coefficient;
    Rational base;
    Rational exponent;
  };

  explicit ClosedForm(Term term) : terms_{std::move(term)} {}
  /// a / b without their coefficients, if it is seen to be rational.
  static std::optional<Rational> quotient(const Term& a, const Term& b);

  Rational rational_;
  std::vector<Term> terms_;
};

}  // namespace ladder::detail
