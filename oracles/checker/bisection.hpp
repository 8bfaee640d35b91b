#pragma once

#include <cstdlib>

namespace ladder::detail {

/// The integer nearest to `fails` that passes, for a test that turns once between the two.
template <class Whole, class Test>
Whole last_passing(Whole passes, Whole fails, const Test& test) {
  while (std::abs(fails - passes) > 1) {
    const Whole middle = passes + (fails - passes) / 2;
    (test(middle) ? passes : fails) = middle;
  }
  return passes;
}

}  // namespace ladder::detail
