#include "properties/classes.hpp"

#include <algorithm>
#include <array>
#include <cmath>
#include <string>
#include <utility>

#include "model/facts.hpp"
#include "oracles/verifier/endless.hpp"
#include "properties/instance.hpp"
#include "properties/problems/inspect.hpp"
#include "properties/problems/numbers.hpp"
#include "properties/problems/patterns.hpp"
#include "properties/problems/slope.hpp"

namespace ladder::detail {
namespace classing {
namespace {

/// What several classes need to know.
struct Facts {
  explicit Facts(Instance& instance)
      : problem(instance.doubles()),
        feasible(instance.feasible()),
        x(instance.own_reply(Algorithm::split).solution.x),
        reach(reachable_sums(problem)),
        patterns(patterns_of(problem)) {
    for (const double value : x) amounts.add(value);
    amounts.add(problem.total);
    for (std::size_t i = 0; i < problem.size(); ++i) {
      const long double slope = rough_slope(problem.costs[i], problem.lower[i]).value;
      if (std::isfinite(slope)) first_slopes.push_back(slope);
      if (x.size() != problem.size()) continue;
      const long double size = rough_slope(problem.costs[i], x[i]).size;
      if (std::isfinite(size)) {
        overflows = overflows || size > std::numeric_limits<double>::max();
        slopes.add(static_cast<double>(size));
      }
    }
    std::sort(first_slopes.begin(), first_slopes.end());
  }

  template <class Test>
  [[nodiscard]] bool any_variable(const Test& test) const {
    for (std::size_t i = 0; i < problem.size(); ++i) {
      if (test(i)) return true;
    }
    return false;
  }

  template <class Test>
  [[nodiscard]] bool any_prefix(const Test& test) const {
    return any_variable([&](std::size_t k) { return k + 1 < problem.size() && test(k); });
  }

  template <class Test>
  [[nodiscard]] bool any_bound(const Test& test) const {
    bool found = false;
    for_each_bound(problem, [&](double bound) { found |= std::isfinite(bound) && test(bound); });
    return found;
  }

  [[nodiscard]] bool is_loose(double bound) const {
    return std::isfinite(bound) && std::fabs(bound) >= 1e15 * std::fmax(amounts.greatest, 1);
  }

