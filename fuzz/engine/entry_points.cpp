#include "fuzz/engine/entry_points.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <functional>
#include <memory>
#include <span>

#include "fuzz/engine/constants.hpp"
#include "fuzz/engine/counters.hpp"
#include "fuzz/engine/search.hpp"
#include "fuzz/targets/outside.hpp"
#include "ladder/fuzz.hpp"
#include "ladder/io.hpp"
#include "model/floating_point.hpp"

namespace ladder::detail::fuzz {
namespace {

constexpr const char* this_program = "/proc/self/exe";

/// libFuzzer passes no context to its callbacks.
struct Running {
  Search search;
  bool prints_problems = false;
  /// What to print after a fault, if anything.
  std::function<std::string(std::string_view input)> explain;
};
std::unique_ptr<Running> running;

std::string_view as_text(const std::uint8_t* data, std::size_t size) {
  return {reinterpret_cast<const char*>(data), size};
}

std::size_t copy_out(const std::string& bytes, std::uint8_t* out) {
  std::copy(bytes.begin(), bytes.end(), out);
  return bytes.size();
}

/// The rest of the last argument that starts so.
std::optional<std::string> flag_among(std::span<char*> arguments, std::string_view flag) {
  std::optional<std::string> value;
  for (const std::string_view argument : arguments) {
    if (argument.starts_with(flag)) value = argument.substr(flag.size());
  }
  return value;
}

/// For a fault of the set-up, which no input should be blamed for.
[[noreturn]] void refuse_to_fuzz(std::string_view why) {
  fmt::print(stderr, "ladder: {}\n", why);
  std::_Exit(2);
}

/// A run on corpus folders also gets the folder PROGRAM.seeds, if there is one. ClusterFuzzLite's
/// own archive of seeds would be ignored once the corpus had six files.
std::optional<std::string> seed_folder(std::span<char*> arguments) {
  // Its check of a build sets this, and then counts the runs.
  if (std::getenv("SKIP_SEED_CORPUS") != nullptr) return std::nullopt;
  std::error_code ignored;
  const auto is_folder = [&](const char* path) {
    return std::filesystem::is_directory(path, ignored);
  };
  std::string seeds = std::filesystem::read_symlink(this_program, ignored).string() + ".seeds";
  if (!is_folder(seeds.c_str()) || std::ranges::none_of(arguments, is_folder)) return std::nullopt;
  return seeds;
}

/// libFuzzer's default of 4096 bytes would hold no problem of a filter that asks for large ones.
std::optional<std::string> length_flag(std::span<char*> arguments, const Target& target) {
  const std::size_t bytes = target.filter ? 64 * target.shape->most_variables : 0;
  if (bytes <= 4096 || flag_among(arguments, "-max_len=")) return std::nullopt;
  return fmt::format("-max_len={}", bytes);
}

void add_arguments(int* argc, char*** argv) {
  const std::span<char*> given(*argv, static_cast<std::size_t>(*argc));
  static std::array added{seed_folder(given), length_flag(given, running->search.target())};
  static std::vector<char*> arguments(given.begin(), given.end());
  for (std::optional<std::string>& argument : added) {
    if (argument) arguments.push_back(argument->data());
  }
  *argc = static_cast<int>(arguments.size());
  arguments.push_back(nullptr);
  *argv = arguments.data();
}

/// `choose` is given the program's arguments, and returns the target.
template <class Choose>
void start_search(int* argc, char*** argv, const Choose& choose) {
  const std::span<char*> arguments(*argv, static_cast<std::size_t>(*argc));
  try {
    running = std::make_unique<Running>(
        Running{Search(choose(arguments), {edge_counters_begin, edge_counters_end},
                       constants_in_file(this_program)),
                flag_among(arguments, "--print-problems").has_value()});
  } catch (const Error& error) {
    refuse_to_fuzz(error.what());
  }
  add_arguments(argc, argv);
}

}  // namespace

int start_on_named_target(int* argc, char*** argv) {
  start_search(argc, argv, [](std::span<char*> arguments) {
    const std::string program = std::filesystem::path(arguments.front()).filename();
    const std::string_view prefix = "fuzz-";
    const std::string implied = program.starts_with(prefix) ? program.substr(prefix.size()) : "";
    const std::string name = flag_among(arguments, "--target=").value_or(implied);
    if (name.empty()) refuse_to_fuzz("name a fuzz target with --target=NAME");
    return target_named(name);
  });
  return 0;
}

int start_on_solver(int* argc, char*** argv, SolverFunction solver, const SuiteOptions& options) {
  std::optional<Rules> rules;
  std::string prefix;
  start_search(argc, argv, [&](std::span<char*> arguments) {
    prefix = flag_among(arguments, "-artifact_prefix=").value_or("");
    rules = outside_rules(std::move(solver), options);
    return outside_target(*rules);
  });
  running->explain = [rules, prefix](std::string_view input) {
    return report_finding(*rules, input, prefix);
  };
  return 0;
}

int on_input(const std::uint8_t* data, std::size_t size) {
  const DefaultFloatingPoint mode;
  const std::string_view input = as_text(data, size);
  if (running->prints_problems) {
    if (const std::optional<Draft> draft = running->search.target().read(input)) {
      fmt::print(stderr, "{}", to_json(Case{to_exact(problem_of(*draft))}));
    }
  }
  const Search::Result result = running->search.run(input);
  if (result.fault) {
    fmt::print(stderr, "FAULT: {}\n", *result.fault);
    if (running->explain) fmt::print(stderr, "\n{}\n", running->explain(input));
    std::abort();
  }
  if (running->search.is_futile()) {
    refuse_to_fuzz(
        "no problem was judged: the solver declines them all, or none that the filter admits fits "
        "in -max_len bytes");
  }
  return result.worth_keeping ? 0 : -1;
}

std::size_t on_mutation(std::uint8_t* data, std::size_t size, std::size_t most, unsigned seed,
                        std::size_t (*mutate_bytes)(std::uint8_t*, std::size_t, std::size_t)) {
  const std::optional<std::string> bytes = running->search.mutate(as_text(data, size), most, seed);
  return bytes ? copy_out(*bytes, data) : mutate_bytes(data, size, most);
}

std::size_t on_crossover(const std::uint8_t* head, std::size_t head_size, const std::uint8_t* tail,
                         std::size_t tail_size, std::uint8_t* out, std::size_t most,
                         unsigned seed) {
  return copy_out(
      running->search.cross(as_text(head, head_size), as_text(tail, tail_size), most, seed), out);
}

}  // namespace ladder::detail::fuzz
