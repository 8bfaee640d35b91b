#pragma once

#include <rapidcheck/Random.h>

#include <cstddef>
#include <cstdint>
#include <initializer_list>
#include <iterator>

namespace ladder::detail {

/// Draws from RapidCheck's generator directly. gen::exec would do the same through global state,
/// which several threads cannot share. No expression may hold two draws in unspecified order.
class Dice {
 public:
  explicit Dice(const rc::Random& random) : random_(random) {}

  /// From 0 to count - 1.
  std::size_t below(std::size_t count) { return random_.next() % count; }
  /// Both ends included.
  int between(int least, int most) {
    return least + static_cast<int>(below(static_cast<std::size_t>(most - least) + 1));
  }
  bool percent(int chance) { return between(0, 99) < chance; }
  /// In [0, 1), with all 53 bits.
  double fraction() { return static_cast<double>(random_.next() >> 11U) * 0x1p-53; }

  template <class T>
  T one_of(std::initializer_list<T> choices) {
    return *std::next(choices.begin(), static_cast<std::ptrdiff_t>(below(choices.size())));
  }

 private:
  rc::Random random_;
};

}  // namespace ladder::detail
