// The verifier against the rule written out naively in rationals, on both sides of each boundary.
#include "oracles/verifier/verifier.hpp"

#include <gtest/gtest.h>

#include <array>
#include <bit>
#include <cmath>
#include <map>

#include "oracles/checker/testing.hpp"
#include "oracles/verifier/endless.hpp"
#include "oracles/verifier/optimality.hpp"

namespace ladder::detail::verifier_test {
namespace {

using namespace checker_testing;

const Number least = std::numeric_limits<double>::denorm_min();

Number size_of(const Number& value) { return std::max(value, -value); }

/// A certificate for quadratic and two-piece costs, with every bound written out.
struct Claim {
  ExactProblem problem;
  Values x;
  Values offsets;
  Number root;  ///< of the tolerance
  Number absolute;

  [[nodiscard]] Tolerance tolerance() const { return {root * root, absolute}; }
};

/// The rule, pair by pair and with no filter.
class NaiveRule {
 public:
  explicit NaiveRule(const Claim& claim)
      : c_(claim), p_(claim.problem), n_(p_.size()), tau_(c_.root * c_.root) {
    delta = slack();
  }

  std::optional<Clause> failed_clause() {
    const ExactProblem stated = p_;
    close_conflicts();
    Values y;
    for (std::size_t i = 0; i < n_; ++i) y.push_back(c_.x[i] + c_.offsets[i]);
    if (!is_feasible(y)) return Clause::feasible;
    for (std::size_t i = 0; i < n_; ++i) {
      if (size_of(c_.offsets[i]) > reach(i)) return Clause::variables;
    }
    Number sum;
    Number terms;
    for (std::size_t k = 0; k < n_; ++k) {
      sum = sum + c_.x[k];
      terms = terms + size_of(c_.x[k]);
      const Number more = 2 * delta + rounding() * terms + static_cast<double>(k) * c_.absolute;
      for (const auto& [bound, side] :
           {std::pair(stated.prefix_min[k], -1), {stated.prefix_max[k], 1}}) {
        if (bound.is_finite() && side * (sum - bound) > tau_ * size_of(bound) + more)
          return Clause::sums;
      }
    }
    if (!is_optimal(y, true)) return Clause::optimal;
    Number error;
    Number size;
    for (std::size_t i = 0; i < n_; ++i) {
      size = size + size_of(cost(i, y[i]));
      if (size_of(c_.offsets[i]) <= rounding() * size_of(c_.x[i]) + least + c_.absolute) continue;
      error = error + cost(i, c_.x[i]) - cost(i, y[i]);
    }
    if (size_of(error) > c_.root * std::max<Number>(1, size)) return Clause::cost;
    return std::nullopt;
  }

  Number delta;

 private:
  [[nodiscard]] Number rounding() const { return std::min<Number>(tau_, 0x1p-48); }
  [[nodiscard]] Number allow(const Number& size) const {
    return std::min(tau_ * size, std::max(c_.root, tau_ * size * 0x1p-5));
  }
  [[nodiscard]] const BasicPiece<Number>& piece(std::size_t i, const Number& at, int side) const {
    const auto& pieces = std::get<BasicPiecewise<Number>>(p_.costs[i]).pieces;
    return at < pieces[0].end || (at == pieces[0].end && side < 0) ? pieces[0] : pieces[1];
  }
  [[nodiscard]] BasicPiece<Number> terms(std::size_t i, const Number& at, int side) const {
    const auto* parabola = std::get_if<BasicQuadratic<Number>>(&p_.costs[i]);
    return parabola != nullptr ? BasicPiece<Number>{parabola->a, parabola->b} : piece(i, at, side);
  }
  /// Every kink is at 0.
  [[nodiscard]] Number cost(std::size_t i, const Number& at) const {
    return (terms(i, at, 1).a * at + terms(i, at, 1).b) * at;
  }

