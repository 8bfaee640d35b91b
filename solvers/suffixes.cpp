#include "solvers/suffixes.hpp"

#include <algorithm>

namespace ladder::detail {

Suffixes::Suffixes(const OneSided& problem)
    : problem_(problem), low_(problem.lower), high_(problem.lower) {}

Level Suffixes::least_level(std::size_t end, Level from) {
  // The levels only rise, so the amounts at the last one bound those at the next from below.
  std::copy_n(high_.begin(), end, low_.begin());
  std::copy_n(problem_.upper.begin(), end, high_.begin());
  return level_of(narrowed(slice(problem_.costs, 0, end), from));
}

void Suffixes::bend_flat_pieces(std::size_t end) {
  const Cost half_square = Quadratic{0.5, 0};
  narrowed(std::vector<const Cost*>(end, &half_square), -infinity);
}

std::vector<std::size_t> Suffixes::tied_above(std::size_t begin, std::size_t end) const {
  std::vector<std::size_t> tied;
  Sum sum;
  for (std::size_t l = end - 1; l > begin; --l) {
    sum += high_[l];
    if (problem_.has_floor(l) && sum >= problem_.demand(l, end)) tied.push_back(l);
  }
  return tied;
}

bool Suffixes::covers(std::size_t begin, std::size_t end) const {
  // Summed from the right like every other suffix, so that all the tests round alike.
  Sum sum;
  for (std::size_t e = end; e-- > begin;) sum += high_[e];
  return sum >= problem_.demand(begin, end);
}

void Suffixes::assign(std::size_t begin, std::size_t end, Sum total, std::vector<double>& x) const {
  share_out(total, slice(low_, begin, end), slice(high_, begin, end), slice(x, begin, end));
}

Bracket Suffixes::narrowed(std::span<const Cost* const> costs, Level from) {
  const std::size_t end = costs.size();
  Bracket bracket{costs, slice(low_, 0, end), slice(high_, 0, end), false, from};
  search_.narrow(
      bracket, [this](std::span<const double> amounts) { return largest_excess(amounts); },
      LevelSearch::Goal::least_level);
  return bracket;
}

double Suffixes::largest_excess(std::span<const double> amounts) const {
  const std::size_t end = amounts.size();
  double largest = -infinity;
  Sum sum;
  for (std::size_t l = end; l-- > 0;) {
    sum += amounts[l];
    if (problem_.has_floor(l)) largest = std::max(largest, (sum - problem_.demand(l, end)).value());
  }
  return largest;
}

}  // namespace ladder::detail