  const Problem& problem;
  bool feasible;
  const std::vector<double>& x;  ///< an optimum, or empty
  std::vector<ReachableSum> reach;
  Patterns patterns;
  Magnitudes amounts;                     ///< of x and the total
  Magnitudes slopes;                      ///< at x
  std::vector<long double> first_slopes;  ///< at the lower bounds, sorted
  bool overflows = false;
};

bool mixed_costs(const Facts& f) {
  return f.any_variable(
      [&](std::size_t i) { return f.problem.costs[i].index() != f.problem.costs[0].index(); });
}

bool exact_ties(const Facts& f) {
  return std::adjacent_find(f.first_slopes.begin(), f.first_slopes.end()) != f.first_slopes.end();
}

bool near_ties(const Facts& f) {
  const auto near = [](long double a, long double b) {
    return a < b && b - a < 1e-12L * std::fabs(b);
  };
  return std::adjacent_find(f.first_slopes.begin(), f.first_slopes.end(), near) !=
         f.first_slopes.end();
}

bool flat_pieces(const Facts& f) {
  return f.any_variable([&](std::size_t i) {
    bool flat = std::holds_alternative<Linear>(f.problem.costs[i]);
    for_each_parameter(f.problem.costs[i], [&](double value, Role role) {
      flat |= role == Role::coefficient && value == 0;
    });
    return flat;
  });
}

bool kinks(const Facts& f) {
  return f.any_variable([&](std::size_t i) {
    const auto* w = std::get_if<Piecewise>(&f.problem.costs[i]);
    const auto jumps = [&](const Piece& left, const Piece& right) {
      return left.end >= f.problem.lower[i] && left.end <= f.problem.upper[i] &&
             2 * left.a * left.end + left.b < 2 * right.a * left.end + right.b;
    };
    return w != nullptr &&
           std::adjacent_find(w->pieces.begin(), w->pieces.end(), jumps) != w->pieces.end();
  });
}

/// In the survey's terms, some alpha is zero.
bool zero_demands(const Facts& f) {
  const Problem& p = f.problem;
  double before = 0;
  return f.any_variable([&](std::size_t k) {
    const double demand = k + 1 == p.size() ? p.total_min() : p.prefix_min[k];
    return std::exchange(before, demand) + p.lower[k] == demand && std::isfinite(demand);
  });
}

bool tight_bounds(const Facts& f) {
  double sum = 0;
  return f.x.size() == f.problem.size() && f.any_prefix([&](std::size_t k) {
    sum += f.x[k];
    const double gap = std::min(sum - f.problem.prefix_min[k], f.problem.prefix_max[k] - sum);
    return gap <= 1e-12 * f.amounts.greatest;
  });
}

bool redundant_bounds(const Facts& f) {
  return f.any_prefix([&](std::size_t k) {
    const double least = f.problem.prefix_min[k];
    const double most = f.problem.prefix_max[k];
    return (least > -infinity && least <= f.reach[k].low) ||
           (most < infinity && most >= f.reach[k].high);
  });
}

bool equality_runs(const Facts& f) {
  const auto equal = [&](std::size_t k) {
    return f.problem.prefix_min[k] == f.problem.prefix_max[k];
  };
  return f.any_prefix([&](std::size_t k) { return k > 0 && equal(k - 1) && equal(k); });
}

bool missing_bounds(const Facts& f) {
  return f.any_prefix([&](std::size_t k) {
    return (f.problem.has_prefix_min() && std::isinf(f.problem.prefix_min[k])) ||
           (f.problem.has_prefix_max() && std::isinf(f.problem.prefix_max[k]));
  });
}

bool barriers(const Facts& f) {
  return f.any_variable([&](std::size_t i) {
    const std::optional<double> pole = pole_of(f.problem.costs[i]);
    return pole == f.problem.lower[i] || pole == f.problem.upper[i];
  });
}

bool non_dyadic(const Facts& f) {
  bool found = false;
  for_each_number(f.problem, [&](double value, Role /*role*/) {
    int exponent = 0;
    found |= std::isfinite(value) && std::fmod(std::frexp(value, &exponent), 0x1p-45) != 0;
  });
  return found;
}

/// By more than a millionth of the sums that conflict.
bool widely_infeasible(const Facts& f) {
  const Problem& p = f.problem;
  return !f.feasible && f.any_variable([&](std::size_t k) {
    const bool last = k + 1 == p.size();
    const double low = std::max(f.reach[k].low, last ? p.total_min() : p.prefix_min[k]);
    const double high = std::min(f.reach[k].high, last ? p.total_max() : p.prefix_max[k]);
    return low - high > 1e-6 * std::max(std::fabs(low), std::fabs(high));
  });
}

bool spans_far(const Magnitudes& sizes) { return sizes.greatest > 1e9 * sizes.least; }

/// Whether a variable that passes the test has a size at least 1e4 times that of all the others,
/// which are not all zero.
template <class Size, class Test>
bool one_dwarfs_the_rest(const Facts& f, const Size& size_of, const Test& test) {
  if (f.x.size() != f.problem.size()) return false;
  std::size_t largest = 0;
  long double first = 0;
  long double second = 0;
  for (std::size_t i = 0; i < f.x.size(); ++i) {
    long double size = size_of(i);
    if (size > first) {
      largest = i;
      std::swap(size, first);
    }
    second = std::fmax(second, size);
  }
  return second > 0 && first >= 1e4L * second && test(largest);
}

template <class Test>
bool has_dwarfing_amount(const Facts& f, const Test& test) {
  return one_dwarfs_the_rest(
      f, [&](std::size_t i) { return std::fabs(f.x[i]); }, test);
}

template <class Test>
bool has_dwarfing_slope(const Facts& f, const Test& test) {
  return one_dwarfs_the_rest(
      f, [&](std::size_t i) { return rough_slope(f.problem.costs[i], f.x[i]).size; }, test);
}

bool is_linear(const Facts& f, std::size_t i) {
  return std::holds_alternative<Linear>(f.problem.costs[i]);
}

bool large_fixed_variable(const Facts& f) {
  return has_dwarfing_amount(
      f, [&](std::size_t i) { return f.problem.lower[i] == f.problem.upper[i]; });
}

bool large_slack_variable(const Facts& f) {
  return has_dwarfing_amount(f, [&](std::size_t i) {
    return is_linear(f, i) && f.x[i] > f.problem.lower[i] && f.x[i] < f.problem.upper[i];
  });
}

bool loose_tie(const Facts& f) {
  const Problem& p = f.problem;
  return f.any_prefix([&](std::size_t k) {
    return is_linear(f, k) && is_linear(f, k + 1) &&
           std::get<Linear>(p.costs[k]).b == std::get<Linear>(p.costs[k + 1]).b &&
           f.is_loose(p.lower[k]) && f.is_loose(p.upper[k + 1]);
  });
}

bool penalty_price(const Facts& f) {
  return has_dwarfing_slope(
      f, [&](std::size_t i) { return is_linear(f, i) && f.x[i] == f.problem.lower[i]; });
}

bool dominant_barrier(const Facts& f) {
  return has_dwarfing_slope(f,
                            [&](std::size_t i) { return pole_of(f.problem.costs[i]).has_value(); });
}

/// One slope, and no other, is huge once its variable has moved by the size of the answer.
bool steep_cost(const Facts& f) {
  const auto size_at = [&](std::size_t i, double distance) {
    return rough_slope(f.problem.costs[i], f.x[i] + distance).size;
  };
  return one_dwarfs_the_rest(
      f, [&](std::size_t i) { return size_at(i, f.amounts.greatest); },
      [&](std::size_t i) { return size_at(i, f.amounts.greatest) > 1e4L * size_at(i, 0); });
}

/// Ten or more variables at one end are each 1,000 times the one at the other end.
bool long_horizon(const Facts& f) {
  const auto dwarfs = [](auto first, double small) {
    return small != 0 &&
           std::all_of(first, first + 10, [&](double x) { return x >= 1e3 * std::fabs(small); });
  };
  return f.x.size() > 10 && (dwarfs(f.x.begin(), f.x.back()) || dwarfs(f.x.rbegin(), f.x.front()));
}

/// Every cost is a (x - t)^2 with t half-way between integers, and some a is not a short dyadic.
bool half_way_targets(const Facts& f) {
  const auto misses = [&](std::size_t i) {
    const auto* w = std::get_if<Quadratic>(&f.problem.costs[i]);
    return w == nullptr || w->a == 0 ||
           !(std::fabs(std::fabs(std::fmod(w->b / w->a, 2)) - 1) < 1e-9);
  };
  return f.problem.integer && f.problem.size() > 1 && !f.any_variable(misses) && non_dyadic(f);
}

struct Class {
  std::string_view name;
  bool (*holds)(const Facts&);
};

// These follow one class for each cost type.
// clang-format off
constexpr auto all = std::to_array<Class>({
    {"mixed cost types", mixed_costs},
    {"real variables", [](const Facts& f) { return !f.problem.integer; }},
    {"integer variables", [](const Facts& f) { return f.problem.integer; }},
    {"integers past 2^48",
     [](const Facts& f) { return f.problem.integer && f.amounts.greatest > 0x1p48; }},
    {"no prefix bounds",
     [](const Facts& f) { return !f.problem.has_prefix_min() && !f.problem.has_prefix_max(); }},
    {"one-sided from below",
     [](const Facts& f) { return f.problem.has_prefix_min() && !f.problem.has_prefix_max(); }},
    {"one-sided from above",
     [](const Facts& f) { return !f.problem.has_prefix_min() && f.problem.has_prefix_max(); }},
    {"two-sided constraints", [](const Facts& f) { return f.problem.two_sided(); }},
    {"smooth, one-sided",
     [](const Facts& f) { return why_not(f.problem, Algorithm::smooth).empty(); }},
    {"d-separable, one-sided",
     [](const Facts& f) { return why_not(f.problem, Algorithm::string).empty(); }},
    {"exact ties", exact_ties},
    {"near ties", near_ties},
    {"flat pieces", flat_pieces},
    {"kinks", kinks},
    {"zero demands", zero_demands},
    {"fixed variables", [](const Facts& f) {
       return f.any_variable([&](std::size_t i) { return f.problem.lower[i] == f.problem.upper[i]; });
     }},
    {"tight bounds", tight_bounds},
    {"redundant bounds", redundant_bounds},
    {"runs of equalities", equality_runs},
    {"missing bounds", missing_bounds},
    {"negative bounds", [](const Facts& f) { return f.any_bound([](double b) { return b < 0; }); }},
    {"loose bounds",
     [](const Facts& f) { return f.any_bound([&](double b) { return f.is_loose(b); }); }},
    {"loose lower bounds", [](const Facts& f) {
       return f.any_variable([&](std::size_t i) { return f.is_loose(f.problem.lower[i]); });
     }},
    {"ranged totals", [](const Facts& f) { return f.problem.total_range.has_value(); }},
    {"free variables", [](const Facts& f) { return has_free_variable(f.problem); }},
    {"unbounded problems",
     [](const Facts& f) { return !is_core(f.problem) && f.feasible && find_endless_move(f.problem); }},
    {"barriers", barriers},
    {"slopes past a double", [](const Facts& f) { return f.overflows; }},
    {"non-dyadic numbers", non_dyadic},
    {"infeasible by a lot", widely_infeasible},
    {"infeasible by a hair", [](const Facts& f) { return !f.feasible && !widely_infeasible(f); }},
    {"scale below 1e-50",
     [](const Facts& f) { return f.amounts.greatest > 0 && f.amounts.greatest < 1e-50; }},
    {"scale above 1e50", [](const Facts& f) { return f.amounts.greatest > 1e50; }},
    {"mixed scales", [](const Facts& f) { return spans_far(f.amounts) || spans_far(f.slopes); }},
    {"a large fixed variable", large_fixed_variable},
    {"a large slack variable", large_slack_variable},
    {"a loose tie", loose_tie},
    {"a penalty price", penalty_price},
    {"one steep cost", steep_cost},
    {"a dominant barrier", dominant_barrier},
    {"a long horizon", long_horizon},
    {"half-way targets", half_way_targets},
    {"storage", [](const Facts& f) { return f.patterns.storage; }},
    {"inventory", [](const Facts& f) { return f.patterns.inventory; }},
    {"water-filling", [](const Facts& f) { return f.patterns.water_filling; }},
    {"isotonic fits", [](const Facts& f) { return f.patterns.isotonic; }},
    {"daily cycles", [](const Facts& f) { return f.patterns.daily_cycle; }},
    {"long rising runs", [](const Facts& f) { return f.patterns.rising_run >= 64; }},
    {"long falling runs", [](const Facts& f) { return f.patterns.falling_run >= 64; }},
    {"long equal runs", [](const Facts& f) { return f.patterns.equal_run >= 64; }},
    {"dozens of pieces", [](const Facts& f) { return f.patterns.most_pieces >= 24; }},
    {"n at a block's edge",
     [](const Facts& f) { return f.problem.size() >= 63 && (f.problem.size() + 1) % 64 <= 2; }},
    {"n = 1", [](const Facts& f) { return f.problem.size() == 1; }},
    {"n > 64", [](const Facts& f) { return f.problem.size() > 64; }},
    {"n > 256", [](const Facts& f) { return f.problem.size() > 256; }},
    {"n > 1000", [](const Facts& f) { return f.problem.size() > 1000; }},
    {"n > 8192", [](const Facts& f) { return f.problem.size() > 8192; }},
    {"n > 65536", [](const Facts& f) { return f.problem.size() > 65536; }},
});
// clang-format on

}  // namespace
}  // namespace classing

const std::vector<std::string_view>& class_names() {
  static const auto cost_classes = [] {
    std::array<std::string, cost_type_names.size()> list;
    std::ranges::transform(cost_type_names, list.begin(),
                           [](std::string_view type) { return std::string(type) + " costs"; });
    return list;
  }();
  static const std::vector<std::string_view> names = [] {
    std::vector<std::string_view> list(cost_classes.begin(), cost_classes.end());
    for (const classing::Class& entry : classing::all) list.push_back(entry.name);
    return list;
  }();
  return names;
}

std::vector<std::size_t> classes_of(Instance& instance) {
  const classing::Facts facts(instance);
  std::vector<std::size_t> classes;
  for (std::size_t type = 0; type < cost_type_names.size(); ++type) {
    const auto has_type = [&](const Cost& cost) { return cost.index() == type; };
    if (std::ranges::any_of(facts.problem.costs, has_type)) classes.push_back(type);
  }
  for (std::size_t c = 0; c < classing::all.size(); ++c) {
    if (classing::all.at(c).holds(facts)) classes.push_back(cost_type_names.size() + c);
  }
  return classes;
}

}  // namespace ladder::detail