  [[nodiscard]] Number slack() const {
    Number smallest = infinity;
    Number variable;
    Number largest;
    Number sum;
    for (std::size_t i = 0; i < n_; ++i) {
      for (const Number& bound : {p_.lower[i], p_.upper[i], p_.prefix_min[i], p_.prefix_max[i],
                                  p_.upper[i] - p_.lower[i]}) {
        if (bound != 0) smallest = std::min(smallest, size_of(bound));
      }
      sum = sum + c_.x[i];
      variable = std::max(variable, size_of(c_.x[i]));
      largest = std::max(largest, size_of(sum));
    }
    const Values zeros(n_);
    if (is_feasible(zeros) && is_optimal(zeros, false))
      variable = std::max(variable, std::min<Number>(1, smallest));
    const Number cap = c_.root * std::min(variable, std::max<Number>(1, smallest));
    return std::min(allow(std::max(largest, variable)), cap) + (tau_ > 0 ? least : 0) + c_.absolute;
  }

  [[nodiscard]] Number reach(std::size_t i) const {
    const Number width = p_.upper[i] - p_.lower[i];
    const Number own = tau_ * size_of(c_.x[i]);
    if (!width.is_finite() || width == 0) return delta + own;
    return delta + std::min(own, c_.root * width + rounding() * size_of(c_.x[i]));
  }

  void close_conflicts() {
    ExactProblem closed = p_;
    bool near = true;
    const auto move = [&](Number& bound, const Number& to) {
      if (bound != to && size_of(to - bound) > tau_ * size_of(bound) + 2 * delta) near = false;
      bound = to;
    };
    Number low;
    Number high;
    for (std::size_t k = 0; k < n_; ++k) {
      move(closed.upper[k], std::max(closed.lower[k], closed.upper[k]));
      low = low + closed.lower[k];
      high = high + closed.upper[k];
      move(closed.prefix_max[k], std::max(closed.prefix_max[k], low));
      high = std::min(high, closed.prefix_max[k]);
      move(closed.prefix_min[k], std::min(closed.prefix_min[k], high));
      low = std::max(low, closed.prefix_min[k]);
    }
    if (near) p_ = closed;
  }

  [[nodiscard]] bool is_feasible(const Values& y) const {
    Number sum;
    for (std::size_t i = 0; i < n_; ++i) {
      sum = sum + y[i];
      if (y[i] < p_.lower[i] || y[i] > p_.upper[i] || sum < p_.prefix_min[i] ||
          sum > p_.prefix_max[i])
        return false;
    }
    return true;
  }

  [[nodiscard]] bool is_optimal(const Values& y, bool relaxed) const {
    const auto slope = [&](std::size_t i, int side) -> Number {
      if (i == n_) return 0;
      if (y[i] == (side > 0 ? p_.upper : p_.lower)[i]) return side * infinity;
      const auto [a, b, end] = terms(i, y[i], side);
      const Number curved = 2 * a * y[i];
      const Number off = allow(size_of(curved + b)) + rounding() * (size_of(curved) + size_of(b));
      return curved + b + (relaxed ? side * off : 0);
    };
    Values sums = y;
    for (std::size_t k = 1; k < n_; ++k) sums[k] = sums[k - 1] + y[k];
    for (std::size_t first = 0; first < n_; ++first) {
      for (const int side : {-1, 1}) {
        for (std::size_t k = first;
             k < n_ && sums[k] != (side > 0 ? p_.prefix_max : p_.prefix_min)[k]; ++k) {
          if (side > 0 ? slope(first, 1) < slope(k + 1, -1) : slope(k + 1, 1) < slope(first, -1))
            return false;
        }
      }
    }
    return true;
  }

