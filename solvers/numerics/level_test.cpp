#include "solvers/numerics/level.hpp"

#include <gtest/gtest.h>

#include <numbers>
#include <vector>

#include "ladder/problem.hpp"

namespace ladder::detail {
namespace {

Level two_to(std::int64_t exponent) { return Level::scaled(1, exponent); }

std::vector<Level> ascending_levels() {
  const std::vector<Level> positive{Level().next(),
                                    two_to(-5000),
                                    5e-324,
                                    0x1p-501,
                                    0x1p-500,
                                    1.0,
                                    0x1p499,
                                    0x1p500,
                                    1e308,
                                    two_to(5000),
                                    Level(infinity).previous(),
                                    infinity};
  std::vector<Level> levels;
  for (std::size_t i = positive.size(); i-- > 0;) levels.push_back(-positive[i]);
  levels.emplace_back(0);
  levels.insert(levels.end(), positive.begin(), positive.end());
  return levels;
}

TEST(Level, IsOrderedAcrossItsWholeRange) {
  const std::vector<Level> levels = ascending_levels();
  for (std::size_t i = 0; i < levels.size(); ++i) {
    for (std::size_t j = 0; j < levels.size(); ++j) {
      EXPECT_EQ(levels[i] < levels[j], i < j) << i << " " << j;
      EXPECT_EQ(levels[i] == levels[j], i == j) << i << " " << j;
    }
  }
}

TEST(Level, NeighboursUndoEachOther) {
  for (const Level level : ascending_levels()) {
    if (level.is_infinite()) continue;
    EXPECT_TRUE(level < level.next());
    EXPECT_TRUE(level.next().previous() == level);
    EXPECT_TRUE(level.previous().next() == level);
  }
  EXPECT_EQ(Level(1e300).next().value(), std::nextafter(1e300, infinity));
  EXPECT_EQ(Level(0x1p-500).previous().value(), std::nextafter(0x1p-500, 0));
}

TEST(Level, BisectionFindsEveryLevelInBoundedSteps) {
  for (const Level target : ascending_levels()) {
    if (target == -infinity) continue;
    Level low = -infinity;
    Level high = infinity;
    int steps = 0;
    for (; low.next() < high && steps < 200; ++steps) {
      const Level middle = Level::between(low, high);
      ASSERT_TRUE(low < middle && middle < high);
      (middle < target ? low : high) = middle;
    }
    EXPECT_TRUE(high == target);
    EXPECT_LE(steps, std::abs(target.value()) == 1 ? 66 : 120);
  }
}

TEST(Level, ArithmeticPassesTheRangeOfDoubles) {
  EXPECT_TRUE(Level(0x1p1000) * 0x1p1000 == two_to(2000));
  EXPECT_TRUE(Level(0x1p-1000) / 0x1p1000 == two_to(-2000));
  EXPECT_TRUE(two_to(2000) + two_to(1998) == Level::scaled(5, 1998));
  EXPECT_TRUE(two_to(1998) - two_to(2000) == Level::scaled(-3, 1998));
  EXPECT_TRUE(two_to(2000) + 1 == two_to(2000));
  EXPECT_TRUE(two_to(-2000) + 0 == two_to(-2000));
  EXPECT_TRUE(0 + two_to(-2000) == two_to(-2000));
  EXPECT_TRUE(0 + Level().next() == Level().next());
  EXPECT_TRUE(two_to(2000) - two_to(2000) == 0);
  EXPECT_EQ((two_to(2000) / two_to(1999)).value(), 2);
  EXPECT_EQ(two_to(1 << 30).value(), infinity);
  EXPECT_EQ(two_to(-(1 << 30)).value(), 0);
}

TEST(Level, InfinitiesAndZerosNeverGiveNaN) {
  EXPECT_TRUE(Level(infinity) * 0 == 0);
  EXPECT_TRUE(Level(0) * infinity == 0);
  EXPECT_TRUE(Level(0) / 0 == 0);
  EXPECT_TRUE(Level(infinity) / infinity == 0);
  EXPECT_TRUE(two_to(2000) / 0 == infinity);
  EXPECT_TRUE(two_to(2000) - infinity == -infinity);
  EXPECT_TRUE(Level(infinity) - two_to(2000) == infinity);
}

TEST(Level, PowersAndLogarithmsKeepTheirAccuracy) {
  EXPECT_TRUE(Level(0x1p-400).pow(-4) == two_to(1600));
  EXPECT_EQ(two_to(3000).pow(0.25).value(), 0x1p750);
  EXPECT_NEAR((Level(1e100).pow(5) / Level(1e100).pow(4)).value(), 1e100, 1e85);
  EXPECT_TRUE(Level(0).pow(-1) == infinity);
  EXPECT_NEAR((Level::exp(1e15 + 1) / Level::exp(1e15)).value(), std::numbers::e, 1e-14);
  EXPECT_NEAR((Level::exp(701) / Level::exp(699)).value(), std::exp(2.0), 1e-14);
  EXPECT_NEAR(Level::exp(-5000).log(), -5000, 1e-11);
  EXPECT_NEAR(Level(3).pow(1e16).log(), 1e16 * std::log(3.0), 10);
}

TEST(Level, SaturatesPastItsOwnRange) {
  EXPECT_TRUE(Level::exp(1e300) == Level(infinity).previous());
  EXPECT_TRUE(Level::exp(-1e300) == Level().next());
}

}  // namespace
}  // namespace ladder::detail
