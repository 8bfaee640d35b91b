#pragma once

#include "solvers/costs/types/parts.hpp"

namespace ladder::detail::cost_types {

inline Sum product(const Sum& a, const Sum& b) {
  const double leading = a.value() * b.value();
  const double rest = a.value() * b.remainder() + a.remainder() * b.value();
  return Sum::of(leading, std::fma(a.value(), b.value(), -leading) + rest);
}

inline const Piece& piece_at(const Piecewise& cost, double x, SlopeSide side) {
  return *std::partition_point(cost.pieces.begin(), cost.pieces.end() - 1, [&](const Piece& piece) {
    return side == SlopeSide::left ? piece.end < x : piece.end <= x;
  });
}

// w(to) - w(from), for from <= to. The pieces can cancel, so where the range of doubles allows
// they are added in two doubles.
inline Level piecewise_rise(const Piecewise& cost, double from, double to) {
  Sum precise;
  Level rough;
  bool in_range = true;
  for (const Piece* piece = &piece_at(cost, from, SlopeSide::right); from < to; ++piece) {
    const double end = std::min(to, piece->end);
    const Sum span = Sum::of(from, end);
    const Level term = linear_form(piece->a, span, piece->b) * (end - from);
    precise += product(Sum::of(end, -from), product(piece->a, span) + piece->b);
    rough = rough + term;
    in_range = in_range && term.is_plain();
    from = end;
  }
  return in_range && std::isfinite(precise.value()) ? precise.value() : rough;
}

// Rounding can merge two breaks, and can make a slope that is continuous as typed fall a little.
inline void require_joined(const CostRules& rules, const Piece& before, const Piece& after) {
  rules.finite(before.end, "breaks");
  if (before.end > after.end) {
    rules.reject(ErrorCode::invalid_value, "breaks", "they must increase");
  }
  if (before.a == after.a && before.b <= after.b) return;
  const Level span = Level(before.end) * 2;
  const Level size = Level(std::abs(before.end)) * 2 * (Level(before.a) + after.a) +
                     std::abs(before.b) + std::abs(after.b);
  const Level fall = span * before.a + before.b - (span * after.a + after.b);
  rules.convex(fall <= size * (4 * roundoff), "not convex; the slope falls at a break");
}

inline void validate(const Piecewise& w, const CostRules& rules) {
  rules.complete();
  for (const Piece& piece : w.pieces) rules.curved(piece.a, piece.b);
  for (std::size_t i = 1; i < w.pieces.size(); ++i) {
    require_joined(rules, w.pieces[i - 1], w.pieces[i]);
  }
}

inline double value(const Piecewise& w, double x) {
  return (x < 0 ? -piecewise_rise(w, x, 0) : piecewise_rise(w, 0, x)).value();
}

inline Level slope(const Piecewise& w, double x, SlopeSide side) {
  const Piece& piece = piece_at(w, x, side);
  return linear_form(piece.a, 2 * x, piece.b);
}

inline Level step_slope(const Piecewise& w, double x, double step) {
  const double next = x + step;
  const Piece& piece = piece_at(w, x, SlopeSide::right);
  if (next <= piece.end) return linear_form(piece.a, Sum::of(2 * x, step), piece.b);
  return piecewise_rise(w, x, next) / (next - x);
}

inline double amount(const Piecewise& w, Level level, double /*least*/, double /*most*/) {
  // An amount within rounding of a break has reached it. Stopping short would hide the next piece,
  // which may be flat, and cheaper than the level by less than this one's slope can resolve. A
  // piece no wider than that rounding does not show whether the one before it was passed.
  const auto is_passed = [&](const Piece& last) {
    for (const Piece* p = &last;; --p) {
      const double rounding = 4 * roundoff * std::abs(p->end);
      if (!(quadratic_amount(p->a, p->b, level) >= p->end - rounding)) return false;
      if (p == w.pieces.data() || p->end - p[-1].end > 4 * rounding) return true;
    }
  };
  const auto piece = std::partition_point(w.pieces.begin(), w.pieces.end() - 1, is_passed);
  const double start = piece == w.pieces.begin() ? -infinity : (piece - 1)->end;
  return std::max(start, quadratic_amount(piece->a, piece->b, level));
}

inline bool is_smooth_on(const Piecewise& w, double lower, double upper) {
  double begin = -infinity;
  for (const Piece& piece : w.pieces) {
    if (piece.end > lower && begin < upper) {
      if (piece.a == 0) return false;
      if (begin > lower && slope(w, begin, SlopeSide::left) != slope(w, begin, SlopeSide::right)) {
        return false;
      }
    }
    begin = piece.end;
  }
  return true;
}

inline bool is_curved(const Piecewise& /*w*/) { return false; }
inline double distance_to_break(const Piecewise& w, double x) {
  const auto piece = std::ranges::lower_bound(w.pieces, x, {}, &Piece::end);
  return std::min(piece->end - x, piece == w.pieces.begin() ? infinity : x - (piece - 1)->end);
}

inline double growth_exponent(const Piecewise& /*w*/, double /*x*/) { return 0; }
inline Curve curve(const Piecewise& /*w*/) { return {}; }
inline KernelRow kernel_row(const Piecewise& /*w*/, double /*lower*/) { return {}; }

inline Asymptote asymptote(const Piecewise& w, double sign) {
  const auto& last = sign < 0 ? w.pieces.front() : w.pieces.back();
  return {last.a == 0 ? sign * last.b : infinity};
}

}  // namespace ladder::detail::cost_types
