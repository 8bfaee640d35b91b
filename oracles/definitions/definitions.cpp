// The definitions that concern the constraints alone.
#include "oracles/definitions/definitions.hpp"

#include <fmt/format.h>

#include <algorithm>

namespace ladder::detail::definitions {
namespace {

bool holds(Subset set, std::size_t e) { return (set >> e & 1U) != 0; }
Subset only(std::size_t e) { return Subset{1} << e; }

Subset subset_count(std::size_t n) {
  if (n > most_variables) {
    throw Error(ErrorCode::limit, fmt::format("the definitions take at most {} variables, not {}",
                                              most_variables, n));
  }
  return only(n);
}

/// A sum of upper limits, of which any may be missing.
Number plus_limit(const Number& a, const Number& b) {
  if (a == -infinity || b == -infinity) return -infinity;
  return a.is_finite() && b.is_finite() ? a + b : Number(infinity);
}

/// The problem's bounds in full, rounded inward for integers. Sums are indexed by their length.
struct AllBounds {
  AllBounds(const ExactProblem& problem, bool integer) : least_sum(1), most_sum(1) {
    const auto up = [&](const Number& v) { return integer && v.is_finite() ? v.ceil() : v; };
    const auto down = [&](const Number& v) { return integer && v.is_finite() ? v.floor() : v; };
    const Number largest = problem.integer ? Number(largest_integer) : Number(infinity);
    for (std::size_t e = 0; e < problem.size(); ++e) {
      lower.push_back(up(std::max(problem.lower_at(e), -largest)));
      upper.push_back(down(std::min(problem.upper_at(e), largest)));
      least_sum.push_back(up(problem.prefix_min_at(e)));
      most_sum.push_back(down(problem.prefix_max_at(e)));
    }
    least_sum.back() = std::max(least_sum.back(), up(problem.total_min()));
    most_sum.back() = std::min(most_sum.back(), down(problem.total_max()));
  }

