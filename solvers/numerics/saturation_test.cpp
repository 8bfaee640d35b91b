#include "solvers/numerics/saturation.hpp"

#include <vector>

#include "model/testing.hpp"

namespace ladder::detail {
namespace {

TEST(Saturation, AVastPowerIsMeasuredFromItsOwnZero) {
  const Power vast{1, 1e18, -2};
  const Problem problem{.costs = {vast, vast}, .lower = {-9, -9}};
  EXPECT_NO_THROW(refuse_saturated(problem, std::vector{2.0, 2.0}));
  EXPECT_TRUE(throws_error(
      [&] {
        refuse_saturated(problem, std::vector{-2.0, -2.0});
      },
      ErrorCode::limit, {"variable 2", "rescale"}));
}

}  // namespace
}  // namespace ladder::detail
