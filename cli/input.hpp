// From flags as typed to what the readers take.
#pragma once

#include <string>
#include <string_view>

#include "cli/commands.hpp"
#include "ladder/io.hpp"

namespace ladder::detail::cli {

/// The readers' notes go to standard error.
ReadOptions read_options(const InputOptions& input);

/// Throws Error, naming the flag, for anything but a finite number.
Number finite_flag(std::string_view flag, const std::string& text);
Number nonnegative_flag(std::string_view flag, const std::string& text);

}  // namespace ladder::detail::cli
