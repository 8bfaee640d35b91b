#pragma once

#include <functional>

#include "cli/commands.hpp"

namespace ladder::detail::cli {

using Action = std::function<Exit()>;

/// What the command line asks for, which may be to print help. Throws Error for bad usage.
Action parse_arguments(int argc, const char* const* argv);

}  // namespace ladder::detail::cli