  const Claim& c_;
  ExactProblem p_;
  std::size_t n_;
  Number tau_;
};

/// A sound certificate with x = y, on a coarse grid so that ties and active bounds are common.
Claim sound_claim(Dice& dice) {
  const auto pick = [&](const Values& values) {
    return values[dice.between(0, static_cast<int>(values.size()) - 1)];
  };
  const Number unit =
      pick({1, 1, 1, 0x1p-12, 0x1p20, 0x1p60, 0.1, num("0.1"), 0x1p-1060, 0x1p1020});
  const Number price = pick({1, 1, 0x1p-30, 0x1p12, 0x1p40, 0.3, num("1/3"), 0x1p-1060});
  const Number curvature = unit > 1e100 ? 0 : pick({0, 1, 0.7, 0x1p-20});
  const auto gap = [&] {
    return pick({0, 0, unit, 3 * unit, 0x1p-14 * unit, 0x1p20 * unit, infinity, infinity});
  };
  Claim c{.problem = {.total_range = ExactTotalRange{}},
          .root = pick({0, 0.9, 0x1p-3, 0x1p-10, 0x1p-10, 0x1p-15, 0x1p-25, 0x3p-30}),
          .absolute = pick({0, 0, 0, 0x1p-8 * unit})};
  ExactProblem& p = c.problem;
  const int n = dice.between(1, 4);
  const bool zeros = dice.one_in(6);
  Number sum;
  Number multiplier = price * dice.between(-2, 2);
  for (int i = 0; i < n; ++i) {
    const Number x = zeros ? 0 : unit * dice.between(-3, 3);
    const Number a = curvature * dice.between(0, 2);
    sum = sum + x;
    c.x.push_back(x);
    p.lower.push_back(x - gap());
    p.upper.push_back(x + gap());
    const Number b = multiplier - 2 * a * x + (p.lower.back() == x && dice.one_in(2) ? price : 0);
    p.costs.push_back(dice.one_in(4)
                          ? piecewise({{a, x > 0 ? b - price : b, 0}, {a, x > 0 ? b : b + price}})
                          : quadratic(a, b));
    const Number next = i + 1 == n ? 0 : dice.one_in(2) ? multiplier : price * dice.between(-2, 2);
    p.prefix_min.push_back(next < multiplier ? sum : sum - gap());
    p.prefix_max.push_back(next > multiplier ? sum : sum + gap());
    multiplier = next;
  }
  c.offsets.resize(n);
  return c;
}

/// Spoils a claim more as t grows.
Claim spoiled(Claim c, int way, std::size_t i, std::size_t j, const Number& t) {
  ExactProblem& p = c.problem;
  const auto move_x = [&](std::size_t k, const Number& by) {
    c.x[k] = c.x[k] + by;
    c.offsets[k] = c.offsets[k] - by;
  };
  if (way < 3) move_x(i, t);
  if (way == 1) move_x(j, -t);
  for (std::size_t k = 0; way == 2 && k < c.x.size(); ++k) move_x(k, k == i ? 0 : t);
  if (way == 3) c.offsets[i] = t;
  if (way == 4 || way == 5) {
    c.x[i] = c.x[i] + t;
    c.x[j] = c.x[j] - t;
  }
  if (auto* cost = std::get_if<BasicQuadratic<Number>>(&p.costs[i]); way == 6 && cost != nullptr)
    cost->b = cost->b + t;
  if (way == 7) p.upper[i] = p.upper[i] + t;
  if (way == 8) p.prefix_min[i] = p.prefix_min[i] + t;
  if (way == 9) p.prefix_max[i] = p.prefix_max[i] + t;
  return c;
}

/// The claim in doubles, if they hold it.
std::optional<std::optional<Clause>> verdict_in_doubles(const Claim& c) {
  bool held = true;
  const auto list = [&](const Values& values) {
    for (const Number& value : values) held = held && value.is_double();
    return nearest_doubles(values);
  };
  const ExactProblem& p = c.problem;
  Problem problem{
      {},    0,           list(p.lower), list(p.upper), list(p.prefix_min), list(p.prefix_max),
      false, TotalRange{}};
  for (const ExactCost& cost : p.costs) {
    const auto* parabola = std::get_if<BasicQuadratic<Number>>(&cost);
    if (parabola == nullptr) return std::nullopt;
    const std::vector<double> terms = list({parabola->a, parabola->b});
    problem.costs.emplace_back(Quadratic{terms[0], terms[1]});
  }
  const std::vector<double> x = list(c.x);
  const std::vector<double> offsets = list(c.offsets);
  if (!held || !conflicts_of(problem, 1).empty()) return std::nullopt;
  return Verifier<double>(problem, x, c.tolerance()).failed_clause(offsets);
}

void expect_same_verdict(const Claim& c, std::map<std::optional<Clause>, int>& seen) {
  NaiveRule naive(c);
  Verifier<Number> verifier(c.problem, c.x, c.tolerance());
  Rough rough;
  Precise precise;
  ASSERT_TRUE(to_number(verifier.slack(precise)) == naive.delta);
  ASSERT_TRUE(verifier.slack(rough).low() <= naive.delta &&
              naive.delta <= verifier.slack(rough).high());
  verifier.close_conflicts();
  std::optional<Clause> expected = naive.failed_clause();
  if ((!expected || expected > Clause::bounded) && find_endless_move(c.problem))
    expected = Clause::bounded;
  ASSERT_EQ(verifier.failed_clause(c.offsets), expected);
  ASSERT_EQ(verdict_in_doubles(c).value_or(expected), expected);
  ++seen[expected];
}

TEST(Verifier, AgreesWithTheNaiveRuleOnEachSideOfABoundary) {
  Dice dice(1);
  std::map<std::optional<Clause>, int> seen;
  for (int round = 0; round < 4000; ++round) {
    const Claim sound = sound_claim(dice);
    const int way = dice.between(0, 9);
    const int last = static_cast<int>(sound.x.size()) - 1;
    const std::size_t i = dice.between(0, last);
    const std::size_t j = dice.between(0, last);
    const int side = dice.one_in(2) ? 1 : -1;
    const auto at = [&](const Number& t) { return spoiled(sound, way, i, j, side * t); };
    const auto passes = [&](const Number& t) { return !NaiveRule(at(t)).failed_clause(); };
    // Bisect over the doubles, and then between two neighbours.
    std::array<std::uint64_t, 2> bits{0, std::bit_cast<std::uint64_t>(0x1p1023)};
    while (bits[0] + 1 < bits[1]) {
      const std::uint64_t middle = (bits[0] + bits[1]) / 2;
      bits[passes(std::bit_cast<double>(middle)) ? 0 : 1] = middle;
    }
    const std::array<Number, 2> neighbours{std::bit_cast<double>(bits[0]),
                                           std::bit_cast<double>(bits[1])};
    std::array<Number, 2> ends = neighbours;
    for (int step = 0; step < 8; ++step) {
      const Number middle = (ends[0] + ends[1]) * 0.5;
      ends[passes(middle) ? 0 : 1] = middle;
    }
    const Number coarse = static_cast<float>(std::min(ends[1].nearest(), 1e38));
    for (const Number& t : {Number(), neighbours[0], ends[0], ends[0] + least, ends[0] + 2 * least,
                            ends[1], neighbours[1], coarse, coarse * 0.5, coarse * 4}) {
      ASSERT_NO_FATAL_FAILURE(expect_same_verdict(at(t), seen))
          << "round " << round << ", t = " << t.nearest();
    }
  }
  EXPECT_EQ(seen.size(), 7U);
  for (const auto& [clause, count] : seen) EXPECT_GT(count, 10);
}

std::optional<Clause> failed(const ExactProblem& problem, const Values& x, const Values& y,
                             const Tolerance& tolerance) {
  Values offsets;
  for (std::size_t i = 0; i < x.size(); ++i) offsets.push_back(y[i] - x[i]);
  Verifier<Number> verifier(problem, x, tolerance);
  verifier.close_conflicts();
  return verifier.failed_clause(offsets);
}

TEST(Verifier, TakesOnlyTheNearestIntegersAsY) {
  const ExactProblem problem{.costs = {linear(0), linear(0)}, .total = 5, .integer = true};
  EXPECT_EQ(failed(problem, {2.25, 3}, {2, 3}, {0.5, 0.25}), std::nullopt);
  EXPECT_EQ(failed(problem, {2.25, 3}, {2, 3}, {0.5, 0.24}), Clause::variables);
  EXPECT_EQ(failed(problem, {2.25, 3}, {3, 2}, {0.5, 9}), Clause::variables);
  EXPECT_EQ(failed(problem, {2.5, 2.5}, {2.5, 2.5}, {0.5, 9}), Clause::variables);
  EXPECT_EQ(failed(problem, {1.5, 3}, {2, 3}, {0, 0.5}), std::nullopt);
  EXPECT_EQ(failed(problem, {2.5, 3}, {2, 3}, {0, 0.5}), std::nullopt);
  EXPECT_EQ(failed(problem, {2, 4}, {2, 4}, {0.5, 9}), Clause::feasible);
  // Neither the sums nor the cost of x count.
  const ExactProblem dear{.costs = std::vector(5, linear(1e9)), .integer = true};
  EXPECT_EQ(failed(dear, Values(5, 0.5), Values(5), {0x1p-20, 0.5}), std::nullopt);
  // No bound moves, however wide the tolerance.
  const ExactProblem short_by_one{
      .costs = {linear(0)}, .total = 100, .upper = {99}, .integer = true};
  EXPECT_EQ(failed(short_by_one, {99}, {99}, {0.5, 9}), Clause::feasible);
}

TEST(Verifier, CountsABarrierOnlyPastRounding) {
  for (const ExactCost& barrier : {log_cost(1e-30, -1), power(1e-60, -1, -1)}) {
    const ExactProblem problem{.costs = {barrier, linear(-1)}, .total = 2, .lower = {1, 0}};
    const Number off = 1e-30;
    const Values y{1 + off, 1 - off};
    EXPECT_EQ(failed(problem, {1, 1}, y, {0x1p-20}), std::nullopt);
    EXPECT_EQ(failed(problem, {1 - 0x1p-49, 1}, y, {0x1p-20}), std::nullopt);
    EXPECT_EQ(failed(problem, {1 - 0x1p-40, 1}, y, {0x1p-20}), Clause::cost);
    EXPECT_EQ(failed(problem, {1 - 0x1p-40, 1}, y, {0x1p-20, 1}), Clause::cost);
    EXPECT_EQ(failed(problem, {1 + 0x1p-40, 1}, y, {0x1p-20}), std::nullopt);
    // The constraints may hold y on it, and then x is not priced.
    const ExactProblem forced{.costs = {barrier, linear(1e9)}, .total = 1, .lower = {1, 0}};
    EXPECT_EQ(failed(forced, {1 - 0x1p-30, 0}, {1, 0}, {0x1p-20}), std::nullopt);
    EXPECT_EQ(failed(forced, {1, 0x1p-30}, {1, 0}, {0x1p-20}), Clause::cost);
  }
  // x on a pole at 0 has no rounding to excuse it, but for the least double.
  const auto beside_zero = [](const Number& off) {
    return failed({.costs = {log_cost(off), linear(-1)}, .total = 1}, {0, 1}, {off, 1 - off},
                  {0x1p-20});
  };
  EXPECT_EQ(beside_zero(least), std::nullopt);
  EXPECT_EQ(beside_zero(least * 1.25), Clause::cost);
  const auto beside = [](const Number& pole, const Number& off, const Tolerance& tolerance) {
    return failed(
        {.costs = {log_cost(off, -pole), linear(-1)}, .total = pole + 1, .lower = {pole, 0}},
        {pole, 1}, {pole + off, 1 - off}, tolerance);
  };
  EXPECT_EQ(beside(1, 0x1p-48, {0x1p-20}), std::nullopt);
  EXPECT_EQ(beside(1, 0x1p-48 + 0x1p-100, {0x1p-20}), Clause::cost);
  EXPECT_EQ(beside(0x1p100, 0x1p-1000, {0, 1}), Clause::cost);
  // Left of its pole, a power is finite.
  const ExactProblem left{
      .costs = {power(1, -2), linear(2)}, .total = 0, .lower = {-2, 0}, .upper = {-0.5, 9}};
  EXPECT_EQ(failed(left, {-1 - 0x1p-30, 1}, {-1, 1}, {0x1p-20}), std::nullopt);
}

TEST(Verifier, OrdersInfiniteSlopes) {
  const auto pair = [](const ExactCost& first, const ExactCost& second, const Values& lower,
                       const Values& upper) {
    return failed({.costs = {first, second}, .lower = lower, .upper = upper}, {0, 0}, {0, 0}, {});
  };
  const ExactCost wall = power(1, -2);
  EXPECT_EQ(pair(wall, linear(1), {0, -1}, {1, 1}), Clause::optimal);
  EXPECT_EQ(pair(linear(1), wall, {-1, 0}, {1, 1}), Clause::optimal);
  EXPECT_EQ(pair(linear(1), wall, {0, -1}, {1, 0}), Clause::optimal);
  EXPECT_EQ(pair(wall, wall, {-1, 0}, {0, 1}), Clause::optimal);
  EXPECT_EQ(pair(wall, wall, {0, 0}, {1, 1}), std::nullopt);
  EXPECT_EQ(pair(wall, linear(1), {0, 0}, {1, 1}), std::nullopt);
  // An infinite price is the best of those before a giver.
  for (const auto& costs :
       {std::vector{wall, linear(5), linear(1)}, {linear(5), wall, linear(1)}}) {
    EXPECT_EQ(failed({.costs = costs, .lower = {0, 0, -1}}, Values(3), Values(3), {}),
              Clause::optimal);
  }
}

TEST(Verifier, NeverPassesAnUndecidedComparison) {
  const Values x{1, num("1e-5000") + 1};
  const ExactProblem problem{.costs = {exp_cost(1, 1), exp_cost(1, 1)}, .total = x[0] + x[1]};
  EXPECT_THROW(failed(problem, x, x, {}), UndecidedSlope);
  // Either of two takers that cannot be ordered may be the better one.
  for (const auto& [first, second] : {std::pair(x[0], x[1]), {x[1], x[0]}}) {
    const auto beside = [&, first = first, second = second](const ExactCost& giver,
                                                            const Number& at) {
      const Values y{first, second, at};
      return failed({.costs = {exp_cost(1, 1), exp_cost(1, 1), giver},
                     .total = first + second + at,
                     .lower = {first, second, 0},
                     .upper = {9, 9, at}},
                    y, y, {});
    };
    EXPECT_EQ(beside(exp_cost(1, 1), 1 - num("1e-100")), std::nullopt);
    EXPECT_EQ(beside(exp_cost(1, 1), 1 + num("1e-100")), Clause::optimal);
    EXPECT_THROW(beside(exp_cost(1, 1), x[1]), UndecidedSlope);
  }
}

TEST(Verifier, KeepsLongSumsExact) {
  // The sums pass checkpoints, lose bits in doubles, and meet their bounds again.
  Dice dice(2);
  for (const Number& odd : {Number(0x1p-300), num("1/3")}) {
    ExactProblem problem{.total_range = ExactTotalRange{}};
    Values x;
    Number sum;
    for (int i = 0; i < 900; ++i) {
      x.push_back(i == 400 ? odd : i == 410 ? -odd : dice.between(1, 1000) * 0.1);
      sum = sum + x.back();
      problem.costs.push_back(linear(0));
      problem.lower.emplace_back(-1);
      problem.prefix_max.push_back(i % 150 == 149 ? sum : infinity);
    }
    const auto freedom = freedom_at<Number>(problem, {x, {}}).value_or(std::vector<Freedom>(900));
    for (int i = 0; i < 900; ++i) EXPECT_EQ(freedom[i].sum.above, i % 150 != 149) << i;
    problem.prefix_max.back() = sum - least;
    EXPECT_FALSE(freedom_at<Number>(problem, {x, {}}));
  }
}

TEST(Verifier, WidensEachBoundByItsRoundingForTheClaimUnbounded) {
  const auto is_near = [](int field, const Number& gap, const Tolerance& tolerance,
                          bool integer = false) {
    // One bound from below and one from above, of 2^51 in size, conflict by the gap.
    const Number big = field % 2 == 0 ? 0x1p51 : -0x1p51;
    ExactProblem problem{.costs = {linear(0)},
                         .lower = {-infinity},
                         .integer = integer,
                         .total_range = ExactTotalRange{}};
    (field / 2 % 2 == 0 ? problem.lower : problem.prefix_min).assign(1, big + gap * 0.5);
    (field / 4 == 0 ? problem.upper : problem.prefix_max).assign(1, big - gap * 0.5);
    return is_nearly_feasible(problem, tolerance);
  };
  for (int field = 0; field < 8; ++field) {
    EXPECT_TRUE(is_near(field, 2, {1e-9}));
    EXPECT_FALSE(is_near(field, 2.001, {1e-9}));
    EXPECT_FALSE(is_near(field, 2, {0x1p-51}));
    EXPECT_TRUE(is_near(field, 6, {0, 3}));
    EXPECT_FALSE(is_near(field, 2, {1e-9}, true));
    EXPECT_TRUE(is_near(field, 0, {}, true));
  }
}

TEST(Verifier, RoundsTheRootOfTheToleranceDown) {
  const Number root = Allowances(Tolerance(num("1e-9"))).root;
  EXPECT_TRUE(root * root < num("1e-9") && (root + 0x1p-200) * (root + 0x1p-200) > num("1e-9"));
  EXPECT_TRUE(Allowances({0x1p-400}).root == 0x1p-200);
  EXPECT_TRUE(Allowances({0x1.fp-401}).root == 0);
}

}  // namespace
}  // namespace ladder::detail::verifier_test
