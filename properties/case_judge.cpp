#include "properties/case_judge.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <deque>

#include "properties/checks/checks.hpp"
#include "properties/classes.hpp"
#include "properties/faults/accuracy.hpp"
#include "properties/problems/features.hpp"
#include "properties/problems/inspect.hpp"
#include "properties/trial.hpp"

namespace ladder::detail {
namespace {

/// These need options or costs that a subject cannot be sent, so they call solve() themselves.
bool solves_in_this_process(const SolverProperty& property) {
  return property.judge == checks::proximity || property.judge == checks::same_bits ||
         property.judge == checks::callables;
}

/// Whether the property at some place in its list is applied on this turn.
bool is_due(unsigned period, std::size_t place, std::optional<std::uint64_t> turn) {
  return !turn || period <= 1 || (*turn + place) % period == 0;
}

/// Follows solver_properties(), which are applied until one fails or `last` has been.
std::vector<Outcome> apply_properties(Trial& trial, const Rules& rules,
                                      std::optional<std::uint64_t> turn,
                                      std::string_view last = {}) {
  const std::vector<SolverProperty>& properties = solver_properties();
  std::vector<Outcome> outcomes(properties.size());
  if (trial.reply().kind == Reply::Kind::unsupported) return outcomes;
  for (std::size_t p = 0; p < properties.size(); ++p) {
    const SolverProperty& property = properties[p];
    const bool barred = (property.ours_only && !trial.subject().algorithm) ||
                        (!rules.call_own_solvers && solves_in_this_process(property));
    if (!barred && is_due(property.period, p, turn)) outcomes[p] = property(trial);
    if (outcomes[p].failed() || property.name == last) break;
  }
  return outcomes;
}

std::string finding_line(std::string_view solver, std::string_view property,
                         std::string_view message) {
  return fmt::format("{}{}{}: {}", solver, solver.empty() ? "" : " ", property, message);
}

}  // namespace

std::string describe(const Judgement& judgement) {
  std::vector<std::string> lines;
  lines.reserve(judgement.failures.size() + judgement.undecided.size());
  for (const Failure& failure : judgement.failures) {
    lines.push_back(finding_line(failure.solver, failure.property, failure.message));
  }
  lines.insert(lines.end(), judgement.undecided.begin(), judgement.undecided.end());
  return fmt::format("{}", fmt::join(lines, "\n"));
}

/// One subject while it runs, with a log of what it was sent. It starts when it is first needed.
class Judge::Session {
 public:
  Session(const Subject& subject, const Rules& rules) : subject_(subject), rules_(rules) {}
  Session(const Session&) = delete;
  Session& operator=(const Session&) = delete;
  ~Session() = default;

  /// Nothing if the solver is not offered the problem. With `earlier` problems the solver starts
  /// afresh and is sent them first.
  std::optional<Trial> open(Instance& instance, const Case& given) {
    if (!rules_.call_own_solvers) instance.forbid_own_solvers();
    Instance* judged = &instance;
    const Expectation* expect = given.expect ? &*given.expect : nullptr;
    if (subject_.algorithm ? instance.is_tipped_by_rounding() : !instance.is_double()) {
      // The expectation is about another problem, and rounding may have cost this one its
      // convexity.
      expect = nullptr;
      judged = instance.related("doubles", [&]() -> std::optional<ExactProblem> {
        if (!is_valid(instance.doubles())) return std::nullopt;
        return to_exact(instance.doubles());
      });
    }
    if (judged == nullptr || !is_offered(subject_, judged->doubles())) return std::nullopt;

    if (!given.earlier.empty()) stop();
    if (!running_) running_ = subject_.start();
    for (const ExactProblem& problem : given.earlier) {
      const Instance earlier(problem);
      const bool asked = subject_.algorithm || asks_for_features(rules_.filter, earlier.doubles());
      if (asked && is_offered(subject_, earlier.doubles())) call(earlier.doubles());
    }
    calls_in_case_ = 0;
    calls_after_fault_ = 0;
    derived_.clear();
    return Trial(*judged, subject_, logged_, rules_.tolerance, rules_.filter, expect);
  }

  void stop() {
    running_ = nullptr;
    log_.clear();
    logged_variables_ = 0;
  }

