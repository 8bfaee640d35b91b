// The sum of many closed forms, in linear time.
#pragma once

#include "oracles/numbers/arithmetic/closed_form.hpp"

namespace ladder::detail {

/// start + term(0) + term(1) + ... It is exact while it is short, since adding fractions with
/// unrelated denominators takes quadratic time.
template <class Term>
class LongSum {
 public:
  LongSum(ClosedForm start, std::size_t count, const Term& term)
      : head_(std::move(start)), count_(count), term_(term) {
    for (; in_head_ < count && !head_.is_long(); ++in_head_) {
      head_ = std::move(head_) + term(in_head_);
    }
  }

  [[nodiscard]] std::optional<Rational> rational() const {
    return in_head_ == count_ ? head_.rational() : std::nullopt;
  }

  [[nodiscard]] Enclosure enclose(int precision) const {
    Enclosure sum = head_.enclose(precision);
    for (std::size_t i = in_head_; i < count_; ++i) sum.add(term_(i).enclose(precision));
    return sum;
  }

  /// -1, 0 or 1. Throws Undecided.
  [[nodiscard]] int sign() const {
    if (in_head_ == count_) return head_.sign();
    for (const int precision : enclosure_precisions) {
      if (const auto known = enclose(precision).sign()) return *known;
    }
    throw Undecided{};
  }

 private:
  ClosedForm head_;
  std::size_t in_head_ = 0;
  std::size_t count_;
  const Term& term_;
};

}  // namespace ladder::detail
