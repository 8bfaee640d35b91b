#include "oracles/numbers/arithmetic/enclosure.hpp"

#include <memory>

#include "oracles/numbers/arithmetic/wide_exponents.hpp"
#include "oracles/numbers/number_access.hpp"

namespace ladder::detail {
namespace {

Number enclosure_end(mpfr_srcptr end, mpfr_rnd_t outward) {
  constexpr mpfr_exp_t widest = 65536;
  const WideExponents wide;
  MPFR_DECL_INIT(copy, enclosure_precisions.front());
  const int rounding = mpfr_set(copy, end, outward);
  mpfr_set_emin(1 - widest);
  mpfr_set_emax(widest);
  mpfr_check_range(copy, rounding, outward);
  if (mpfr_inf_p(copy)) return mpfr_get_d(copy, outward);
  GmpRational value;
  mpfr_get_q(value.backend().data(), copy);
  return to_number(Rational(value));
}

}  // namespace

Enclosure::Enclosure(const Rational& value, int precision) {
  const WideExponents wide;
  mpfr_init2(low_, precision);
  mpfr_init2(high_, precision);
  const GmpRational exact = value.gmp();
  mpfr_set_q(low_, exact.backend().data(), MPFR_RNDD);
  mpfr_set_q(high_, exact.backend().data(), MPFR_RNDU);
}

Enclosure::Enclosure(Enclosure&& other) noexcept {
  mpfr_init2(low_, MPFR_PREC_MIN);
  mpfr_init2(high_, MPFR_PREC_MIN);
  mpfr_swap(low_, other.low_);
  mpfr_swap(high_, other.high_);
}

Enclosure::~Enclosure() {
  mpfr_clear(low_);
  mpfr_clear(high_);
}

void Enclosure::add(const Enclosure& other) {
  const WideExponents wide;
  mpfr_add(low_, low_, other.low_, MPFR_RNDD);
  mpfr_add(high_, high_, other.high_, MPFR_RNDU);
}

void Enclosure::multiply(const Rational& factor) {
  const WideExponents wide;
  if (factor < 0) mpfr_swap(low_, high_);
  const GmpRational exact = factor.gmp();
  mpfr_mul_q(low_, low_, exact.backend().data(), MPFR_RNDD);
  mpfr_mul_q(high_, high_, exact.backend().data(), MPFR_RNDU);
}

void Enclosure::multiply(const Enclosure& factor) {
  const WideExponents wide;
  mpfr_mul(low_, low_, mpfr_sgn(low_) < 0 ? factor.high_ : factor.low_, MPFR_RNDD);
  mpfr_mul(high_, high_, mpfr_sgn(high_) < 0 ? factor.low_ : factor.high_, MPFR_RNDU);
}

void Enclosure::take_exp() {
  const WideExponents wide;
  mpfr_exp(low_, low_, MPFR_RNDD);
  mpfr_exp(high_, high_, MPFR_RNDU);
}

void Enclosure::take_log() {
  const WideExponents wide;
  mpfr_log(low_, low_, MPFR_RNDD);
  mpfr_log(high_, high_, MPFR_RNDU);
}

std::optional<int> Enclosure::sign() const {
  if (mpfr_sgn(low_) > 0) return 1;
  if (mpfr_sgn(high_) < 0) return -1;
  return std::nullopt;
}

bool Enclosure::is_narrow() const {
  constexpr int agreeing_bits = 70;
  const WideExponents wide;
  MPFR_DECL_INIT(width, agreeing_bits);
  mpfr_sub(width, high_, low_, MPFR_RNDU);
  mpfr_mul_2si(width, width, agreeing_bits, MPFR_RNDU);
  return mpfr_number_p(width) != 0 && mpfr_cmpabs(width, low_) <= 0;
}

Number Enclosure::low() const { return enclosure_end(low_, MPFR_RNDD); }

Number Enclosure::high() const { return enclosure_end(high_, MPFR_RNDU); }

std::string Enclosure::text(int shown) const {
  if (!sign()) return "0";
  const WideExponents wide;
  mpfr_exp_t whole = 0;
  const std::unique_ptr<char, void (*)(char*)> buffer(
      mpfr_get_str(nullptr, &whole, 10, shown, sign() == 1 ? low_ : high_, MPFR_RNDN),
      mpfr_free_str);
  const std::string_view digits = buffer.get();
  return sign() == 1 ? decimal_text(digits, whole - shown)
                     : decimal_text(digits.substr(1), whole - shown).insert(0, 1, '-');
}

}  // namespace ladder::detail
