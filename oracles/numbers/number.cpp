// Arithmetic and order of Numbers. Each tries doubles, then short decimals, then rationals.
#include "ladder/number.hpp"

#include <bit>
#include <cmath>
#include <utility>

#include "oracles/numbers/number_access.hpp"
#include "oracles/numbers/scalar.hpp"

namespace ladder {
namespace {

std::optional<detail::Decimal> add_decimals(detail::Decimal a, detail::Decimal b) {
  if (a.exponent < b.exponent) std::swap(a, b);
  for (; a.exponent > b.exponent; --a.exponent) {
    if (__builtin_mul_overflow(a.digits, 10, &a.digits)) return std::nullopt;
  }
  if (__builtin_add_overflow(a.digits, b.digits, &a.digits)) return std::nullopt;
  return a;
}

/// Nothing for two doubles, which are quicker as rationals.
std::optional<std::pair<detail::Decimal, detail::Decimal>> as_decimals(const Number& a,
                                                                       const Number& b) {
  if (a.is_double() && b.is_double()) return std::nullopt;
  const auto first = detail::NumberAccess::decimal(a);
  const auto second = first ? detail::NumberAccess::decimal(b) : std::nullopt;
  if (!first || !second) return std::nullopt;
  return std::pair(*first, *second);
}

/// The number as an operand beside an infinity, where only its sign matters.
double sign_or_infinity(const Number& number) {
  if (!number.is_finite() || number == Number{}) return number.nearest();
  return std::copysign(1.0, number.nearest());
}

}  // namespace

void Number::refuse_nan() { throw Error(ErrorCode::not_a_number, "NaN is not a number"); }

void Number::retain() const { ++std::bit_cast<Other*>(word_)->owners; }

[[gnu::noinline]] void Number::release(std::uint64_t word) {
  auto* other = std::bit_cast<Other*>(word);
  if (--other->owners == 0) delete other;
}

bool Number::is_integer() const {
  if (is_double()) return is_finite() && std::floor(nearest_) == nearest_;
  if (const auto decimal = detail::NumberAccess::decimal(*this)) return decimal->exponent >= 0;
  return detail::NumberAccess::held_rational(*this)->is_integer();
}

Number Number::floor() const {
  if (is_double()) return std::floor(nearest_);
  if (is_integer()) return *this;
  if (std::floor(nearest_) != nearest_) return std::floor(nearest_);
  return detail::to_number(detail::floor_of(detail::to_rational(*this)));
}

Number Number::ceil() const { return -(-*this).floor(); }

[[gnu::noinline]] Number Number::negated_rational() const {
  Number negative;
  negative.nearest_ = -nearest_;
  negative.word_ =
      std::bit_cast<std::uint64_t>(new Other{-*detail::NumberAccess::held_rational(*this)});
  return negative;
}

Number operator+(const Number& a, const Number& b) {
  if (b == Number{}) return a;
  if (!a.is_finite() || !b.is_finite()) return sign_or_infinity(a) + sign_or_infinity(b);
  if (a.is_double() && b.is_double() && detail::sum_error(a.nearest_, b.nearest_) == 0) {
    return a.nearest_ + b.nearest_;
  }
  if (const auto both = as_decimals(a, b)) {
    if (const auto sum = add_decimals(both->first, both->second))
      return detail::NumberAccess::make(*sum);
  }
  return detail::to_number(detail::to_rational(a) + detail::to_rational(b));
}

Number operator*(const Number& a, const Number& b) {
  if (!a.is_finite() || !b.is_finite()) return sign_or_infinity(a) * sign_or_infinity(b);
  if (const auto both = as_decimals(a, b)) {
    const auto& [first, second] = *both;
    detail::Decimal product;
    if (!__builtin_mul_overflow(first.digits, second.digits, &product.digits) &&
        !__builtin_add_overflow(first.exponent, second.exponent, &product.exponent)) {
      return detail::NumberAccess::make(product);
    }
  }
  return detail::to_number(detail::to_rational(a) * detail::to_rational(b));
}

// Not inlined, since the checker flattens its loops and would compile this into each comparison.
[[gnu::noinline]] std::strong_ordering Number::order_of_near(const Number& a, const Number& b) {
  if (!a.is_finite()) return a.nearest_ > 0 ? 1 <=> 0 : 0 <=> 1;
  if (!b.is_finite()) return b.nearest_ > 0 ? 0 <=> 1 : 1 <=> 0;
  return detail::to_rational(a).compare(detail::to_rational(b)) <=> 0;
}

}  // namespace ladder
