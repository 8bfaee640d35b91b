#include "oracles/verifier/tolerance.hpp"

#include <algorithm>

#include "oracles/numbers/brief_text.hpp"
#include "oracles/numbers/rational.hpp"

namespace ladder::detail {

void validate_tolerance(const Tolerance& tolerance) {
  if (tolerance.relative < 0 || tolerance.relative >= 1) {
    throw Error(ErrorCode::invalid_value,
                "the tolerance is " + brief_text(tolerance.relative) +
                    "; it is relative, so give at least 0 and less than 1, such as 1e-9");
  }
  if (tolerance.absolute < 0 || !tolerance.absolute.is_finite()) {
    throw Error(ErrorCode::invalid_value, "the absolute tolerance is " +
                                              brief_text(tolerance.absolute) +
                                              "; give a finite amount of at least 0, such as 1e-7");
  }
}

Allowances::Allowances(const Tolerance& tolerance)
    : Tolerance(tolerance), rounding(std::min(relative, Number(0x1p-48))) {
  constexpr long bits = 200;
  const Integer square = numerator(floor_of(to_rational(relative).shifted(2 * bits)));
  root = to_number(Rational(sqrt(square)).shifted(-bits));
}

}  // namespace ladder::detail
