// The steps of `split` whose faults the rest of it would quietly make up for.
#include <gtest/gtest.h>
#include <sys/mman.h>
#include <unistd.h>

#include "ladder/solve.hpp"
#include "solvers/algorithms/split/cost_table.hpp"
#include "solvers/algorithms/split/next_level.hpp"
#include "solvers/costs/cost.hpp"

namespace ladder::detail::steps_test {

// One variable in [0, 8], which must take 3.
struct OneVariable : testing::Test {
  double least = 0;
  double most = 8;
  double amount = 0;
  Segment segment{.end = 1,
                  .end_sum = 3,
                  .low = {{0, -3}, &least},
                  .high = {{16, 5}, &most},
                  .spare = &amount,
                  .earlier = {infinity}};
  Problem kinked{.costs = {Piecewise{{{0, 1, 3}, {0, 9}}}}};
};

TEST_F(OneVariable, TheNextLevelIsInterpolatedWhileThatMakesProgress) {
  EXPECT_EQ(next_level(kinked, segment).value(), 6);
  segment.earlier = {-1, -6};
  EXPECT_EQ(next_level(kinked, segment).value(), 1);
  segment.low.level = 2;
  EXPECT_EQ(next_level(kinked, segment).value(), 5);
}

TEST_F(OneVariable, AfterSlowStepsTheNextLevelIsASlope) {
  segment.slow_steps = 2;
  EXPECT_EQ(next_level(kinked, segment).value(), 9);
  segment.high.level = 9;
  EXPECT_TRUE(next_level(kinked, segment) == Level(9).previous());
  segment.low.level = 9;
  segment.high.level = 16;
  EXPECT_TRUE(next_level(kinked, segment) == Level(9).next());
}

TEST_F(OneVariable, FromTheTwelfthStepEveryThirdHalvesTheBracket) {
  const Level middle = Level::between(segment.low.level, segment.high.level);
  ASSERT_NE(middle.value(), 6);
  for (segment.steps = 0; segment.steps < 20; ++segment.steps) {
    const bool halves = segment.steps == 12 || segment.steps == 15 || segment.steps == 18;
    EXPECT_TRUE(next_level(kinked, segment) == (halves ? middle : Level(6))) << segment.steps;
  }
}

TEST_F(OneVariable, RoundingARealAmountAgreesWithTheUnitSteps) {
  for (const double p : {-30.0, -3.0, -0.1, 0.1, 0.9, 1.1, 1.5, 4.0, 30.0}) {
    for (const double shift : {0.0, 0.01, 0.7}) {
      const Problem problem{.costs = {Power{p > 0 && p < 1 ? -1.0 : 1.0, p, shift}},
                            .integer = true};
      CostTable table;
      table.load(problem, kernels_for(VectorPath::best));
      for (int hundredths = 1; hundredths < 800; hundredths += 3) {
        const Level level = right_slope(problem.costs[0], hundredths / 100.0);
        table.evaluate(segment, level);
        ASSERT_EQ(amount, whole_amount_at(problem.costs[0], level, least, most)) << p;
      }
    }
  }
}

// In the vector code, level / (a p) would underflow before its root is taken.
TEST_F(OneVariable, AnExtremeCoefficientKeepsItsAmount) {
  const Problem problem{.costs = {Power{0x1p1000, 3}}};
  CostTable table;
  table.load(problem, kernels_for(VectorPath::best));
  table.evaluate(segment, 0x3p-400);
  EXPECT_DOUBLE_EQ(amount, 0x1p-700);
}

// Roots near 2^(1/2) and 2^(-1/2) take the series for the exponential to its ends.
TEST(Kernels, TakeARootToAFewUlps) {
  const double zero = 0;
  const double one = 1;
  const double root = 0.5;
  for (int hundredths = 25; hundredths <= 400; ++hundredths) {
    const double level = hundredths / 100.0;
    double amount = 0;
    kernels_for(VectorPath::best)
        .power({1, level, &zero, &one, &zero, &root, &zero, &infinity, &amount});
    ASSERT_DOUBLE_EQ(amount, std::sqrt(level)) << level;
  }
}

TEST(Kernels, ReadNothingPastTheirBatch) {
  const auto page = static_cast<std::size_t>(sysconf(_SC_PAGESIZE));
  void* memory =
      mmap(nullptr, 2 * page, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
  ASSERT_NE(memory, MAP_FAILED);
  double* const last = static_cast<double*>(memory) + page / sizeof(double) - 1;
  ASSERT_EQ(mprotect(last + 1, page, PROT_NONE), 0);
  *last = 2;
  double amount = 0;
  kernels_for(VectorPath::best)
      .polynomial({1, 6, last, last, nullptr, nullptr, last, last, &amount});
  EXPECT_EQ(amount, 2);
  munmap(memory, 2 * page);
}

}  // namespace ladder::detail::steps_test
