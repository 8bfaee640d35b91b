#include "properties/run/run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <condition_variable>
#include <exception>
#include <map>
#include <mutex>

#include "model/floating_point.hpp"
#include "properties/faults/grouping.hpp"
#include "properties/generators/generated.hpp"
#include "properties/instance.hpp"
#include "properties/problems/filter.hpp"
#include "properties/run/avoidance.hpp"
#include "properties/run/size_budget.hpp"
#include "properties/run/workers.hpp"
#include "properties/shrinking/failure.hpp"
#include "properties/stopwatch.hpp"

namespace ladder::detail {
namespace {

/// Bounds the results that wait in memory for one slow case.
constexpr std::uint64_t most_places_ahead = 4096;

void validate_run(const RunOptions& options) {
  const auto require = [](bool holds, const char* message) {
    if (!holds) throw Error(ErrorCode::invalid_value, message);
  };
  validate_filter(options.rules.filter);
  require(!options.rules.subjects.empty(), "a run needs a solver");
  require(options.cases || options.seconds, "a run needs a number of cases or of seconds");
  require(options.seconds.value_or(0) >= 0, "the number of seconds must not be negative");
  require(options.shard < options.shards, "the shard must be below the number of shards");
  require(options.rules.max_failed >= 0 && options.rules.max_failed <= 1,
          "the share of failed replies must be from 0 to 1");
  validate_tolerance(options.rules.tolerance);
}

/// Draws again until some solver takes the problem, so that a narrow one gets its count of cases.
Problem offered_problem(const RunOptions& options, std::uint64_t number, const Filter& filter) {
  const std::vector<Subject>& subjects = options.rules.subjects;
  for (std::uint64_t draw = 0;; ++draw) {
    Problem problem = generated_problem(options.seed, number + (draw << 48U), filter);
    const auto takes_it = [&](const Subject& subject) { return is_offered(subject, problem); };
    if (draw == 100 || std::any_of(subjects.begin(), subjects.end(), takes_it)) return problem;
  }
}

/// What the threads share. Cases are handed out in order and counted in order, so the result is
/// that of one thread, whatever their number.
class Run {
 public:
  explicit Run(RunOptions options);

  void work(Judge& judge, std::atomic<std::uint64_t>& place);
  /// Ends the run with the failure of a thread that is stuck on a case.
  void abandon(std::uint64_t place, std::size_t subject);
  void show_progress(bool shrinking) const;
  /// Shrinks the failures, after the threads have ended. Passes on an exception from any of them.
  [[nodiscard]] Report finish() const;

 private:
  [[nodiscard]] bool cancelled() const { return options_.cancelled && options_.cancelled(); }
  /// The number of the generated case at a place, among those of all shards.
  [[nodiscard]] std::uint64_t number_at(std::uint64_t place) const {
    return (place - stored_.size()) * options_.shards + options_.shard;
  }
  Case case_at(std::uint64_t place);
  [[nodiscard]] bool is_borne(const Failure& failure) const {
    return failure.kind.wrong == Wrong::gave_up && options_.rules.max_failed > 0;
  }
  [[nodiscard]] bool all_retired(std::uint64_t place) const;
  std::optional<std::uint64_t> claim();
  Judgement judge_case(Judge& judge, std::uint64_t place, const Case& given);
  void hand_in(std::uint64_t place, Judgement judgement);
  void count(Judgement& judgement);
  void shrink_all(std::vector<Failure>& failures) const;

  RunOptions options_;
  Stopwatch stopwatch_;
  std::vector<const Case*> stored_;
  std::uint64_t end_ = 0;
  /// For each solver, the first place that it is not judged at.
  std::vector<std::atomic<std::uint64_t>> retired_from_;
  SizeBudget sizes_;

