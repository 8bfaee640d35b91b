// Helpers for tests that read and write files.
#pragma once

#include <gtest/gtest.h>

#include <cstdlib>
#include <filesystem>
#include <initializer_list>
#include <stdexcept>
#include <string>
#include <string_view>

#include "ladder/io.hpp"

namespace ladder::detail {

/// A new folder, removed with all it holds.
class ScratchDirectory {
 public:
  ScratchDirectory() : path_(std::filesystem::temp_directory_path() / "ladder-test-XXXXXX") {
    if (mkdtemp(path_.data()) == nullptr) throw std::runtime_error("cannot make " + path_);
  }
  ScratchDirectory(const ScratchDirectory&) = delete;
  ScratchDirectory& operator=(const ScratchDirectory&) = delete;
  ~ScratchDirectory() {
    std::error_code ignored;
    std::filesystem::remove_all(path_, ignored);
  }

  [[nodiscard]] const std::string& path() const { return path_; }
  [[nodiscard]] std::string operator/(const std::string& name) const { return path_ + "/" + name; }

 private:
  std::string path_;
};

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

inline testing::AssertionResult case_refused(const std::string& text, ErrorCode code,
                                             std::initializer_list<std::string_view> parts = {},
                                             const ReadOptions& options = {}) {
  return throws_error([&] { parse_case(text, "file", options); }, code, parts);
}

}  // namespace ladder::detail
