// Inputs on disk: replaying them, and turning them into cases and back.
#pragma once

#include <cstddef>
#include <string>
#include <vector>

#include "fuzz/target.hpp"

namespace ladder::detail::fuzz {

struct Replay {
  std::size_t inputs = 0;
  std::vector<std::string> faults;  ///< each starts with the input's path
};

/// Runs one file, or every file of a folder. Throws Error if there is no such thing.
Replay replay(const Target& target, const std::string& path);

/// Writes what an input means into `folder`: case.json for a problem, with answer.txt beside it if
/// an answer is on trial, and text.txt for a reader. A problem is written as it stands and then
/// again, shrunk, so a solver that crashes or hangs on it still leaves a case behind.
void save_finding(const Target& target, std::string_view input, const std::string& folder,
                  const Rules& rules = strict_rules());

/// The input that stands for the case in a file. Throws Error if the target cannot hold it.
std::string input_for_case(const Target& target, const std::string& path);

}  // namespace ladder::detail::fuzz
