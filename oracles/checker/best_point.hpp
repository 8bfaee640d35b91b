// The best point of a box: the search for y where the quick guess fails. Nobody trusts it.
#pragma once

#include <array>

#include "oracles/checker/box.hpp"

namespace ladder::detail {

/// The ways to search, from the quickest to the surest.
enum class Attempt {
  lenient,  ///< spends the allowance of each slope on staying near x
  strict,   ///< goes for the exact optimum, with multipliers in long double
  wide,     ///< the same in 50 digits, and with 62 bits of exponent
  widest,   ///< in 700 digits, which tell a slope from terms that are 1e600 times as large
  exact,    ///< the oracle of `split`, for the costs and sizes that it takes
};
inline constexpr std::array all_attempts{Attempt::lenient, Attempt::strict, Attempt::wide,
                                         Attempt::widest, Attempt::exact};

/// A point of the box, or nothing where the attempt does not apply. Among ties it stays near x.
/// A variable leaves `near`, a box inside the other, only if its slope fits nowhere in it.
std::optional<Offsets> best_point(const Verifier<Number>& verifier, const Box& box, Attempt attempt,
                                  const Box* near = nullptr);

}  // namespace ladder::detail
