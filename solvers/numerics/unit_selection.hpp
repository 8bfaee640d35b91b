// Solves a single sum over integers: the cheapest units among columns that are each in order.
// After Frederickson and Johnson, for k units from n columns in O(n + n log(k / n)) steps.
#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "ladder/problem.hpp"
#include "solvers/numerics/level.hpp"
#include "solvers/numerics/sum.hpp"

namespace ladder::detail {

class UnitSelection {
 public:
  /// Raises `amounts`, each no further than `most`, by the `units` cheapest unit steps. Of steps
  /// that cost the same it takes those from the lowest amounts, so loose bounds leave ties small.
  void take_cheapest(std::span<const Cost* const> costs, std::span<double> amounts,
                     std::span<const double> most, const Sum& units);

 private:
  // Each column can hold 2^54 units.
  __extension__ using Count = __int128;

  /// A variable's open steps. They are read in bundles of `stride_` units.
  struct Column {
    std::size_t variable;
    std::int64_t amount;
    std::int64_t most;
    std::int64_t depth = 0;  ///< how many of its first bundles are candidates
  };

  /// A bundle, which ranks as its last and dearest step.
  struct Bundle {
    Level slope;
    std::int64_t amount;  ///< before that step
    std::uint32_t column;
    std::uint32_t row;  ///< at most twice the number of columns

    friend bool operator<(const Bundle& a, const Bundle& b) {
      if (a.slope != b.slope) return a.slope < b.slope;
      return a.amount != b.amount ? a.amount < b.amount : a.column < b.column;
    }
  };

  struct End {
    std::int64_t height = 0;
    std::int64_t opens = 0;  ///< how many more columns open there than close
  };

  void store(std::span<double> amounts);
  bool read_flat_columns();
  Count settle_untied_columns(Count wanted);
  void level_tied_columns(Count wanted);
  [[nodiscard]] bool has_row(const Column& column, std::int64_t row) const;
  void add_bundle(std::size_t column, std::int64_t row);
  void keep_cheapest(std::size_t first, std::int64_t count);
  void sample_rows(std::int64_t count);
  void keep_samples_worth(std::int64_t count);
  void choose_depths(std::int64_t count);
  void take_bundles(std::int64_t count);

  std::span<const Cost* const> costs_;
  std::int64_t stride_ = 1;
  std::vector<Column> columns_;
  std::vector<Bundle> bundles_;
  std::vector<End> ends_;
};

}  // namespace ladder::detail
