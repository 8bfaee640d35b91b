#include "properties/generators/opening.hpp"

#include <algorithm>
#include <cmath>

#include "model/facts.hpp"
#include "oracles/verifier/endless.hpp"
#include "properties/problems/features.hpp"
#include "properties/problems/filter.hpp"
#include "properties/problems/inspect.hpp"

namespace ladder::detail {
namespace opening {
namespace {

/// The size of some bound that is not loose, so that the ends of a range tie with other amounts.
double some_amount(Dice& dice, const Problem& problem) {
  const std::size_t i = dice.below(problem.size());
  const double unit = std::fabs(problem.total) > 0 ? std::fabs(problem.total) : 1;
  const double size =
      std::fabs(dice.one_of({problem.lower[i], problem.upper[i], problem.prefix_min_at(i),
                             problem.prefix_max_at(i), unit / 4}));
  return size > 0 && size < 1e6 * unit ? size : unit;
}

TotalRange draw_range(Dice& dice, const Problem& problem) {
  const double total = problem.total;
  const double down = some_amount(dice, problem);
  const double up = some_amount(dice, problem);
  const double loose = 1e30 * std::max(1.0, std::fabs(total));
  // The double after 0 has one bit, so no answer could share it out to within a tolerance.
  const double next = total == 0 ? up * 0x1p-52 : std::nextafter(total, infinity);
  if (dice.percent(3)) return {total + up, total};
  // A store may end anywhere between its walls.
  if (const std::size_t n = problem.size(); n > 1 && dice.percent(15)) {
    return {problem.prefix_min[n - 2], problem.prefix_max[n - 2]};
  }
  return dice.one_of<TotalRange>({{},
                                  {},
                                  {},
                                  {total, infinity},
                                  {-infinity, total},
                                  {total - down, total + up},
                                  {total - down, total + up},
                                  {total - down, total},
                                  {total, total + up},
                                  {total + up, infinity},
                                  {-infinity, total - down},
                                  {std::min(total, 0.0), std::max(total, 0.0)},
                                  {total, total},
                                  {total, next},
                                  {-loose, loose}});
}

void free_variables(Dice& dice, Problem& problem) {
  const int chance = dice.one_of({0, 20, 60, 100});
  const std::size_t certain = dice.below(problem.size());
  const bool uncapped = dice.percent(30);
  for (std::size_t i = 0; i < problem.size(); ++i) {
    if (i != certain && !dice.percent(chance)) continue;
    const double upper = uncapped ? infinity : problem.upper[i];
    if (!is_valid_on(problem.costs[i], -infinity, upper, problem.integer)) continue;
    problem.lower[i] = -infinity;
    problem.upper[i] = upper;
  }
}

}  // namespace
}  // namespace opening

Problem perhaps_opened(Dice& dice, Problem problem, const Filter& filter) {
  const Features asked = features_of(filter);
  // Examples decide for themselves which bounds exist.
  if (filter.features.empty() || filter.likeness || dice.fraction() >= filter.feature_share)
    return problem;
  // Left to chance, most linear problems would be unbounded.
  const bool may_be_unbounded = dice.percent(30);
  for (int attempt = 0; attempt < 12; ++attempt) {
    Problem opened = problem;
    const bool frees = asked.free_variables && (!asked.free_total || dice.percent(55));
    if (asked.free_total && (!frees || dice.percent(50))) {
      const TotalRange range = opening::draw_range(dice, problem);
      opened.total_range = {range.low + 0.0, range.high + 0.0};
      opened.total = 0;
    }
    if (frees) opening::free_variables(dice, opened);
    if (!is_core(opened) && is_valid(opened) &&
        (may_be_unbounded || attempt >= 8 || !find_endless_move(opened)) &&
        is_within_solver_limits(opened) && admits(filter, opened)) {
      return opened;
    }
  }
  return problem;
}

}  // namespace ladder::detail
