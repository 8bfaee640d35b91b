// Where the pieces of a cost meet, in exact arithmetic.
#pragma once

#include <algorithm>
#include <vector>

#include "oracles/scalar.hpp"

namespace ladder::detail {

/// The b with which a piece of curvature `a` starts at the slope on which `before` ends.
template <class N>
Number continuing_b(const BasicPiece<N>& before, const N& a) {
  return (Number(before.a) - a) * before.end * 2 + before.b;
}

/// For sorted ends: drops the empty pieces, and lifts each other one until no slope falls.
inline void restore_convexity(std::vector<Piece>& pieces) {
  const auto same_end = [](const Piece& a, const Piece& b) { return a.end == b.end; };
  pieces.erase(std::unique(pieces.begin(), pieces.end(), same_end), pieces.end());
  for (std::size_t j = 1; j < pieces.size(); ++j) {
    pieces[j].b = std::max(pieces[j].b, double_at_least(continuing_b(pieces[j - 1], pieces[j].a)));
  }
}

}  // namespace ladder::detail
