// What the tests of every folder share.
#pragma once

#include <gtest/gtest.h>

#include <cstdint>
#include <initializer_list>
#include <random>
#include <string_view>

#include "ladder/error.hpp"

namespace ladder::detail {

inline testing::AssertionResult mentions_all(std::string_view text,
                                             std::initializer_list<std::string_view> parts) {
  for (const std::string_view part : parts) {
    if (text.find(part) == std::string_view::npos) {
      return testing::AssertionFailure() << "no <" << part << "> in: " << text;
    }
  }
  return testing::AssertionSuccess();
}

/// Whether `action` throws an Error with this code, whose message has all of `parts`.
template <class Action>
testing::AssertionResult throws_error(const Action& action, ErrorCode code,
                                      std::initializer_list<std::string_view> parts = {}) {
  try {
    action();
  } catch (const Error& error) {
    if (error.code() == code) return mentions_all(error.what(), parts);
    return testing::AssertionFailure() << "another code, with: " << error.what();
  }
  return testing::AssertionFailure() << "no error";
}

/// Seeded choices that are the same with any standard library.
class TestDice {
 public:
  explicit TestDice(std::uint64_t seed) : engine_(seed) {}
  std::uint64_t bits() { return engine_(); }
  int between(int least, int most) {
    return least + static_cast<int>(engine_() % static_cast<unsigned>(most - least + 1));
  }
  bool one_in(int count) { return between(1, count) == 1; }

 private:
  std::mt19937_64 engine_;
};

}  // namespace ladder::detail
