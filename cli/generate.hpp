// `ladder generate`: writes one problem of a family.
#pragma once

#include <string>

#include "cli/commands.hpp"

namespace ladder::detail::cli {

/// The flags, as typed.
struct GenerateOptions {
  std::string size;
  std::string costs = "quadratic";
  std::string shape = "random";
  std::string seed = "1";
  bool one_sided = false;
  bool integer = false;
  bool csv = false;
  std::string output;
};

Exit run_generate(const GenerateOptions& options);

}  // namespace ladder::detail::cli
