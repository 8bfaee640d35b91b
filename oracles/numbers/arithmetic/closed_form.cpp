#include "oracles/numbers/arithmetic/closed_form.hpp"

#include <algorithm>

namespace ladder::detail {
namespace {

/// A rational power longer than this is left as a term.
constexpr std::size_t most_rational_bits = 1 << 14;
constexpr std::size_t most_closed_form_terms = 32;

std::size_t bits_of(const Rational& value) {
  return std::max(value.numerator_bits(), value.denominator_bits());
}

/// base^exponent for a positive base, if it is rational and not too long.
std::optional<Rational> rational_power(const Rational& base, const Rational& exponent) {
  if (base == 1 || exponent == 1) return base;
  const Rational degree = exponent.is_integer() ? Rational(1) : denominator(exponent);
  const Rational times = exponent * degree;
  if (degree > bits_of(base)) return std::nullopt;  // no integer lies between 1 and 2
  if (abs(times) * bits_of(base) > degree * most_rational_bits) return std::nullopt;
  const std::optional<Rational> root = exact_root(base, degree.to_int64());
  if (!root) return std::nullopt;
  return raised(*root, times.to_int64());
}

}  // namespace

ClosedForm ClosedForm::power(const Rational& base, const Rational& exponent) {
  if (exponent == 0) return Rational(1);
  if (base == 0) return {};
  const Rational sign = base < 0 && numerator(exponent) % 2 != 0 ? -1 : 1;
  if (const auto value = rational_power(abs(base), exponent)) return sign * *value;
  return ClosedForm(Term{Kind::power, sign, abs(base), exponent});
}

ClosedForm ClosedForm::exp(const Rational& exponent) {
  if (exponent == 0) return Rational(1);
  return ClosedForm(Term{Kind::exp, 1, {}, exponent});
}

ClosedForm ClosedForm::log(const Rational& argument) {
  if (argument == 1) return {};
  return ClosedForm(Term{Kind::log, 1, argument, {}});
}

std::optional<Rational> ClosedForm::quotient(const Term& a, const Term& b) {
  if (a.kind != b.kind) return std::nullopt;
  if (a.base == b.base && a.exponent == b.exponent) return 1;
  if (a.kind != Kind::power) return std::nullopt;
  // With exponents u g and v g for integers u and v, the quotient is (a^u / b^v)^g.
  const Rational u_over_v = a.exponent / b.exponent;
  const Rational u = numerator(u_over_v);
  const auto top = rational_power(a.base, u);
  const auto bottom = rational_power(b.base, denominator(u_over_v));
  if (!top || !bottom) return std::nullopt;
  return rational_power(*top / *bottom, a.exponent / u);
}

ClosedForm operator+(ClosedForm a, const ClosedForm& b) {
  a.rational_ += b.rational_;
  for (const ClosedForm::Term& term : b.terms_) {
    std::optional<Rational> multiple;
    const auto like = std::find_if(a.terms_.begin(), a.terms_.end(), [&](const auto& other) {
      multiple = ClosedForm::quotient(term, other);
      return multiple.has_value();
    });
    if (!multiple) {
      a.terms_.push_back(term);
      continue;
    }
    like->coefficient += term.coefficient * *multiple;
    if (like->coefficient == 0) a.terms_.erase(like);
  }
  return a;
}

ClosedForm operator*(const Rational& factor, ClosedForm a) {
  if (factor == 0) return {};
  a.rational_ *= factor;
  for (ClosedForm::Term& term : a.terms_) term.coefficient *= factor;
  return a;
}

std::optional<Rational> ClosedForm::rational() const {
  if (!terms_.empty()) return std::nullopt;
  return rational_;
}

bool ClosedForm::is_long() const {
  return terms_.size() > most_closed_form_terms || bits_of(rational_) > most_rational_bits ||
         std::any_of(terms_.begin(), terms_.end(), [](const Term& term) {
           return bits_of(term.coefficient) > most_rational_bits;
         });
}

Enclosure ClosedForm::enclose(int precision) const {
  Enclosure sum(rational_, precision);
  for (const Term& term : terms_) {
    Enclosure value(term.kind == Kind::exp ? term.exponent : term.base, precision);
    if (term.kind != Kind::exp) value.take_log();
    if (term.kind == Kind::power) value.multiply(term.exponent);
    if (term.kind != Kind::log) value.take_exp();
    value.multiply(term.coefficient);
    sum.add(value);
  }
  return sum;
}

// All is divided by the greatest exponential, since e^(1e100) is past even MPFR's range.
int ClosedForm::sign() const {
  if (terms_.empty()) return rational_.sign();
  ClosedForm exponentials;
  ClosedForm rest = rational_;
  for (const Term& term : terms_)
    (term.kind == Kind::exp ? exponentials : rest).terms_.push_back(term);
  const bool has_rest = !rest.terms_.empty() || rational_ != 0;
  Rational greatest = has_rest ? 0 : terms_.front().exponent;
  for (const Term& term : exponentials.terms_) greatest = std::max(greatest, term.exponent);
  for (Term& term : exponentials.terms_) term.exponent -= greatest;
  for (const int precision : enclosure_precisions) {
    Enclosure sum = rest.enclose(precision);
    if (greatest > 0) sum.multiply(exp(-greatest).enclose(precision));
    sum.add(exponentials.enclose(precision));
    if (const auto known = sum.sign()) return *known;
  }
  throw Undecided{};
}

}  // namespace ladder::detail