  /// Gives a failure of the open case the kind of its first wrong reply. Without one it keeps the
  /// kind of its property. Returns what would excuse the reply, if that is `wanted`.
  Excuse classify(Failure& failure, Trial& trial, bool wanted) {
    const auto take = [&](Instance& instance, const Reply& reply, const Diagnosis& diagnosis) {
      failure.kind = diagnosis.kind;
      failure.range = std::max(failure.range, range_of(magnitudes_of(instance.doubles())));
      failure.restarted = reply.restarted;
      return wanted ? excuse_for(instance, reply, rules_.tolerance) : Excuse{};
    };
    if (const auto diagnosis = diagnose(trial.instance(), trial.reply(), rules_.tolerance)) {
      // The properties stop at the first thing wrong, which may be noise beside a gross error.
      const std::optional<CheckResult>& witness = diagnosis->witness;
      if (witness && (witness->pair || trial.instance().feasible())) {
        failure.property = witness->pair ? "exchangeable-pairs" : "feasibility";
        failure.message = witness->reason;
      }
      return take(trial.instance(), trial.reply(), *diagnosis);
    }
    for (std::size_t call = 0; call < derived_.size(); ++call) {
      const auto& [problem, reply] = derived_[call];
      if (!is_valid(problem)) continue;  // it was convex only as typed
      Instance instance(problem);
      if (const auto diagnosis = diagnose(instance, reply, rules_.tolerance)) {
        calls_after_fault_ = derived_.size() - call - 1;
        return take(instance, reply, *diagnosis);
      }
    }
    return {};
  }

  void add_calls(Failure& failure) const {
    const std::size_t later = std::min(calls_after_fault_, log_.size());
    failure.calls.assign(log_.begin(), log_.end() - static_cast<std::ptrdiff_t>(later));
    failure.calls_in_case = std::min(calls_in_case_ - later, failure.calls.size());
  }

 private:
  Reply call(const Problem& problem) {
    // Our own solvers keep only memory, which the last few calls have all written over.
    const std::size_t most_variables = subject_.algorithm ? 4000 : 400000;
    while (logged_variables_ > most_variables && log_.size() > 1) {
      logged_variables_ -= log_.front().size();
      log_.pop_front();
    }
    log_.push_back(problem);
    logged_variables_ += problem.size();
    Reply reply =
        subject_.algorithm ? guarded(running_, problem) : guarded(running_, as_sent(problem));
    if (++calls_in_case_ == 1) return reply;
    // The share that may fail is of the cases, and not of what is derived from them.
    if (reply.kind == Reply::Kind::failed && rules_.max_failed > 0) reply = Reply::unsupported();
    derived_.emplace_back(problem, reply);
    return reply;
  }

