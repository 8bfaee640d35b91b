// The flags of every command. No other file includes CLI11, which is slow to compile.
#include "cli/arguments.hpp"

#include <CLI/CLI.hpp>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "cli/certify/options.hpp"
#include "cli/generate.hpp"
#include "cli/report/revision.hpp"
#include "cli/storage/command.hpp"
#include "cli/terminal.hpp"
#include "corpus/families/families.hpp"
#include "corpus/formats/text/messages.hpp"
#include "ladder/error.hpp"
#include "model/algorithms.hpp"

namespace ladder::detail::cli {
namespace {

/// Makes `run` the action when `command` is given, and returns the options for its flags to fill.
template <class Options>
Options& bind_command(CLI::App& command, Action& action, Exit (*run)(const Options&)) {
  const auto options = std::make_shared<Options>();
  command.callback([&action, options, run] { action = [options, run] { return run(*options); }; });
  return *options;
}

/// "first (default), second or third"
std::string choices_text(std::span<const std::string_view> names, std::string_view preset) {
  std::string text;
  for (const std::string_view& name : names) {
    if (!text.empty()) text += &name == &names.back() ? " or " : ", ";
    text.append(name).append(name == preset ? " (default)" : "");
  }
  return text;
}

void declare_choice(CLI::App& command, const char* flag, std::string& value,
                    std::span<const std::string_view> names) {
  command.add_option(flag, value, choices_text(names, value))->type_name("NAME");
}

void declare_output(CLI::App& command, std::string& path) {
  command.add_option("-o,--output", path, "Write to a file, in one step")->type_name("FILE");
}

constexpr const char* reading_group = "Reading files";

void declare_repeatable(CLI::App& command, const char* flag, std::vector<std::string>& values,
                        const char* form, const char* help) {
  command.add_option(flag, values, help)
      ->type_name(form)
      ->expected(1)
      ->take_all()
      ->allow_extra_args(false)
      ->group(reading_group);
}

void declare_csv_input(CLI::App& command, InputOptions& input, const char* column_help) {
  declare_repeatable(command, "--column", input.columns, "FIELD=HEADER", column_help);
  command
      .add_flag("--skip-blank", input.skip_blank, "Leave out rows with a blank in such a column")
      ->group(reading_group);
  command.add_option("--decimal", input.decimal, "The decimal mark of CSV, if it is ambiguous")
      ->type_name("point|comma")
      ->group(reading_group);
  command.add_option("--encoding", input.encoding, "A code page, such as CP1251")
      ->type_name("NAME")
      ->group(reading_group);
}

void declare_input(CLI::App& command, InputOptions& input) {
  command.add_option("PROBLEM", input.problem, "A JSON or CSV file; - is standard input")
      ->required()
      ->type_name("");
  command.add_option("--total", input.total, "The sum of the variables, if the file has none")
      ->type_name("NUMBER|LOW:HIGH|free")
      ->group(reading_group);
  command.add_flag("--integer", input.integer, "Make the variables integer")->group(reading_group);
  declare_repeatable(command, "--set", input.values, "FIELD=VALUE",
                     "One value for every row; repeatable");
  declare_csv_input(command, input, "Read a field from this column; repeatable");
}

void declare_solve(CLI::App& app, Action& action) {
  CLI::App& command = *app.add_subcommand("solve", "Solve a problem");
  SolveOptions& options = bind_command(command, action, run_solve);
  declare_choice(command, "--algorithm", options.algorithm, algorithm_names());
  command.add_flag("--exact", options.exact, "Run the algorithm's exact oracle");
  CLI::Option* json = command.add_flag("--json", options.json, "Write one JSON object");
  command.add_flag("--csv", options.csv, "Write one CSV row per variable")->excludes(json);
  command.add_flag("--all", options.all_rows, "Show every row of a long table");
  declare_output(command, options.output);
  command.add_option("--plot", options.plot, "Draw the running sums within their bounds")
      ->type_name("FILE.svg");
  command.add_option("--epsilon", options.epsilon, "The grid of scaling on a real problem")
      ->type_name("NUMBER");
  command.add_option("--threads", options.threads, "The most threads that split may use")
      ->type_name("N")
      ->check(CLI::Range(1, 1024).description(""));
  declare_input(command, options.input);
  command.footer(
      "Examples:\n"
      "  ladder solve battery.json\n"
      "  ladder solve battery.json --exact --json\n"
      "  ladder solve orders.csv --total 120 --integer --csv -o plan.csv\n"
      "  ladder solve prices.csv --column b=Price --set type=linear --set upper=3 --total 40");
}

void declare_check(CLI::App& app, Action& action) {
  CLI::App& command = *app.add_subcommand("check", "Decide exactly whether an answer is optimal");
  CheckOptions& options = bind_command(command, action, run_check);
  command.add_option("--tolerance", options.tolerance, "Relative; 1e-9 by default, 0 for exact")
      ->type_name("NUMBER");
  command.add_option("--absolute", options.absolute, "Each variable may also be off by this much")
      ->type_name("NUMBER");
  command.add_flag("--json", options.json, "Write one JSON object");
  command
      .add_option("--certificate", options.certificate,
                  "Write the proof, for verify.py to check again")
      ->type_name("FILE");
  declare_input(command, options.input);
  command
      .add_option("--answer-column", options.answer_column, "The column of the answer that holds x")
      ->type_name("HEADER")
      ->group(reading_group);
  command
      .add_option("ANSWER", options.answer,
                  "What solve writes with --json or --csv, or values as a solver prints them")
      ->required()
      ->type_name("");
  command.footer(
      "Examples:\n"
      "  ladder check battery.json schedule.csv\n"
      "  ladder solve battery.json --exact --json | ladder check battery.json - --tolerance 0");
}

void declare_storage(CLI::App& app, Action& action) {
  CLI::App& command = *app.add_subcommand("storage", "Schedule a battery from a column of prices");
  StorageOptions& options = bind_command(command, action, run_storage);
  command.add_option("PRICES", options.input.problem, "A CSV file; - is standard input")
      ->required()
      ->type_name("");
  const auto number = [&](const char* flag, auto& value, const char* help) {
    return command.add_option(flag, value, help)->type_name("NUMBER");
  };
  number("--capacity", options.capacity, "The most that the store holds")->required();
  number("--power", options.power, "The most bought, and the most sold, in an hour")->required();
  number("--initial", options.initial, "The level at the start; 0 by default");
  number("--final", options.final_level, "The level at the end; any by default");
  number("--efficiency", options.efficiency, "Each way, such as 0.95; 1 by default");
  number("--minutes", options.minutes, "The length of a row's period; 60 by default");
  command.add_option("-o,--output", options.output, "Write the schedule as CSV")->type_name("FILE");
  command.add_flag("--csv", options.csv, "Write it to standard output");
  command.add_flag("--json", options.json, "Write one JSON object");
  command.add_option("--plot", options.plot, "Draw price and level")->type_name("FILE.svg");
  command.add_option("--save-problem", options.problem_file, "For check, solve and certify --like")
      ->type_name("FILE.json");
  declare_csv_input(command, options.input, "The column of price, or one of time; repeatable");
  command.footer(
      "Examples:\n"
      "  ladder storage prices.csv --column 'price=Price [EUR/MWh]' --capacity 4 --power 1\n"
      "  ladder storage prices.csv --capacity 13.5 --power 5 --efficiency 0.95 --minutes 15 \\\n"
      "    -o schedule.csv --plot schedule.svg");
}

void declare_certify(CLI::App& app, Action& action, const char* program) {
  CLI::App& command =
      *app.add_subcommand("certify", "Search for problems that a solver gets wrong");
  CertifyOptions& options = bind_command(command, action, run_certify);
  options.program = program;
  command.add_option("--solver", options.solvers, "Judge only these of our algorithms")
      ->type_name("NAME")
      ->delimiter(',');
  for (const CertifyFlag& flag : certify_flags()) {
    CLI::Option* option = command.add_option(flag.name, options.*flag.member, flag.help);
    option->type_name(flag.value_name);
    if (*flag.help == '\0') option->group("");
  }
  for (const CertifySwitch& flag : certify_switches()) {
    command.add_flag(flag.name, options.*flag.member, flag.help);
  }
  command.footer(
      "Examples:\n"
      "  ladder certify\n"
      "  ladder certify --solver chain --seed 7 --cases 100000\n"
      "  ladder certify --command 'python3 my_solver.py' --costs quadratic --variables real\n"
      "  ./run certify --against main     (in a clone: compares two revisions)");
}

void declare_generate(CLI::App& app, Action& action) {
  CLI::App& command = *app.add_subcommand("generate", "Write a benchmark problem");
  GenerateOptions& options = bind_command(command, action, run_generate);
  command.add_option("N", options.size, "The number of variables")->required()->type_name("");
  declare_choice(command, "--costs", options.costs, cost_family_names);
  declare_choice(command, "--shape", options.shape, shape_names);
  command.add_flag("--one-sided", options.one_sided, "Bound the running sums from below only");
  command.add_flag("--integer", options.integer, "Make the variables integer");
  command.add_option("--seed", options.seed, "1 by default")->type_name("N");
  command.add_flag("--csv", options.csv, "Write CSV in place of JSON");
  declare_output(command, options.output);
  command.footer(
      "Examples:\n"
      "  ladder generate 1000 --costs log --integer | ladder solve -\n"
      "  ladder generate 1e6 --shape tied --seed 7 --csv -o tied.csv");
}

Action printing(const std::string& text) {
  return [text] {
    print(text);
    return Exit::success;
  };
}

/// Names the first word that is no command or flag, and suggests the nearest that is.
void refuse_misspelt(const CLI::App& app) {
  std::vector<std::string_view> known;
  const std::vector<std::string> strays = app.remaining();
  const std::vector<CLI::App*> given = app.get_subcommands();
  if (given.empty() && !strays.empty() && !strays.front().starts_with('-')) {
    for (const CLI::App* command : app.get_subcommands({})) known.emplace_back(command->get_name());
    refuse_unknown("command", strays.front(), known);
  }
  if (given.empty()) return;
  std::vector<std::string> flags;
  for (const CLI::Option* option : given.front()->get_options()) {
    if (option->get_group().empty()) continue;
    for (const std::string& name : option->get_lnames()) flags.push_back("--" + name);
  }
  known.assign(flags.begin(), flags.end());
  for (const std::string& word : given.front()->remaining()) {
    if (word.size() > 2 && word.starts_with("--")) {
      refuse_unknown("flag", word.substr(0, word.find('=')), known);
    }
  }
}

/// Newer versions of CLI11 wrap a footer as prose, which would cut its examples in two.
template <class Formatter>
void keep_footers_as_written(Formatter& formatter) {
  if constexpr (requires { formatter.enable_footer_formatting(false); }) {
    formatter.enable_footer_formatting(false);
  }
}

}  // namespace

Action parse_arguments(int argc, const char* const* argv) {
  CLI::App app("Solves convex allocation under bounds on running sums, and certifies solvers.",
               "ladder");
  keep_footers_as_written(*app.get_formatter());
  Action action;
  declare_solve(app, action);
  declare_check(app, action);
  declare_storage(app, action);
  declare_certify(app, action, argc > 0 ? argv[0] : "ladder");
  declare_generate(app, action);
  app.set_version_flag("--version", std::string("ladder ") + project_version(),
                       "Print the version and exit");
  app.require_subcommand(0, 1);
  app.footer(
      "Examples:\n"
      "  ladder solve problem.json\n"
      "  ladder check problem.json answer.json\n"
      "  ladder storage prices.csv --column price=Price --capacity 4 --power 1\n"
      "  ladder certify --command 'python3 my_solver.py'\n"
      "  ladder solve --help\n\n"
      "Exit status: 0 solved or certified; 1 infeasible, unbounded, refuted or a fault found;\n"
      "2 bad usage or input; 3 nothing established.");
  try {
    app.parse(argc, argv);
  } catch (const CLI::CallForHelp&) {
    return printing(app.help());
  } catch (const CLI::CallForVersion& version) {
    return printing(std::string(version.what()) + "\n");
  } catch (const CLI::ParseError& error) {
    if (app.remaining() == std::vector<std::string>{"help"}) return printing(app.help());
    refuse_misspelt(app);
    const auto given = app.get_subcommands();
    const std::string command = given.empty() ? "" : given.front()->get_name() + " ";
    throw Error(ErrorCode::invalid_value,
                std::string(error.what()) + "; see 'ladder " + command + "--help'");
  }
  if (!action) throw Error(ErrorCode::missing_field, "name a command\n\n" + app.help());
  return action;
}

}  // namespace ladder::detail::cli
