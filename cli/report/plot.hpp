// Draws a problem and answers to it as SVG.
#pragma once

#include <cstddef>
#include <optional>
#include <string>
#include <vector>

#include "ladder/problem.hpp"

namespace ladder::detail {

struct PlotPath {
  std::string label;
  std::vector<double> x;  ///< the variables; their running sums are drawn
};

/// What refutes the first path. Indices count from 0.
struct PlotWitness {
  enum class Kind { variable_bound, prefix_bound, move };
  Kind kind = Kind::move;
  std::size_t index = 0;  ///< the variable, the last variable of the prefix, or the move's source
  std::size_t to = 0;     ///< the move's target
};

struct Plot {
  std::string title;
  std::vector<PlotPath> paths;  ///< the answer first, then a reference; none if infeasible
  std::optional<PlotWitness> witness;
};

/// A complete SVG element, fit for a file or a page: the corridor of prefix bounds with the paths
/// through it, and below it each variable between its bounds. Its size is bounded at any n, and it
/// takes any text and any doubles.
std::string draw_svg(const Problem& problem, const Plot& plot);

}  // namespace ladder::detail
