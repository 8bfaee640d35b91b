// For tests: small problems full of ties, flat pieces, kinks, barriers and tight bounds.
#pragma once

#include <algorithm>

#include "ladder/number.hpp"
#include "model/testing.hpp"

namespace ladder::detail::oracle {

class SmallProblems {
 public:
  explicit SmallProblems(unsigned seed) : dice_(seed) {}

  /// Of up to `most` variables. Most are feasible, and every optimum is rational.
  ExactProblem next(int most) {
    ExactProblem problem{.integer = pick(0, 2) == 0};
    const int sides = pick(0, 3);
    const int family = pick(0, 5);
    const bool open = !problem.integer && family < 2 && pick(0, 1) == 0;
    const double unit = problem.integer ? 1 : 0.5;
    double sum = 0;
    for (int e = 0, n = pick(1, most); e < n; ++e) {
      const double lower = open ? 0 : pick(-2, 1);
      const double x = lower + unit * pick(0, 4);
      sum += x;
      problem.lower.emplace_back(lower);
      problem.upper.emplace_back(open || pick(0, 2) == 0 ? infinity : x + 0.5 * pick(0, 4));
      problem.costs.push_back(cost(family, lower, problem.integer));
      if (e + 1 == n) break;
      problem.prefix_min.emplace_back(sides % 2 == 1 && pick(0, 3) > 0 ? sum - gap() : -infinity);
      problem.prefix_max.emplace_back(sides / 2 == 1 && pick(0, 3) > 0 ? sum + gap() : infinity);
    }
    problem.total = sum + (pick(0, 9) == 0 ? 0.5 * pick(-8, 8) : 0);
    return problem;
  }

 private:
  int pick(int least, int most) { return dice_.between(least, most); }
  double gap() { return 0.5 * std::max(0, pick(-2, 4)); }

  ExactCost cost(int family, double lower, bool integer) {
    if (family == 0) return BasicQuadratic<Number>{pick(1, 3), 0};
    if (family == 1 && !integer) return BasicLog<Number>{pick(1, 3), -lower, 1};
    if (family == 2) return BasicQuadratic<Number>{0.5 * pick(1, 2), pick(-2, 2)};
    switch (pick(0, integer ? 5 : 3)) {
      case 0:
        return BasicLinear<Number>{pick(0, 1)};
      case 1:
        return BasicQuadratic<Number>{0.5 * pick(0, 2), pick(-1, 1)};
      case 2:
        return BasicPower<Number>{pick(0, 1), pick(0, 2), pick(-1, 1), pick(-1, 1)};
      case 3: {
        const double kink = 0.5 * pick(-2, 3);
        const double slope = pick(0, 1);
        const double a = 0.5 * pick(0, 1);
        return BasicPiecewise<Number>{{{0, slope - pick(0, 1), kink - 1.5},
                                       {0, slope, kink},
                                       {a, slope + pick(0, 1) - 2 * a * kink, infinity}}};
      }
      case 4:
        return BasicPower<Number>{pick(1, 2), 4, 0.5 * pick(-2, 2), pick(-1, 1)};
      default:
        return BasicPower<Number>{pick(1, 2), pick(-2, -1), 0.5 * pick(0, 1) - lower, pick(0, 1)};
    }
  }

  TestDice dice_;
};

}  // namespace ladder::detail::oracle
