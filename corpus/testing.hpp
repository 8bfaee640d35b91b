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
#include "model/testing.hpp"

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

inline testing::AssertionResult case_refused(const std::string& text, ErrorCode code,
                                             std::initializer_list<std::string_view> parts = {},
                                             const ReadOptions& options = {}) {
  return throws_error([&] { parse_case(text, "file", options); }, code, parts);
}

}  // namespace ladder::detail