  const Subject& subject_;
  const Rules& rules_;
  SolveFunction running_;
  SolveFunction logged_ = [this](const Problem& problem) { return call(problem); };
  std::deque<Problem> log_;
  std::size_t logged_variables_ = 0;
  std::size_t calls_in_case_ = 0;
  std::size_t calls_after_fault_ = 0;
  std::vector<std::pair<Problem, Reply>> derived_;  ///< the calls of this case after its first
};

Judge::Judge(Rules rules) : rules_(std::move(rules)), avoided_(rules_.subjects.size()) {
  for (const Subject& subject : rules_.subjects) {
    sessions_.push_back(std::make_unique<Session>(subject, rules_));
  }
}

Judge::~Judge() = default;

void Judge::restart() {
  for (const std::unique_ptr<Session>& session : sessions_) {
    if (session) session->stop();
  }
}

void Judge::retire(std::size_t subject) { sessions_.at(subject) = nullptr; }

void Judge::recall(Failure& failure) const {
  if (failure.subject) sessions_.at(*failure.subject)->add_calls(failure);
}

void Judge::avoid(std::size_t subject, std::vector<Pattern> patterns) {
  avoided_.at(subject) = std::move(patterns);
}

void Judge::begin_step(std::size_t subject) {
  busy_with_.store(subject, std::memory_order_relaxed);
  steps_.fetch_add(1, std::memory_order_relaxed);
}

void Judge::note(Judgement& judgement, std::optional<std::size_t> subject,
                 const Case& given) const {
  const std::vector<Outcome>& outcomes =
      subject ? judgement.solvers[*subject].outcomes : judgement.problem;
  for (std::size_t p = 0; p < outcomes.size(); ++p) {
    const Outcome& outcome = outcomes[p];
    if (!outcome.failed() && outcome.kind != Outcome::Kind::inconclusive) continue;
    const std::string solver = subject ? rules_.subjects[*subject].name : "";
    const std::string property(subject ? solver_properties()[p].name
                                       : problem_properties()[p].name);
    if (outcome.failed()) {
      judgement.failures.push_back({subject, solver, property, outcome.message, given.name,
                                    given.problem.size(), given,
                                    subject ? judgement.solvers[*subject].reply : std::nullopt});
      const Magnitudes magnitudes = magnitudes_of(given.problem);
      judgement.failures.back().kind = {.band = band_of(magnitudes, given.problem.size()),
                                        .cause = property};
      judgement.failures.back().range = range_of(magnitudes);
    } else {
      judgement.undecided.push_back(finding_line(solver, property, outcome.message));
    }
  }
}

void Judge::examine(Judgement& judgement, std::size_t subject, Trial& trial, const Case& given,
                    std::optional<std::uint64_t> turn, std::string_view last) {
  SolverJudgement& solver = judgement.solvers[subject];
  solver.outcomes = apply_properties(trial, rules_, turn, last);
  const std::size_t earlier = judgement.failures.size();
  note(judgement, subject, given);
  if (judgement.failures.size() == earlier) return;
  solver.excuse = sessions_[subject]->classify(judgement.failures.back(), trial, last.empty());
  if (trial.reply().kind == Reply::Kind::failed && rules_.max_failed > 0) {
    solver.outcomes.assign(solver.outcomes.size(), {});
  }
}

Judgement Judge::judge(const Case& given, std::optional<std::uint64_t> turn) {
  Instance instance(given.problem);
  return judge(instance, given, turn);
}

Judgement Judge::judge(const Problem& problem, std::optional<std::uint64_t> turn) {
  Instance instance(problem);
  return judge(instance, {instance.exact()}, turn);
}

Judgement Judge::judge(Instance& instance, const Case& given, std::optional<std::uint64_t> turn) {
  Judgement judgement{
      .name = given.name, .size = given.problem.size(), .magnitudes = magnitudes_of(given.problem)};
  judgement.solvers.resize(sessions_.size());

  // Every solver replies before any is judged, since each is compared with the others.
  std::vector<std::optional<Trial>> trials;
  trials.reserve(sessions_.size());
  for (std::size_t s = 0; s < sessions_.size(); ++s) {
    if (turn && is_slow_at(rules_.subjects[s], instance.size(), rules_.filter.min_size)) {
      trials.emplace_back();
      continue;
    }
    begin_step(s);
    if (!avoided_[s].empty() && judgement.classes.empty()) judgement.classes = classes_of(instance);
    const bool sent = sessions_[s] && std::ranges::none_of(avoided_[s], [&](const Pattern& one) {
                        return one.matches(judgement.classes, judgement.size);
                      });
    auto& trial = trials.emplace_back(sent ? sessions_[s]->open(instance, given) : std::nullopt);
    if (!trial) continue;
    const Reply& reply = trial->reply();
    judgement.solvers[s].reply = reply;
    if (const auto& algorithm = rules_.subjects[s].algorithm) instance.remember(*algorithm, reply);
  }
  for (std::size_t s = 0; s < sessions_.size(); ++s) {
    std::optional<Trial>& trial = trials[s];
    if (!trial) continue;
    begin_step(s);
    examine(judgement, s, *trial, given, turn);
    judgement.solvers[s].levels_passed = levels_passed(*trial);
  }

  begin_step(sessions_.size());
  if (rules_.problem_properties) {
    const std::vector<ProblemProperty>& properties = problem_properties();
    judgement.problem.resize(properties.size());
    for (std::size_t p = 0; p < properties.size(); ++p) {
      if (is_due(properties[p].period, p, turn)) judgement.problem[p] = properties[p](instance);
    }
    note(judgement, std::nullopt, given);
  }
  if (judgement.classes.empty()) judgement.classes = classes_of(instance);
  judgement.feasible = instance.feasible();
  return judgement;
}

std::optional<Failure> Judge::retry(const Failure& like, const Case& given) {
  Instance instance(given.problem);
  Judgement judgement;
  if (like.subject) {
    std::optional<Trial> trial = sessions_.at(*like.subject)->open(instance, given);
    if (!trial) return std::nullopt;
    judgement.solvers.resize(sessions_.size());
    judgement.solvers[*like.subject].reply = trial->reply();
    examine(judgement, *like.subject, *trial, given, {}, like.property);
  } else {
    for (const ProblemProperty& property : problem_properties()) {
      judgement.problem.push_back(property.name == like.property ? property(instance) : Outcome{});
    }
    note(judgement, std::nullopt, given);
  }
  if (judgement.failures.empty()) return std::nullopt;
  return std::move(judgement.failures.front());
}

}  // namespace ladder::detail
