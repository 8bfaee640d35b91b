#include "solvers/numerics/unit_selection.hpp"

#include <algorithm>
#include <bit>

#include "solvers/costs/cost.hpp"

namespace ladder::detail {
namespace {

// A weighted selection: moves to the front the fewest cheapest items that are worth `wanted`
// together, and returns the dearest of them. If all are worth less, that is the dearest of all.
template <class Item, class Count, class Worth>
auto dearest_needed(std::vector<Item>& items, Count wanted, const Worth& worth_of) {
  auto begin = items.begin();
  auto end = items.end();
  while (end - begin > 1) {
    const auto middle = begin + (end - begin) / 2;
    std::nth_element(begin, middle, end);
    Count worth = 0;
    for (auto item = begin; item != middle; ++item) worth += worth_of(*item);
    if (worth >= wanted) {
      end = middle;
    } else {
      wanted -= worth;
      begin = middle;
    }
  }
  return begin;
}

}  // namespace

void UnitSelection::take_cheapest(std::span<const Cost* const> costs, std::span<double> amounts,
                                  std::span<const double> most, const Sum& units) {
  costs_ = costs;
  columns_.clear();
  for (std::size_t e = 0; e < costs.size(); ++e) {
    if (amounts[e] == most[e]) continue;
    columns_.push_back(
        {e, static_cast<std::int64_t>(amounts[e]), static_cast<std::int64_t>(most[e])});
  }
  Count wanted = static_cast<Count>(units.value()) + static_cast<Count>(units.remainder());
  if (wanted > 0 && columns_.size() > 1 && read_flat_columns()) {
    wanted -= settle_untied_columns(wanted);
    store(amounts);
    level_tied_columns(wanted);
    store(amounts);
    return;
  }
  // Each round takes about half of the units that are still wanted, in about n bundles. Besides
  // those, under one bundle in each other column is cheaper than the last, so all are needed.
  while (wanted > 0 && columns_.size() > 1) {
    const auto open = static_cast<Count>(columns_.size());
    stride_ = static_cast<std::int64_t>((wanted - 1) / (2 * open) + 1);
    const auto count = static_cast<std::int64_t>((wanted - (open - 1) * (stride_ - 1)) / stride_);
    take_bundles(count);
    wanted -= Count{count} * stride_;
    store(amounts);
  }
  if (wanted > 0 && !columns_.empty()) {
    const Column& last = columns_.front();
    amounts[last.variable] = static_cast<double>(std::min<Count>(last.amount + wanted, last.most));
  }
}

// Full columns are closed.
void UnitSelection::store(std::span<double> amounts) {
  for (const Column& column : columns_) {
    amounts[column.variable] = static_cast<double>(column.amount);
  }
  std::erase_if(columns_, [](const Column& column) { return column.amount == column.most; });
}

// Whether each column has one slope for all its steps. If so, `bundles_` holds the first of each.
bool UnitSelection::read_flat_columns() {
  bundles_.clear();
  stride_ = 1;
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    const Column& own = columns_[column];
    add_bundle(column, 1);
    const Level last = step_slope(*costs_[own.variable], static_cast<double>(own.most - 1));
    if (last != bundles_.back().slope) return false;
  }
  return true;
}

// Flat columns are taken whole or not at all, except those tied with the dearest that is needed.
// Returns the units taken.
UnitSelection::Count UnitSelection::settle_untied_columns(Count wanted) {
  const auto room = [&](const Bundle& first) { return columns_[first.column].most - first.amount; };
  const Level tie = dearest_needed(bundles_, wanted, room)->slope;
  Count taken = 0;
  for (const Bundle& first : bundles_) {
    Column& column = columns_[first.column];
    if (first.slope < tie) {
      taken += room(first);
      column.amount = column.most;
    } else if (first.slope > tie) {
      column.most = column.amount;
    }
  }
  return taken;
}

