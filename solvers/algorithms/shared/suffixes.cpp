#include "solvers/algorithms/shared/suffixes.hpp"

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

std::size_t Suffixes::fix_block(std::size_t end, std::vector<double>& x) const {
  const std::size_t start = choose_block_start(end);
  assign_block(start, end, x);
  return start;
}

// Subroutine 1: s(j), the leftmost tied index from which H+ covers the demand up to every tied
// index on its right. The survey's inequality is tried on the pairs from right to left, so that
// each sum is over a fresh stretch and none has an unbounded flat piece to subtract.
std::size_t Suffixes::choose_block_start(std::size_t end) const {
  std::size_t start = end;
  for (const std::size_t l : tied_above(0, end)) {
    if (covers(l, start)) start = l;
  }
  return start == end || covers(0, start) ? 0 : start;
}

// Subroutine 2: sets x over [start, end). Each round gives the variables right of the first tied
// index as much as every tied suffix allows, and leaves the others at H- up to the tightest one.
void Suffixes::assign_block(std::size_t start, std::size_t end, std::vector<double>& x) const {
  while (end > start) {
    std::vector<std::size_t> tied = tied_above(start, end);
    tied.push_back(start);
    const std::size_t first = tied.front();  // l_1
    std::size_t tightest = first;            // l_t
    Sum share = infinity;  // gamma plus the sum of H- over [first, end), which may be loose
    Sum held;              // the sum of H- over [e, first)
    std::size_t e = first;
    for (const std::size_t l : tied) {
      while (e > l) held += low_[--e];
      const Sum allowed = problem_.demand(l, end) - held;
      if (allowed <= share) {
        share = allowed;
        tightest = l;
      }
    }
    assign(first, end, share, x);
    for (e = tightest; e < first; ++e) x[e] = low_[e];
    end = tightest;
  }
}

std::vector<std::size_t> Suffixes::tied_above(std::size_t begin, std::size_t end) const {
  std::vector<std::size_t> tied;
  Sum sum;
  for (std::size_t l = end - 1; l > begin; --l) {
    sum += high_[l];
    if (problem_.has_floor(l) && excess(sum, l, end) >= 0) tied.push_back(l);
  }
  return tied;
}

bool Suffixes::covers(std::size_t begin, std::size_t end) const {
  // Summed from the right like every other suffix, so that all the tests round alike.
  Sum sum;
  for (std::size_t e = end; e-- > begin;) sum += high_[e];
  return excess(sum, begin, end) >= 0;
}

void Suffixes::assign(std::size_t begin, std::size_t end, Sum total, std::vector<double>& x) const {
  share_out(
      total, end - begin, [&](std::size_t e) { return low_[begin + e]; },
      [&](std::size_t e) { return high_[begin + e]; }, [](std::size_t /*e*/) { return Sum(0); },
      [&](std::size_t e, const Sum& amount) { x[begin + e] = amount.value(); });
}

Bracket Suffixes::narrowed(std::span<const Cost* const> costs, Level from) {
  const std::size_t end = costs.size();
  Bracket bracket{costs, slice(low_, 0, end), slice(high_, 0, end), from};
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
    if (problem_.has_floor(l)) largest = std::max(largest, excess(sum, l, end));
  }
  return largest;
}

}  // namespace ladder::detail
