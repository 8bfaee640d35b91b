// Two arithmetics behind one interface, so that a formula is written once, tried in intervals, and
// repeated exactly only when unsure. `lift(number)` brings a number into the arithmetic `lift`.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <map>
#include <utility>

#include "oracles/numbers/arithmetic/closed_form.hpp"
#include "oracles/numbers/arithmetic/interval.hpp"
#include "oracles/numbers/branchless.hpp"
#include "oracles/numbers/number_access.hpp"

namespace ladder::detail {

struct Rough {
  using Plain = Interval;  ///< holds sums and products of the inputs
  using Real = Interval;   ///< holds their powers, exponentials and logarithms too

  /// Set once a sign has been guessed. Whatever was computed must then be thrown away.
  bool guessed = false;

  Interval operator()(double value) const { return {value}; }
  Interval operator()(const Number& value) const {
    const double nearest = value.nearest();
    return {nearest, chosen_by(value.is_double(), 0.0, Interval::rounded(nearest).radius)};
  }
  int sign(Interval value) {
    guessed |= !value.has_known_sign();
    return static_cast<int>(value.middle > 0) - static_cast<int>(value.middle < 0);
  }
  static Interval larger(Interval a, Interval b) { return larger_of(a, b); }
  static Interval smaller(Interval a, Interval b) { return -larger_of(-a, -b); }
  static Interval power(Interval base, Interval exponent) { return raised(base, exponent); }
  static Interval exp(Interval exponent) { return exponential(exponent); }
  static Interval log(Interval argument) { return logarithm(argument); }
};

struct Precise {
  using Plain = Rational;
  using Real = ClosedForm;

  Rational operator()(const Number& value) const { return to_rational(value); }
  template <class Exact>
  static int sign(const Exact& value) {
    return value.sign();
  }
  template <class Exact>
  static Exact larger(const Exact& a, const Exact& b) {
    return (a - b).sign() < 0 ? b : a;
  }
  template <class Exact>
  static Exact smaller(const Exact& a, const Exact& b) {
    return (a - b).sign() < 0 ? a : b;
  }
  static ClosedForm power(const Rational& base, const Rational& exponent) {
    return ClosedForm::power(base, exponent);
  }
  static ClosedForm exp(const Rational& exponent) { return ClosedForm::exp(exponent); }
  static ClosedForm log(const Rational& argument) { return ClosedForm::log(argument); }
};

/// predicate(lift) in exact arithmetic. It may depend on numbers only through lift.sign().
template <class Predicate>
auto decide(const Predicate& predicate) {
  Rough rough;
  const auto result = predicate(rough);
  if (!rough.guessed) [[likely]] {
    return result;
  }
  return [&]() __attribute__((noinline)) {
    Precise precise;
    return predicate(precise);
  }
  ();
}

template <class Expression>
int sign_of(const Expression& expression) {
  return decide([&](auto& lift) { return lift.sign(expression(lift)); });
}

template <class Expression>
bool is_positive(const Expression& expression) {
  return sign_of(expression) > 0;
}

/// The exact value of expression(lift), a Plain number.
template <class Expression>
Number value_of(const Expression& expression) {
  Rough rough;
  if (const Interval value = expression(rough); value.radius == 0) return value.middle;
  Precise precise;
  return to_number(expression(precise));
}

/// A direction, which is also the side that a bound or a slope is on.
enum class Side { below, above };

template <class T>
T toward(Side side, T value) {
  if (side == Side::below) return -std::move(value);
  return value;
}

/// A value for each side.
template <class T>
struct BySide {
  T below;
  T above;

  T& operator[](Side side) { return side == Side::below ? below : above; }
  const T& operator[](Side side) const { return side == Side::below ? below : above; }
};

inline constexpr std::array<Side, 2> both_sides{Side::below, Side::above};

inline Side opposite(Side side) { return side == Side::below ? Side::above : Side::below; }

/// The sum of term(0), term(1) and so on. Its exact value catches up only when it is asked for.
template <class Term>
class RunningSum {
  using Value = std::decay_t<std::invoke_result_t<Term, std::size_t>>;

 public:
  explicit RunningSum(Term term) : term_(std::move(term)) {}

  void add_next() {
    rough_.add(Rough{}(term_(count_++)));
    // Catching up can start from any sum that the intervals hold exactly.
    if (count_ % 256 == 0 && rough_.is_exact()) start_at(count_, rough_.rounded(), rough_.lost());
  }

  /// Puts `value` in place of the sum of the first `count` terms.
  void restart(std::size_t count, const Value& value) {
    rough_ = IntervalSum(Rough{}(value));
    start_at(count, value, 0);
  }

  Interval operator()(Rough& /*lift*/) const { return rough_.value(); }
  const Rational& operator()(Precise& lift) {
    if (std::exchange(is_restarted_, false)) exact_ = lift(start_) + lift(start_rest_);
    // Decimals are added to others of their exponent, which spares reducing a fraction for each.
    std::map<long, Rational> digits;
    for (; exact_count_ < count_; ++exact_count_) {
      const Value& term = term_(exact_count_);
      const auto decimal = NumberAccess::decimal(term);
      (decimal ? digits[decimal->exponent] : exact_) += decimal ? decimal->digits : lift(term);
    }
    for (const auto& [exponent, sum] : digits) exact_ += sum * times_power_of_ten(1, exponent);
    return exact_;
  }

  /// The sum less a value. Intervals see that this is exactly 0 for most sums of doubles.
  Interval minus(Rough& lift, const auto& value) const { return rough_.minus(lift(value)); }
  Rational minus(Precise& lift, const auto& value) { return (*this)(lift)-lift(value); }

  [[nodiscard]] const IntervalSum& rough() const { return rough_; }

 private:
  void start_at(std::size_t count, const Value& value, double rest) {
    start_ = value;
    start_rest_ = rest;
    is_restarted_ = true;
    count_ = exact_count_ = count;
  }

  Term term_;
  std::size_t count_ = 0;
  IntervalSum rough_;
  Value start_{};
  double start_rest_ = 0;
  bool is_restarted_ = false;  ///< and `exact_` has yet to follow
  std::size_t exact_count_ = 0;
  Rational exact_;
};

template <class N>
auto running_sum_of(std::span<const N> x) {
  return RunningSum([x](std::size_t i) -> const N& { return x[i]; });
}

}  // namespace ladder::detail
