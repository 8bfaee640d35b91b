#include "cli/generate.hpp"

#include <cstdint>
#include <string>
#include <variant>

#include "cli/input.hpp"
#include "cli/terminal.hpp"
#include "corpus/families/csv.hpp"
#include "corpus/families/families.hpp"
#include "corpus/formats/protocol.hpp"

namespace ladder::detail::cli {
namespace {

constexpr std::uint64_t most_generated_variables = 20'000'000;

}  // namespace

Exit run_generate(const GenerateOptions& options) {
  const Family family{.costs = cost_family_named(options.costs),
                      .shape = shape_named(options.shape),
                      .two_sided = !options.one_sided,
                      .integer = options.integer};
  const std::uint64_t n = whole_flag("N", options.size, 1, most_generated_variables);
  const std::uint64_t seed = whole_flag("--seed", options.seed, 0, std::uint64_t{1} << 53);
  const Problem problem = generate(family, n, seed);
  const std::string text = options.csv ? family_csv(problem) : write_request(problem) + "\n";
  deliver(options.output, text);
  if (options.csv && options.integer) {
    print_error("CSV cannot mark the variables as integer; read this file with --integer\n");
  }
  return Exit::success;
}

}  // namespace ladder::detail::cli
