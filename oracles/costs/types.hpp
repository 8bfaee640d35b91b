// Each cost type has one file in types/, which defines all of these for its c. None has a fallback.
// The definitions and the oracles read the costs for themselves, since each tests the others.
//
// Exact:
//   validate         throws Error unless c is well formed, and convex on the variable's range
//   converted        c in another kind of number, by convert(name, value) of each parameter
//   end_passed       the end of c's domain, if x lies beyond it
//   value, slope     as in formulas.hpp
//   step             the slope over the unit step to one side
//   far_slope        its slope far out on one side
// amounts.hpp has the inverse of each slope.
// Guides for the lower bound and the search for y, which can weaken them but not make them false:
//   guess_slope, guess_step   to the right of y
//   straight_pieces           calls found(slope, from, to) for each
#pragma once

#include "oracles/costs/types/custom.hpp"
#include "oracles/costs/types/exp.hpp"
#include "oracles/costs/types/hypot.hpp"
#include "oracles/costs/types/linear.hpp"
#include "oracles/costs/types/log.hpp"
#include "oracles/costs/types/piecewise.hpp"
#include "oracles/costs/types/power.hpp"
#include "oracles/costs/types/quadratic.hpp"
