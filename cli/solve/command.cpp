// `ladder solve`

#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/report/plot.hpp"
#include "cli/solve/solved.hpp"
#include "cli/terminal.hpp"
#include "corpus/formats/readers.hpp"
#include "corpus/formats/text/files.hpp"
#include "corpus/formats/text/messages.hpp"
#include "model/algorithms.hpp"

namespace ladder::detail::cli {
namespace {

Algorithm algorithm_flag(const std::string& name) {
  if (const auto algorithm = algorithm_named(name)) return *algorithm;
  refuse_unknown("algorithm", name, algorithm_names());
}

Number epsilon_flag(const SolveOptions& options, Algorithm algorithm) {
  if (!options.epsilon) return {};
  if (algorithm != Algorithm::scaling) {
    refuse_input(ErrorCode::invalid_value,
                 "--epsilon is the grid of scaling; add --algorithm scaling");
  }
  return nonnegative_flag("--epsilon", *options.epsilon);
}

void write_solution_plot(const SolveOptions& options, const Case& stored, const Solved& solved) {
  if (!solved.in_doubles) {
    refuse_input(ErrorCode::limit,
                 "--plot needs numbers that doubles can hold; rescale the problem");
  }
  Plot plot{stored.name.empty() ? source_name(options.input.problem) : stored.name};
  if (solved.solution.status == Status::optimal) {
    plot.paths.push_back(
        {std::string(algorithm_name(solved.solution.algorithm)), solved.solution.x});
  }
  write_file(options.plot, draw_svg(*solved.in_doubles, plot));
}

}  // namespace

Exit run_solve(const SolveOptions& options) {
  const Algorithm algorithm = algorithm_flag(options.algorithm);
  const Number epsilon = epsilon_flag(options, algorithm);
  require_distinct_files(options.input.problem, "the problem", options.output,
                         {{"--plot", options.plot}});
  Case stored = read_case(options.input.problem, read_options(options.input));
  const Solved solved = located_at(source_name(options.input.problem), [&] {
    if (options.exact) return solve_exactly(stored.problem, algorithm, epsilon);
    const Options chosen{algorithm, epsilon.nearest(), options.threads};
    // Only the table shows which bounds are tight.
    return options.json || options.csv ? solve_and_empty(stored.problem, chosen)
                                       : solve_in_doubles(stored.problem, chosen);
  });
  if (!options.plot.empty()) write_solution_plot(options, stored, solved);

  const bool printed = is_standard_output(options.output);
  const std::string text =
      options.json  ? solved_json(stored, solved)
      : options.csv ? solved_csv(stored, solved)
                    : solved_table(stored, solved, {options.all_rows || !printed, printed});
  deliver(options.output, text);
  if (solved.solution.status == Status::optimal) return Exit::success;
  if (options.csv || !printed) {
    print_error(fmt::format("{}: {}\n", status_word(solved.solution.status), solved.reason));
  }
  return Exit::negative;
}

}  // namespace ladder::detail::cli
