// The course of `ladder certify`.
#include <algorithm>
#include <optional>
#include <utility>

#include "cli/certify/comparison.hpp"
#include "cli/certify/interrupt.hpp"
#include "cli/certify/output_folder.hpp"
#include "cli/certify/plan.hpp"
#include "cli/certify/progress.hpp"
#include "cli/certify/rerun.hpp"
#include "cli/certify/rescue.hpp"
#include "cli/certify/roster.hpp"
#include "cli/certify/serve.hpp"
#include "cli/terminal.hpp"
#include "oracles/margin.hpp"
#include "properties/stopwatch.hpp"

namespace ladder::detail {
namespace certifying {

bool isolated(const CertifyOptions& options) { return options.isolate || options.against; }

void enlist(RunOptions& run, const Roster& roster, const CertifyOptions& options, double timeout) {
  run.rules.subjects = roster.subjects();
  run.rules.problem_properties = !options.command || !options.solvers.empty();
  run.rules.call_own_solvers = !isolated(options);
  // A child process has its own timeout, and one step of the judge may call it several times.
  run.stall_seconds = isolated(options) ? 120 + 40 * timeout : 45 + timeout;
}

Report run_in_view(RunOptions run, const CertifyOptions& options) {
  std::optional<CrashRescue> rescue;
  if (!isolated(options)) {
    rescue.emplace(options);
    for (Subject& subject : run.rules.subjects) CrashRescue::cover(subject);
  }
  ProgressBar bar;
  run.on_progress = [&](const Progress& progress) { bar.show(progress); };
  Report report = detail::run(run);
  if (options.after && report.verdict == Verdict::certified) {
    report.verdict = Verdict::inconclusive;
    report.reason = "the first attempt ended in " + *options.after + " that did not recur";
  }
  return report;
}

/// Smallest first, and without the repeats that different cases shrink to.
void tidy(std::vector<Failure>& failures) {
  std::ranges::stable_sort(failures, {}, [](const Failure& failure) {
    return std::pair(!failure.reproduced, failure.shrunk.problem.size());
  });
  std::vector<Failure> kept;
  std::vector<std::string> seen;
  for (Failure& failure : failures) {
    std::string key = failure.solver + failure.property + to_json({failure.shrunk.problem});
    if (std::ranges::find(seen, key) != seen.end()) continue;
    seen.push_back(std::move(key));
    kept.push_back(std::move(failure));
  }
  failures = std::move(kept);
}

/// Shrinking can move a failure to a plainer property, whose cell must not then show a pass.
void mark_in_table(Report& report) {
  const std::vector<SolverProperty>& properties = solver_properties();
  for (const Failure& failure : report.failures) {
    const auto solver = std::ranges::find(report.solvers, failure.solver, &SolverSummary::name);
    const auto property = std::ranges::find(properties, failure.property, &SolverProperty::name);
    if (solver == report.solvers.end() || property == properties.end()) continue;
    Tally& cell = solver->tallies[property - properties.begin()];
    cell.failed = std::max<std::uint64_t>(cell.failed, 1);
  }
}

std::optional<double> margin_of(const Failure& failure, const Number& tolerance) {
  if (!failure.witness || !(failure.witness->broken || failure.witness->pair) || tolerance == 0.0) {
    return std::nullopt;
  }
  return margin(failure.shrunk.problem, to_exact(failure.reply->solution), tolerance);
}

std::vector<Counterexample> save(std::vector<Failure> failures, const CertifyOptions& options,
                                 const CertifyPlan& plan) {
  tidy(failures);
  const std::vector<std::string> paths = save_failures(plan.out, failures);
  std::vector<Counterexample> saved;
  saved.reserve(failures.size());
  for (std::size_t i = 0; i < failures.size(); ++i) {
    saved.push_back({failures[i], paths[i],
                     replay_command(options, failures[i], paths[i], plan.out),
                     margin_of(failures[i], plan.run.rules.tolerance)});
  }
  return saved;
}

cli::Exit exit_status(Verdict verdict) {
  if (verdict == Verdict::certified) return cli::Exit::success;
  return verdict == Verdict::refuted ? cli::Exit::negative : cli::Exit::undecided;
}

}  // namespace certifying

cli::Exit run_certify(const CertifyOptions& options) {
  if (options.serve) return static_cast<cli::Exit>(serve_algorithm(*options.serve));
  CertifyPlan plan = make_plan(options);
  const std::atomic<bool>& interrupted = watch_interrupts();
  Roster roster(options, plan.timeout, interrupted);
  certifying::enlist(plan.run, roster, options, plan.timeout);
  plan.run.cancelled = [&interrupted] { return interrupted.load(); };
  std::optional<Comparer> comparer;
  if (options.against) {
    comparer.emplace(plan.run, roster.baselines(), *options.against);
    plan.run.keep_going = true;
    plan.run.on_judged = [&](const auto&... judged) { comparer->add(judged...); };
  }

  // Should this run be killed, the folder must not go on showing the last one's verdict.
  RunRecord record{.report = {.reason = "the run has not finished"},
                   .seed = plan.run.seed,
                   .tolerance = plan.run.rules.tolerance,
                   .shard = options.shard.value_or(""),
                   .command = options.command.value_or("")};
  claim_output_folder(plan.out);
  write_reports(plan.out, record);

  const Stopwatch stopwatch;
  record.report = certifying::run_in_view(plan.run, options);
  Report& report = record.report;
  for (Failure& failure : report.failures) roster.confirm_hang(failure);
  if (comparer) record.comparison = comparer->finish(report);
  certifying::mark_in_table(report);
  record.counterexamples = certifying::save(std::exchange(report.failures, {}), options, plan);
  for (Counterexample& example : record.counterexamples) {
    if (comparer && !interrupted) example.is_new = comparer->is_new(example.failure);
  }
  record.repeat = repeat_command(options, report.generated);
  report.seconds = stopwatch.seconds();

  write_reports(plan.out, record);
  cli::print(options.json ? json_report(record) : text_report(record, plan.out));
  return certifying::exit_status(report.verdict);
}

}  // namespace ladder::detail
