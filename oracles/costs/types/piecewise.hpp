#pragma once

#include <fmt/format.h>

#include "oracles/costs/types/parts.hpp"
#include "oracles/numbers/brief_text.hpp"
#include "oracles/problems/pieces.hpp"

namespace ladder::detail::exact_types {

template <class N>
bool slope_falls(const BasicPiece<N>& before, const BasicPiece<N>& after) {
  if (before.a == after.a) return after.b < before.b;
  return after.b < continuing_b(before, after.a);
}

template <class N>
std::string fall_text(const BasicPiece<N>& before, const BasicPiece<N>& after, std::size_t j) {
  const auto in_doubles = [](const BasicPiece<N>& piece) {
    return Piece{nearest_double(piece.a), nearest_double(piece.b), nearest_double(piece.end)};
  };
  const Number least = continuing_b(before, after.a);
  const Number fall = least - after.b;
  const bool rounding =
      is_rounding(fall, 3, std::abs(nearest_double(before.b)) + std::abs(least.nearest()));
  return fmt::format("makes the slope fall by {} at break {}, so the cost is not convex{}; {}",
                     rounded_text(fall, 3), j, rounding ? ", though only by rounding" : "",
                     rounding && !slope_falls(in_doubles(before), in_doubles(after))
                         ? "read as doubles it does not fall, so set \"doubles\": true"
                         : "raise the slope after that break");
}

template <class N>
void validate(const BasicPiecewise<N>& c, const VariableRules<N>& rules) {
  const auto& pieces = c.pieces;
  if (pieces.empty() || pieces.back().end != N{infinity}) {
    rules.refuse(ErrorCode::length_mismatch, "breaks",
                 "must be one fewer than the pieces; give a last piece that has no end");
  }
  for (std::size_t j = 0; j < pieces.size(); ++j) {
    rules.weight(pieces[j].a);
    rules.finite("b", pieces[j].b);
    if (j == 0) continue;
    const BasicPiece<N>& before = pieces[j - 1];
    rules.finite("breaks", before.end);
    if (j > 1 && before.end <= pieces[j - 2].end) {
      rules.refuse(ErrorCode::invalid_value, "breaks", "must increase; sort them and drop repeats");
    }
    if (slope_falls(before, pieces[j])) {
      rules.refuse(ErrorCode::not_convex, "b", fall_text(before, pieces[j], j));
    }
  }
}

template <class To, class Convert, class N>
BasicCost<To> converted(const BasicPiecewise<N>& c, const Convert& convert) {
  BasicPiecewise<To> result;
  result.pieces.reserve(c.pieces.size());
  for (const auto& piece : c.pieces) {
    result.pieces.push_back(
        {convert("a", piece.a), convert("b", piece.b), convert("breaks", piece.end)});
  }
  return result;
}

template <class N>
std::optional<N> end_passed(const BasicPiecewise<N>& /*c*/, const BasicProblem<N>& /*problem*/,
                            std::size_t /*i*/, const N& /*x*/) {
  return std::nullopt;
}

template <class Lift, class N>
auto piece_beside(Lift& lift, const BasicPiecewise<N>& c, const PlainOf<Lift>& x, Side side) {
  return std::partition_point(c.pieces.begin(), c.pieces.end() - 1, [&](const auto& piece) {
    const int past_end = lift.sign(x - lift(piece.end));
    return past_end > 0 || (past_end == 0 && side == Side::above);
  });
}

/// w(to) - w(from), for from <= to.
template <class Lift, class N>
PlainOf<Lift> rise(Lift& lift, const BasicPiecewise<N>& c, PlainOf<Lift> from,
                   const PlainOf<Lift>& to) {
  PlainOf<Lift> sum{};
  auto piece = piece_beside(lift, c, from, Side::above);
  for (const auto last = piece_beside(lift, c, to, Side::below); piece < last; ++piece) {
    const PlainOf<Lift> end = lift(piece->end);
    sum = sum + chord(lift, *piece, from, end) * (end - from);
    from = end;
  }
  return sum + chord(lift, *piece, from, to) * (to - from);
}

template <class Lift, class N>
CostTerms<Lift> value(Lift& lift, const BasicPiecewise<N>& c, const PlainOf<Lift>& x) {
  return {.plain = lift.sign(x) < 0 ? -rise(lift, c, x, {}) : rise(lift, c, {}, x)};
}

template <class Lift, class N>
CostTerms<Lift> slope(Lift& lift, const BasicPiecewise<N>& c, const PlainOf<Lift>& x, Side side) {
  return parabola_slope(lift, *piece_beside(lift, c, x, side), x, x);
}

/// Across a break, the straight term is that of the piece beside x.
template <class Lift, class N>
CostTerms<Lift> step(Lift& lift, const BasicPiecewise<N>& c, const PlainOf<Lift>& x, Side side) {
  const PlainOf<Lift> next = neighbour(lift, x, side);
  const PlainOf<Lift> b = lift(piece_beside(lift, c, x, side)->b);
  return {(side == Side::above ? rise(lift, c, x, next) : rise(lift, c, next, x)) - b, b};
}

template <class N>
auto piece_after(const BasicPiecewise<N>& c, double y) {
  return std::partition_point(c.pieces.begin(), c.pieces.end() - 1,
                              [&](const auto& piece) { return of(piece.end) <= y; });
}

template <class N>
GuessedSlope guess_slope(const BasicPiecewise<N>& c, double y) {
  const auto piece = piece_after(c, y);
  return {2 * of(piece->a) * y, of(piece->b)};
}

template <class N>
GuessedSlope guess_step(const BasicPiecewise<N>& c, double y) {
  auto piece = piece_after(c, y);
  if (of(piece->end) >= y + 1) return {of(piece->a) * (2 * y + 1), of(piece->b)};
  double rise = 0;
  for (double from = y; from < y + 1; ++piece) {
    const double to = std::min(of(piece->end), y + 1);
    rise += (of(piece->a) * (from + to) + of(piece->b)) * (to - from);
    from = to;
  }
  return {rise};
}

template <class Found, class N>
void straight_pieces(const BasicPiecewise<N>& c, const Found& found) {
  double from = -infinity;
  for (const BasicPiece<N>& piece : c.pieces) {
    if (piece.a == N{}) found(piece.b, from, nearest_double(piece.end));
    from = nearest_double(piece.end);
  }
}

template <class N>
FarSlope far_slope(const BasicPiecewise<N>& c, Side side) {
  return parabola_far_slope(side == Side::below ? c.pieces.front() : c.pieces.back(), side);
}

}  // namespace ladder::detail::exact_types