  Point lower;
  Point upper;
  Point least_sum;
  Point most_sum;
};

/// g(A) - x(A) for every A.
Point slacks(const SetFunction& g, const Point& x) {
  Point sums(1);
  for (const Number& amount : x) {
    for (std::size_t set = 0, count = sums.size(); set < count; ++set) {
      sums.push_back(sums[set] + amount);
    }
  }
  for (std::size_t set = 0; set < sums.size(); ++set) {
    sums[set] = plus_limit(g.values.at(set), -sums[set]);
  }
  return sums;
}

Subset smallest_tight_set(const Point& slack, std::size_t e) {
  auto common = static_cast<Subset>(slack.size() - 1);
  for (Subset set = 0; set < slack.size(); ++set) {
    if (holds(set, e) && slack[set] == 0) common &= set;
  }
  return common;
}

}  // namespace

SetFunction survey_rank(const std::vector<Number>& alpha) {
  const Subset count = subset_count(alpha.size());
  Point c(1);
  for (const Number& demand : alpha) c.push_back(c.back() + demand);
  SetFunction f{.total = c.back()};
  for (Subset set = 0; set < count; ++set) {
    Number zeta;  // of E - A: the largest c(j) with none of the first j variables in A
    for (std::size_t j = 1; j < c.size() && !holds(set, j - 1); ++j) zeta = std::max(zeta, c[j]);
    f.values.push_back(c.back() - zeta);
  }
  return f;
}

SetFunction rank(const ExactProblem& problem) {
  if (problem.total_range) throw Error(ErrorCode::not_applicable, "a rank needs a fixed total");
  const std::size_t n = problem.size();
  const Subset count = subset_count(n);
  const AllBounds bounds(problem, problem.integer);
  SetFunction f{Point(count), problem.total};

  // A run of neighbours holds the difference of two running sums.
  f.values[0] = std::min(Number(), plus_limit(bounds.most_sum[n], -bounds.least_sum[n]));
  for (Subset set = 1; set < count; ++set) {
    Number& value = f.values[set];
    for (std::size_t e = 0; e < n; ++e) {
      if (!holds(set, e)) continue;
      if (e > 0 && !holds(set, e - 1)) value = plus_limit(value, -bounds.least_sum[e]);
      if (!holds(set, e + 1)) value = plus_limit(value, bounds.most_sum[e + 1]);
    }
  }
  // A set holds no more than a larger one, less the lower bounds of the others in it.
  for (std::size_t e = 0; e < n; ++e) {
    for (Subset set = 0; set < count; ++set) {
      if (holds(set, e)) continue;
      f.values[set] =
          std::min(f.values[set], plus_limit(f.values[set | only(e)], -bounds.lower[e]));
    }
  }
  return f;
}

SetFunction restricted(const SetFunction& f, const std::vector<Number>& beta) {
  // The minimum over D, taken by deciding for one variable after another whether it is in D.
  SetFunction g = f;
  for (std::size_t e = 0; e < beta.size(); ++e) {
    for (Subset set = 0; set < g.values.size(); ++set) {
      if (!holds(set, e)) continue;
      g.values[set] = std::min(g.values[set], plus_limit(g.values[set ^ only(e)], beta[e]));
    }
  }
  return g;
}

SetFunction bounded_rank(const ExactProblem& problem) {
  return restricted(rank(problem), AllBounds(problem, problem.integer).upper);
}

bool is_submodular(const SetFunction& g) {
  // It is enough that the inequality holds for sets A + i and A + j.
  const Point& value = g.values;
  for (Subset set = 0; set < value.size(); ++set) {
    for (Subset i = 1; i < value.size(); i <<= 1U) {
      for (Subset j = i << 1U; j < value.size(); j <<= 1U) {
        if ((set & (i | j)) != 0) continue;
        if (plus_limit(value[set | i], value[set | j]) <
            plus_limit(value[set | i | j], value[set])) {
          return false;
        }
      }
    }
  }
  return true;
}

bool is_rank_function(const SetFunction& g) {
  for (Subset set = 0; set < g.values.size(); ++set) {
    for (Subset i = 1; i < g.values.size(); i <<= 1U) {
      if (g.values[set | i] < g.values[set]) return false;
    }
  }
  return g.values.front() == 0 && is_submodular(g);
}

bool is_base(const SetFunction& g, const Point& x) {
  Number sum;
  for (const Number& amount : x) sum = sum + amount;
  if (sum != g.total) return false;
  const Point slack = slacks(g, x);
  return std::all_of(slack.begin(), slack.end(), [](const Number& each) { return each >= 0; });
}

Point extreme_base(const SetFunction& g, const std::vector<std::size_t>& order) {
  Point x(order.size());
  Subset served = 0;
  for (const std::size_t e : order) {
    x[e] = g.values[served | only(e)] - g.values[served];
    served |= only(e);
  }
  return x;
}

std::vector<Exchange> exchangeable_pairs(const SetFunction& g, const Point& x) {
  const Point slack = slacks(g, x);
  std::vector<Exchange> pairs;
  for (std::size_t e = 0; e < x.size(); ++e) {
    const Subset dep = smallest_tight_set(slack, e);
    for (std::size_t u = 0; u < x.size(); ++u) {
      if (u == e || !holds(dep, u)) continue;
      const Number* capacity = &slack[only(e)];
      for (Subset set = 0; set < slack.size(); ++set) {
        if (holds(set, e) && !holds(set, u) && slack[set] < *capacity) capacity = &slack[set];
      }
      pairs.push_back({u, e, *capacity});
    }
  }
  return pairs;
}

bool is_feasible(const ExactProblem& problem, const Point& x) {
  if (x.size() != problem.size()) return false;
  const AllBounds bounds(problem, false);
  Number sum;
  for (std::size_t e = 0; e < x.size(); ++e) {
    if (!x[e].is_finite() || (problem.integer && !x[e].is_integer())) return false;
    sum = sum + x[e];
    if (x[e] < bounds.lower[e] || x[e] > bounds.upper[e]) return false;
    if (sum < bounds.least_sum[e + 1] || sum > bounds.most_sum[e + 1]) return false;
  }
  return true;
}

std::optional<std::vector<Point>> integer_points(const ExactProblem& problem, std::size_t limit) {
  // Keep only the running sums from which the total can be reached, so that no branch is barren.
  AllBounds bounds(problem, true);
  std::vector<Point> points;
  for (std::size_t e = problem.size(); e-- > 0;) {
    const Number& least = bounds.least_sum[e + 1];
    const Number& most = bounds.most_sum[e + 1];
    if (least > most || bounds.lower[e] > bounds.upper[e]) return points;
    bounds.least_sum[e] = std::max(bounds.least_sum[e], -plus_limit(bounds.upper[e], -least));
    bounds.most_sum[e] = std::min(bounds.most_sum[e], most - bounds.lower[e]);
  }
  if (bounds.least_sum[0] > bounds.most_sum[0]) return points;

  Point x(problem.size());
  const auto extend = [&](const auto& self, std::size_t e, const Number& sum) -> bool {
    if (e == x.size()) {
      points.push_back(x);
      return points.size() <= limit;
    }
    const Number last = std::min(bounds.upper[e], bounds.most_sum[e + 1] - sum);
    x[e] = std::max(bounds.lower[e], plus_limit(bounds.least_sum[e + 1], -sum));
    for (; x[e] <= last; x[e] = x[e] + 1) {
      if (!self(self, e + 1, sum + x[e])) return false;
    }
    return true;
  };
  if (!extend(extend, 0, Number())) return {};
  return points;
}

}  // namespace ladder::detail::definitions