  mutable std::mutex mutex_;
  std::condition_variable advanced_;
  std::uint64_t claimed_ = 0;
  std::uint64_t counted_ = 0;
  bool stopped_ = false;
  std::map<std::uint64_t, Judgement> waiting_;
  Report report_;
  FaultLog faults_;
  std::vector<Avoidance> avoidance_;  ///< follows the subjects
  std::uint64_t first_resized_ = no_place;
  /// The first hang costs a whole time-out, which the run is given back.
  std::optional<double> first_hang_seconds_;
  std::optional<Failure> stall_;
  std::uint64_t stalled_end_ = 0;  ///< just past the case that stalled, which is never counted
  std::exception_ptr error_;
};

Run::Run(RunOptions options)
    : options_(std::move(options)),
      retired_from_(options_.rules.subjects.size()),
      sizes_(options_),
      report_(empty_report(options_.rules)),
      avoidance_(options_.rules.subjects.size()) {
  for (std::size_t k = options_.shard; k < options_.corpus.size(); k += options_.shards) {
    const Case& stored = options_.corpus[k];
    try {
      if (admits(options_.rules.filter, Instance(stored.problem).doubles())) {
        stored_.push_back(&stored);
      } else {
        ++report_.filtered_out;
      }
    } catch (const Error& error) {
      throw Error(error.code(), fmt::format("{}: {}", stored.name, error.what()));
    }
  }
  const std::uint64_t cases = std::min(options_.cases.value_or(no_place), no_place / 2);
  end_ =
      stored_.size() + cases / options_.shards + (options_.shard < cases % options_.shards ? 1 : 0);
  for (std::atomic<std::uint64_t>& place : retired_from_) place = no_place;
}

Case Run::case_at(std::uint64_t place) {
  if (place < stored_.size()) return *stored_[place];
  const std::uint64_t number = number_at(place);
  Problem problem = offered_problem(options_, number, options_.rules.filter);
  if (!sizes_.allows(problem.size())) {
    Filter smaller = options_.rules.filter;
    smaller.max_size = std::max<std::size_t>(sizes_.least(), 2);
    problem = offered_problem(options_, number, smaller);
    const std::lock_guard lock(mutex_);
    first_resized_ = std::min(first_resized_, place);
  }
  return {.problem = to_exact(problem),
          .name = fmt::format("case {} of seed {}", number, options_.seed)};
}

bool Run::all_retired(std::uint64_t place) const {
  return std::all_of(retired_from_.begin(), retired_from_.end(),
                     [&](const std::atomic<std::uint64_t>& from) { return from <= place; });
}

std::optional<std::uint64_t> Run::claim() {
  std::unique_lock lock(mutex_);
  advanced_.wait(lock, [&] { return stopped_ || claimed_ - counted_ < most_places_ahead; });
  const bool out_of_time =
      claimed_ >= stored_.size() && options_.seconds &&
      stopwatch_.seconds() >= *options_.seconds + first_hang_seconds_.value_or(0);
  if (stopped_ || out_of_time || claimed_ >= end_ || all_retired(claimed_)) return std::nullopt;
  return claimed_++;
}

Judgement Run::judge_case(Judge& judge, std::uint64_t place, const Case& given) {
  std::unique_lock lock(mutex_);
  for (std::size_t s = 0; s < retired_from_.size(); ++s) judge.avoid(s, avoidance_[s].at(place));
  lock.unlock();
  for (std::size_t s = 0; s < retired_from_.size(); ++s) {
    if (retired_from_[s] <= place) judge.retire(s);
  }
  std::optional<std::uint64_t> turn;
  if (place >= stored_.size()) turn = number_at(place);
  Judgement judgement = judge.judge(given, turn);
  for (Failure& failure : judgement.failures) {
    lock.lock();
    const bool wanted = faults_.wants(failure);
    lock.unlock();
    if (wanted) judge.recall(failure);
  }
  if (options_.on_judged) options_.on_judged(given, turn, judgement);
  return judgement;
}

void Run::hand_in(std::uint64_t place, Judgement judgement) {
  const std::lock_guard lock(mutex_);
  for (const Failure& failure : judgement.failures) {
    if (failure.timed_out() && !first_hang_seconds_)
      first_hang_seconds_ = failure.reply.value().seconds;
    for (std::size_t s = 0; s < retired_from_.size(); ++s) {
      // One of ours that hangs is broken beyond what more cases would tell.
      const bool ends = options_.fail_fast
                            ? !is_borne(failure)
                            : failure.timed_out() && options_.rules.subjects[s].algorithm;
      if (ends && failure.subject.value_or(s) == s)
        retired_from_[s] = std::min(retired_from_[s].load(), place + 1);
    }
  }
  waiting_.emplace(place, std::move(judgement));
  while (!stopped_ && waiting_.contains(counted_)) {
    stopped_ = all_retired(counted_);
    if (stopped_) break;
    count(waiting_.extract(counted_).mapped());
    ++counted_;
  }
  advanced_.notify_all();
}

void Run::count(Judgement& judgement) {
  for (std::size_t s = 0; s < retired_from_.size(); ++s) {
    // A thread that ran ahead may have judged what is by now to be left out.
    const bool avoided = std::ranges::any_of(avoidance_[s].at(counted_), [&](const Pattern& one) {
      return one.matches(judgement.classes, judgement.size);
    });
    SolverJudgement& solver = judgement.solvers[s];
    if (avoided || retired_from_[s] <= counted_) solver = {};
    if (solver.reply && !options_.rules.subjects[s].algorithm) avoidance_[s].note(judgement, s);
    if (solver.judged()) {
      faults_.count_problem(s, band_of(judgement.magnitudes, judgement.size), judgement.feasible);
    }
  }
  count_case(report_, judgement, counted_ < stored_.size(), options_.rules);
  for (Failure& failure : judgement.failures) {
    if (failure.subject && !judgement.solvers[*failure.subject].reply) continue;
    if (!is_borne(failure)) {
      const Excuse excuse = failure.subject ? judgement.solvers[*failure.subject].excuse : Excuse{};
      Excuse& needed = report_.excuses.at(failure.range);
      needed = {std::max(needed.relative, excuse.relative), std::max(needed.both, excuse.both)};
    }
    faults_.add(std::move(failure));
  }
}

void Run::work(Judge& judge, std::atomic<std::uint64_t>& place) {
  std::exception_ptr error;
  try {
    while (!cancelled()) {
      const std::optional<std::uint64_t> next = claim();
      if (!next) return;
      const Case given = case_at(*next);
      place = *next;
      Judgement judgement = judge_case(judge, *next, given);
      place = no_place;
      if (!cancelled()) hand_in(*next, std::move(judgement));
    }
  } catch (...) {
    place = no_place;
    error = std::current_exception();
  }
  const std::lock_guard lock(mutex_);
  if (!error_) error_ = error;
  stopped_ = true;
  advanced_.notify_all();
}

void Run::abandon(std::uint64_t place, std::size_t subject) {
  const Case given = case_at(place);
  Failure failure{.property = std::string(solver_properties().front().name),
                  .message = fmt::format("no result after {} seconds", options_.stall_seconds),
                  .origin = given.name,
                  .original_size = given.problem.size(),
                  .shrunk = given,
                  .kind = {.wrong = Wrong::hang}};
  if (subject < retired_from_.size()) {
    failure.subject = subject;
    failure.solver = options_.rules.subjects[subject].name;
  }
  const std::lock_guard lock(mutex_);
  stalled_end_ = place + 1;
  stall_ = std::move(failure);
  stopped_ = true;
  advanced_.notify_all();
}

void Run::show_progress(bool shrinking) const {
  if (!options_.on_progress) return;
  using Phase = Progress::Phase;
  std::unique_lock lock(mutex_);
  const double seconds = stopwatch_.seconds();
  double fraction = end_ > 0 ? static_cast<double>(counted_) / static_cast<double>(end_) : 1;
  if (options_.seconds > 0) fraction = std::max(fraction, seconds / options_.seconds.value_or(1));
  const Phase judging = counted_ < stored_.size() ? Phase::replaying : Phase::generating;
  const Progress progress{shrinking ? Phase::shrinking : judging, report_.cases, faults_.failures(),
                          seconds, std::min(fraction, 1.0)};
  lock.unlock();
  options_.on_progress(progress);
}

void Run::shrink_all(std::vector<Failure>& failures) const {
  const Stopwatch stopwatch;
  Stopwatch since_progress;
  for (std::size_t k = 0; k < failures.size(); ++k) {
    // Most take far less than they may, so each may take a third of what is left.
    const double start = stopwatch.seconds();
    const double deadline =
        start + (options_.shrink_seconds - start) /
                    static_cast<double>(std::min<std::size_t>(failures.size() - k, 3));
    Failure shrunk = shrink_failure(failures[k], options_.rules, [&] {
      if (since_progress.seconds() > 0.1) {
        show_progress(true);
        since_progress = {};
      }
      return stopwatch.seconds() >= deadline || cancelled();
    });
    // An interrupted solver fails on anything, so what was shrunk meanwhile cannot be trusted.
    if (!cancelled()) failures[k] = std::move(shrunk);
  }
}

Report Run::finish() const {
  std::unique_lock lock(mutex_);
  if (error_ && !cancelled()) std::rethrow_exception(error_);
  Report report = report_;
  const std::uint64_t end = std::max(counted_, stalled_end_);
  report.failures = faults_.faults();
  const bool resized = first_resized_ < end;
  for (const Avoidance& avoidance : avoidance_) {
    for (std::string& phrase : avoidance.phrases()) report.not_covered.push_back(std::move(phrase));
  }
  lock.unlock();
  if (resized) report.size_limit = sizes_.limit();
  if (end > stored_.size()) report.generated = number_at(end - 1) + 1;
  std::erase_if(report.failures, [&](const Failure& failure) {
    if (!is_borne(failure)) return false;
    const SolverSummary& solver = report.solvers[failure.subject.value()];
    return static_cast<double>(solver.failed) / static_cast<double>(solver.judged) <=
           options_.rules.max_failed;
  });
  shrink_all(report.failures);
  if (stall_) report.failures.push_back(*stall_);
  rank_faults(report.failures);
  report.cancelled = cancelled();
  report.threads = options_.threads;
  report.seconds = stopwatch_.seconds();
  conclude(report, options_.rules);
  return report;
}

}  // namespace

Report run(RunOptions options) {
  const DefaultFloatingPoint mode;
  validate_run(options);
  if (options.threads == 0) options.threads = usable_cores();
  const auto shared = std::make_shared<Run>(options);
  run_workers(
      options, std::bind_front(&Run::work, shared), [&] { shared->show_progress(false); },
      std::bind_front(&Run::abandon, shared));
  return shared->finish();
}

}  // namespace ladder::detail
