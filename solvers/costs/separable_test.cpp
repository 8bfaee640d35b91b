#include "solvers/costs/separable.hpp"

#include <gtest/gtest.h>

namespace ladder::detail {
namespace {

TEST(Separable, BoundsThatAreWrittenOutKeepAProblemPlain) {
  const Problem problem{{Quadratic{1}, Quadratic{4}}, 3, {0, 0}, {infinity, infinity}, {}, {2, 3}};
  std::vector<double> weights;
  EXPECT_TRUE(may_be_plain(problem) && append_plain_weights(problem, weights));
  EXPECT_EQ(weights, (std::vector{1.0, 0.25}));
}

TEST(Separable, AFlawInAnyBatchKeepsAProblemFromBeingPlain) {
  constexpr std::size_t n = 2 * plain_batch + 3;
  const auto is_plain = [](const Problem& problem) {
    std::vector<double> weights;
    bool plain = may_be_plain(problem);
    while (plain && weights.size() < n) plain = append_plain_weights(problem, weights);
    return plain;
  };
  const Problem sound{{n, Quadratic{1}}, 3, std::vector(n, 0.0), {}, std::vector(n - 1, 1.0)};
  for (const std::size_t e : {std::size_t{1}, plain_batch - 1, plain_batch, n - 2}) {
    std::vector<Problem> changed(5, sound);
    changed[0].costs[e] = Power{2, 2};
    changed[1].costs[e] = Quadratic{1, 1};
    changed[2].costs[e] = Quadratic{-1};
    changed[3].lower[e] = 1;
    changed[4].prefix_min[e] = 4;
    for (std::size_t k = 0; k < changed.size(); ++k) {
      EXPECT_EQ(is_plain(changed[k]), k == 0) << "change " << k << " of variable " << e + 1;
    }
  }
}

TEST(Separable, ACostOfAnotherFamilyIsNamedAsSuch) {
  const Obstacle obstacle = find_obstacle({{Log{1}, Log{1, 1}, Quadratic{1}}, 9, {0, -1, 5}});
  EXPECT_EQ(obstacle.kind, Obstacle::Kind::family);
  EXPECT_EQ(obstacle.variable, 2);
}

// The floors cannot be met, which is for the solver to report.
TEST(Separable, LowerBoundsInProportionToTheWeightsAreNoObstacle) {
  for (const double lower : {0.0, 1.0}) {
    const Problem problem{.costs = {Quadratic{1}, Quadratic{1}},
                          .total = 3,
                          .lower = {lower, lower},
                          .prefix_min = {4}};
    EXPECT_EQ(find_obstacle(problem).kind, Obstacle::Kind::none) << lower;
  }
}

}  // namespace
}  // namespace ladder::detail
