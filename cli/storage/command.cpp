#include "cli/storage/command.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cstdlib>
#include <numeric>
#include <vector>

#include "cli/input.hpp"
#include "cli/solve/solved.hpp"
#include "cli/storage/drawing.hpp"
#include "cli/storage/schedule.hpp"
#include "cli/terminal.hpp"
#include "cli/verdict.hpp"
#include "corpus/formats/json/values.hpp"
#include "corpus/formats/json/writer.hpp"
#include "corpus/formats/limits.hpp"
#include "corpus/formats/text/files.hpp"
#include "corpus/formats/text/messages.hpp"
#include "ladder/check.hpp"
#include "model/words.hpp"

namespace ladder::detail::cli {
namespace {

Number minutes_flag(const StorageOptions& options) {
  if (!options.minutes) return 60;
  Number minutes = finite_flag("--minutes", *options.minutes);
  if (minutes <= 0) refuse_flag("--minutes", "a number above 0", *options.minutes);
  return minutes;
}

Store store_flags(const StorageOptions& options, const Number& minutes) {
  Store store{.capacity = finite_flag("--capacity", options.capacity),
              .power = finite_flag("--power", options.power),
              .initial = finite_flag("--initial", options.initial),
              .efficiency = finite_flag("--efficiency", options.efficiency)};
  if (options.final_level) store.final_level = finite_flag("--final", *options.final_level);
  try {
    validate(store);
  } catch (const Error& error) {
    refuse_input(error.code(), "--{}", error.what());
  }
  store.power = store.power * minutes * Number::parse("1/60");
  return store;
}

void note_other_spacing(const PriceTable& table, const ReadOptions& reading) {
  const std::optional<int> apart = table.minutes_apart();
  if (!apart || apart == 60) return;
  reading.on_note(
      fmt::format("the rows seem {0} minutes apart, but each is taken for an hour; pass "
                  "--minutes {0}, or --minutes 60 if --power is per row",
                  *apart));
}

std::string rounded_amount(double value) { return fmt::format("{:.10g}", value + 0.0); }

/// Staying as it is keeps every other bound, so only the final level can be out of reach.
Exit report_unreachable(const StorageOptions& options, const Store& store, std::size_t periods) {
  const double traded = store.power.nearest() * static_cast<double>(periods);
  const double initial = store.initial.nearest();
  const double efficiency = store.efficiency.nearest();
  const std::string reason = fmt::format(
      "in {} the level can go from {} to between {} and {}, which leaves out --final {}",
      counted(periods, "period"), rounded_amount(initial),
      rounded_amount(std::max(0.0, initial - traded / efficiency)),
      rounded_amount(std::min(store.capacity.nearest(), initial + traded * efficiency)),
      options.final_level.value_or(""));
  if (options.json) {
    print(fmt::format(R"({{"status": "infeasible", "objective": null, "reason": {}, "x": []}})"
                      "\n",
                      json_string(reason)));
  } else {
    (options.csv ? print_error : print)(fmt::format("infeasible: {}\n", reason));
  }
  return Exit::negative;
}

std::string storage_summary(const PriceTable& table, const Schedule& schedule,
                            const std::string& spent) {
  const auto sum = [](const std::vector<double>& amounts) {
    return rounded_amount(std::accumulate(amounts.begin(), amounts.end(), 0.0));
  };
  std::size_t both = 0;
  for (std::size_t i = 0; i < table.prices.size(); ++i)
    both += schedule.bought[i] > 0 && schedule.sold[i] > 0 ? 1 : 0;
  std::string text = fmt::format(
      "  money spent  {}\n  periods      {}\n  bought       {}\n  sold         {}\n  final level  "
      "{}\n",
      spent, table.prices.size(), sum(schedule.bought), sum(schedule.sold),
      rounded_amount(schedule.stored.back()));
  if (both > 0)
    text += fmt::format("  buys and sells at once in {}, where the price is negative\n",
                        counted(both, "period"));
  return text;
}

std::string storage_json(const PriceTable& table, const Schedule& schedule, const Solved& solved,
                         const CheckResult& result) {
  const ObjectiveText& spent = solved.objective;
  std::string out = fmt::format(
      R"({{"status": "optimal", "verdict": "{}", "reason": {}, "objective": {}, "periods": {}, "skipped": {})",
      ending_for(result.verdict).word, json_string(result.reason),
      spent.is_double ? spent.text : json_string(spent.text), table.prices.size(), table.left_out);
  out += schedule_json_members(table, schedule) + ", \"x\": ";
  const std::vector<double>& x = solved.solution.x;
  append_json_list(out, x.size(), [&](std::size_t i) { append_json_double(out, x[i]); });
  return out + "}\n";
}

}  // namespace

Exit run_storage(const StorageOptions& options) {
  const Number minutes = minutes_flag(options);
  const Store store = store_flags(options, minutes);
  const std::string& path = options.input.problem;
  require_distinct_files(path, "the file of prices", options.output,
                         {{"--plot", options.plot}, {"--save-problem", options.problem_file}});
  const bool prints_csv =
      is_standard_output(options.output) && (options.csv || !options.output.empty());
  if (prints_csv && options.json) {
    refuse_input(ErrorCode::invalid_value,
                 "with --json the schedule needs a file of its own; give --output FILE");
  }

  const ReadOptions reading = read_options(options.input);
  const PriceTable table = parse_prices(read_file(path), source_name(path), reading);
  if (!options.minutes) note_other_spacing(table, reading);
  Case stored{.problem = storage_problem(table.prices, store)};
  if (!options.problem_file.empty()) {
    located_at("--save-problem", [&] { require_variable_count(stored.problem.size()); });
    stored.labels = storage_labels(table, store);
    write_file(options.problem_file, to_json(stored));
  }

  Solved solved =
      located_at(source_name(path), [&] { return solve_in_doubles(stored.problem, {}); });
  if (solved.solution.status != Status::optimal)
    return report_unreachable(options, store, table.prices.size());
  drop_idle_cycling(solved.solution.x, table, store);
  const CheckResult result = check(stored.problem, to_exact(solved.solution));
  const Ending ending = ending_for(result.verdict);
  const Schedule schedule = schedule_of(solved.solution.x, store);
  const std::string spent =
      solved.objective.is_double
          ? rounded_amount(std::strtod(solved.objective.text.c_str(), nullptr))
          : solved.objective.text;

  if (!options.plot.empty()) {
    const std::string name = source_name(path);
    const std::string title =
        fmt::format("{}: money spent {}", name.substr(name.rfind('/') + 1), spent);
    write_file(options.plot, draw_schedule(title, table, schedule, store, minutes.nearest()));
  }
  if (prints_csv || !options.output.empty()) deliver(options.output, schedule_csv(table, schedule));
  if (options.json) {
    print(storage_json(table, schedule, solved, result));
  } else {
    const std::string verdict =
        paint(ending.word, ending.style, prints_csv ? Stream::error : Stream::out);
    (prints_csv ? print_error : print)(
        fmt::format("{}: {}\n{}", verdict, result.reason, storage_summary(table, schedule, spent)));
  }
  return ending.exit;
}

}  // namespace ladder::detail::cli
