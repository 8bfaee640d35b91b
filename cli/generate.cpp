#include "cli/generate.hpp"

#include <fmt/core.h>

#include <cstdint>
#include <string>
#include <string_view>
#include <variant>

#include "cli/terminal.hpp"
#include "corpus/json_text.hpp"
#include "corpus/protocol.hpp"
#include "families/families.hpp"
#include "ladder/io.hpp"
#include "model/overloaded.hpp"

namespace ladder::detail::cli {
namespace {

constexpr std::uint64_t most_generated_variables = 20'000'000;

std::uint64_t generate_flag(std::string_view name, const std::string& text, std::uint64_t least,
                            std::uint64_t most) {
  const auto refusal = [&] {
    return Error(ErrorCode::invalid_value,
                 fmt::format("{} must be a whole number from {} to {}, not {}", name, least, most,
                             json_string(text)));
  };
  Number value;
  try {
    value = Number::parse(text);
  } catch (const Error&) {
    throw refusal();
  }
  if (value < static_cast<double>(least) || value > static_cast<double>(most) ||
      !value.is_integer()) {
    throw refusal();
  }
  return static_cast<std::uint64_t>(value.nearest());
}

/// The cells a, b, p and breaks, for the costs that the families use: none has a shift, and their
/// pieces are straight.
std::string generated_cost_cells(const Cost& cost) {
  const auto pieces = [](const Piecewise& piecewise) {
    std::string slopes;
    std::string breaks;
    for (const Piece& piece : piecewise.pieces) {
      slopes += (slopes.empty() ? "" : " ") + decimal_text(piece.b);
      if (piece.end < infinity) breaks += (breaks.empty() ? "" : " ") + decimal_text(piece.end);
    }
    return "," + slopes + ",," + breaks;
  };
  const auto a_and_b = [](const auto& curve) {
    return decimal_text(curve.a) + "," + decimal_text(curve.b) + ",";
  };
  return std::visit(
      Overloaded{[](const Linear& linear) { return "," + decimal_text(linear.b) + ",,"; },
                 [&](const Quadratic& quadratic) { return a_and_b(quadratic) + ","; },
                 [&](const Log& log) { return a_and_b(log) + ","; },
                 [&](const Power& power) { return a_and_b(power) + decimal_text(power.p) + ","; },
                 pieces,
                 [](const auto&) -> std::string {
                   throw Error(ErrorCode::not_applicable, "no family has a cost of this type");
                 }},
      cost);
}

std::string generated_csv(const Problem& problem) {
  std::string out = "type,a,b,p,breaks,upper,prefix_min,prefix_max\n";
  for (std::size_t i = 0; i < problem.size(); ++i) {
    const bool last = i + 1 == problem.size();
    out.append(type_name(problem.costs[i])).append(",");
    out += generated_cost_cells(problem.costs[i]);
    for (const double bound : {problem.upper_at(i), last ? problem.total : problem.prefix_min_at(i),
                               last ? problem.total : problem.prefix_max_at(i)}) {
      out += ',';
      if (bound > -infinity && bound < infinity) append_decimal(out, bound);
    }
    out += '\n';
  }
  return out;
}

}  // namespace

Exit run_generate(const GenerateOptions& options) {
  const Family family{.costs = cost_family_named(options.costs),
                      .shape = shape_named(options.shape),
                      .two_sided = !options.one_sided,
                      .integer = options.integer};
  const std::uint64_t n = generate_flag("N", options.size, 1, most_generated_variables);
  const std::uint64_t seed = generate_flag("--seed", options.seed, 0, std::uint64_t{1} << 53);
  const Problem problem = generate(family, n, seed);
  const std::string text = options.csv ? generated_csv(problem) : write_request(problem) + "\n";
  if (options.output.empty() || options.output == "-") {
    print(text);
  } else {
    write_file(options.output, text);
  }
  if (options.csv && options.integer) {
    print_error("CSV cannot mark the variables as integer; read this file with --integer\n");
  }
  return Exit::success;
}

}  // namespace ladder::detail::cli
