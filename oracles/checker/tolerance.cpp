// The tolerances that the checker takes.
#include "ladder/check.hpp"
#include "oracles/brief_text.hpp"
#include "oracles/validate.hpp"

namespace ladder {

Number default_tolerance() { return Number::parse("1e-9"); }

void detail::validate_tolerance(const Number& tolerance) {
  if (tolerance < 0 || tolerance >= 1) {
    throw Error(ErrorCode::invalid_value,
                "the tolerance is " + brief_text(tolerance) +
                    "; it is relative, so give at least 0 and less than 1, such as 1e-9");
  }
}

}  // namespace ladder
