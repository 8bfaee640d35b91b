// The entry points under a floating-point mode that a host has changed.
#include <cfenv>

#include "ladder/bound.hpp"
#include "model/floating_point.hpp"
#include "properties/tests/support.hpp"

#if defined(__x86_64__)
#include <xmmintrin.h>
#endif

namespace ladder::detail::test {
namespace {

TEST(FloatingPoint, TheRoundingModeChangesNoAnswerAndIsRestored) {
  const Problem problem{.costs = {Quadratic{0.3}, Quadratic{0.7, 0.1}, Log{1}}, .total = 10};
  const Solution nearest = solve(problem);
  const std::optional<Number> least = bound_optimum(problem, nearest.x).least;
  const DefaultFloatingPoint restored;
  for (const int mode : {FE_UPWARD, FE_DOWNWARD}) {
    std::fesetround(mode);
    EXPECT_EQ(solve(problem).x, nearest.x);
    EXPECT_TRUE(bound_optimum(problem, nearest.x).least == least);
    EXPECT_EQ(check(problem, nearest, 1e-15).verdict, Verdict::certified);
    EXPECT_EQ(std::fegetround(), mode);
  }
}

#if defined(__x86_64__)
TEST(FloatingPoint, FlushToZeroGivesNoFalseCertificate) {
  constexpr unsigned flush_bits = 0x8040;  // results and operands
  const Problem problem{.costs = {Linear{1e-310}, Linear{2e-310}}, .total = 1};
  const DefaultFloatingPoint restored;
  _mm_setcsr(_mm_getcsr() | flush_bits);
  const Answer wrong{.x = {0, 1}};
  EXPECT_EQ(check(problem, wrong).verdict, Verdict::refuted);
  EXPECT_EQ(check(to_exact(problem), to_exact(wrong)).verdict, Verdict::refuted);
  EXPECT_FALSE(passes_at(problem, wrong) == Number(0));
  EXPECT_EQ(solve(problem).x, (std::vector<double>{1, 0}));
  EXPECT_EQ(_mm_getcsr() & flush_bits, flush_bits);
}
#endif

}  // namespace
}  // namespace ladder::detail::test
