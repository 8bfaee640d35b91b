#pragma once

#include <string_view>

namespace ladder::detail {

/// Answers the problems on standard input with one of our algorithms, in the lines of wire.hpp.
/// A name that this revision does not know declines everything. Returns the exit status.
int serve_algorithm(std::string_view name);

}  // namespace ladder::detail
