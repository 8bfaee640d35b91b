// Intervals in MPFR, rounded outward at every step.
#pragma once

#include <mpfr.h>

#include <array>
#include <optional>
#include <string>

#include "oracles/numbers/rational.hpp"

namespace ladder::detail {

/// The precisions to try in turn, in bits.
inline constexpr std::array<int, 4> enclosure_precisions{128, 512, 2048, 8192};

class Enclosure {
 public:
  Enclosure(const Rational& value, int precision);
  Enclosure(Enclosure&& other) noexcept;
  Enclosure& operator=(Enclosure&&) = delete;
  ~Enclosure();

  void add(const Enclosure& other);
  /// The factor is not zero.
  void multiply(const Rational& factor);
  /// By a finite number that is not negative.
  void multiply(const Enclosure& factor);
  void take_exp();
  /// For a positive number.
  void take_log();

  /// -1 or 1; nothing when the interval holds zero.
  [[nodiscard]] std::optional<int> sign() const;
  /// Whether the ends agree to more digits than text() gives.
  [[nodiscard]] bool is_narrow() const;

  /// The ends. One past 2^+-65536 is moved outward: there, to zero or to an infinity.
  [[nodiscard]] Number low() const;
  [[nodiscard]] Number high() const;

  /// The end nearer to zero, rounded to so many digits; "0" when the interval holds zero.
  [[nodiscard]] std::string text(int shown = 17) const;

 private:
  mpfr_t low_;
  mpfr_t high_;
};

/// enclose(precision) at the first precision that makes it narrow, or else at the highest.
template <class Enclose>
Enclosure narrowest(const Enclose& enclose) {
  for (const int precision : enclosure_precisions) {
    if (precision == enclosure_precisions.back()) break;
    if (Enclosure value = enclose(precision); value.is_narrow()) return value;
  }
  return enclose(enclosure_precisions.back());
}

}  // namespace ladder::detail