// Tied columns fill from the lowest amounts up, as water would. The height that it reaches is found
// by selection among their ends.
void UnitSelection::level_tied_columns(Count wanted) {
  ends_.clear();
  const auto add_end = [&](std::int64_t height, std::int64_t opens) {
    if (ends_.empty() || ends_.back().height != height) ends_.emplace_back().height = height;
    ends_.back().opens += opens;
  };
  for (const Column& column : columns_) add_end(column.amount, 1);
  for (const Column& column : columns_) add_end(column.most, -1);
  struct Water {
    std::int64_t height = 0;
    std::int64_t rising = 0;  // how many columns are open at that height
    Count units = 0;
  } water;
  for (auto begin = ends_.begin(), end = ends_.end(); begin != end;) {
    const auto middle = begin + (end - begin) / 2;
    std::nth_element(begin, middle, end, [](End a, End b) { return a.height < b.height; });
    Water higher{middle->height, water.rising + middle->opens,
                 water.units + Count{water.rising} * (middle->height - water.height)};
    for (auto below = begin; below != middle; ++below) {
      higher.rising += below->opens;
      higher.units += Count{below->opens} * (higher.height - below->height);
    }
    if (higher.units > wanted) {
      end = middle;
    } else {
      water = higher;
      begin = middle + 1;
    }
  }
  Count spare = 0;
  if (water.rising > 0) {
    water.height += static_cast<std::int64_t>((wanted - water.units) / water.rising);
    spare = (wanted - water.units) % water.rising;
  }
  for (Column& column : columns_) {
    const bool is_open = column.amount <= water.height && water.height < column.most;
    column.amount = std::clamp(water.height, column.amount, column.most);
    if (is_open && spare-- > 0) ++column.amount;
  }
}

// Rows count from 1.
bool UnitSelection::has_row(const Column& column, std::int64_t row) const {
  return row * stride_ <= column.most - column.amount;
}

void UnitSelection::add_bundle(std::size_t column, std::int64_t row) {
  // In place, since copying a bundle that was just written stalls the processor.
  Bundle& bundle = bundles_.emplace_back();
  bundle.amount = columns_[column].amount + row * stride_ - 1;
  bundle.column = static_cast<std::uint32_t>(column);
  bundle.row = static_cast<std::uint32_t>(row);
  bundle.slope = step_slope(*costs_[columns_[column].variable], static_cast<double>(bundle.amount));
}

// Of the bundles from `first` on.
void UnitSelection::keep_cheapest(std::size_t first, std::int64_t count) {
  const auto begin = bundles_.begin() + static_cast<std::ptrdiff_t>(first);
  if (bundles_.end() - begin <= count) return;
  std::nth_element(begin, begin + count, bundles_.end());
  bundles_.erase(begin + count, bundles_.end());
}

// Samples the rows 1, 2, 4, ... Only the count / r columns that are cheapest in row r can give r
// bundles, so the rows shrink as fast as they deepen: O(n + count) work in all.
void UnitSelection::sample_rows(std::int64_t count) {
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    if (has_row(columns_[column], 1)) add_bundle(column, 1);
  }
  keep_cheapest(0, count);
  std::size_t begin = 0;
  for (std::int64_t row = 2; row <= count && begin < bundles_.size(); row *= 2) {
    const std::size_t end = bundles_.size();
    for (; begin < end; ++begin) {
      const std::size_t column = bundles_[begin].column;
      if (has_row(columns_[column], row)) add_bundle(column, row);
    }
    keep_cheapest(end, count / row);
  }
}

// A sample in row r stands for the bundles after row r / 2, which are no dearer. So no sample is
// needed beyond the cheapest that stand for `count` bundles together.
void UnitSelection::keep_samples_worth(std::int64_t count) {
  const auto worth = [](const Bundle& sample) { return (sample.row + 1) / 2; };
  bundles_.erase(dearest_needed(bundles_, count, worth) + 1, bundles_.end());
}

// Cuts the columns down to O(n + count) bundles, by their samples unless they are that short.
// The samples that may be taken stay in `bundles_`.
void UnitSelection::choose_depths(std::int64_t count) {
  bundles_.clear();
  std::int64_t spare = 3 * (static_cast<std::int64_t>(columns_.size()) + count);
  for (auto column = columns_.begin(); column != columns_.end() && spare >= 0; ++column) {
    spare -= std::min(count, (column->most - column->amount) / stride_);
  }
  for (Column& column : columns_) column.depth = spare >= 0 ? count : 0;
  if (spare >= 0) return;
  sample_rows(count);
  keep_samples_worth(count);
  for (const Bundle& sample : bundles_) {
    std::int64_t& depth = columns_[sample.column].depth;
    depth = std::max(depth, std::min(2 * std::int64_t{sample.row} - 1, count));
  }
}

void UnitSelection::take_bundles(std::int64_t count) {
  choose_depths(count);
  const bool sampled = !bundles_.empty();
  for (std::size_t column = 0; column < columns_.size(); ++column) {
    const Column& own = columns_[column];
    for (std::int64_t row = 1; row <= own.depth && has_row(own, row); ++row) {
      if (!sampled || !std::has_single_bit(static_cast<std::uint64_t>(row)))
        add_bundle(column, row);
    }
  }
  keep_cheapest(0, count);
  for (const Bundle& bundle : bundles_) columns_[bundle.column].amount += stride_;
}

}  // namespace ladder::detail
