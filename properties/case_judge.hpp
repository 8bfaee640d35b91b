// Applies the properties to one problem at a time.
#pragma once

#include <atomic>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "ladder/check.hpp"
#include "oracles/verifier/tolerance.hpp"
#include "properties/failure.hpp"
#include "properties/faults/diagnosis.hpp"
#include "properties/faults/pattern.hpp"
#include "properties/problems/numbers.hpp"
#include "properties/property.hpp"
#include "properties/subjects/subject.hpp"

namespace ladder::detail {

/// What is judged, and how strictly.
struct Rules {
  std::vector<Subject> subjects = own_subjects();
  Tolerance tolerance = default_tolerance();
  Filter filter;
  /// Whether to judge the oracles, the checker and the theorems too.
  bool problem_properties = true;
  /// False keeps our solvers from being called as peers, for classes or in shrinking, where they
  /// may themselves be broken. Subjects are called regardless.
  bool call_own_solvers = true;
  /// The share of its problems that a solver may give up on. Above 0, giving up fails no property,
  /// and its Failure is for the run to keep or drop.
  double max_failed = 0;
};

struct SolverJudgement {
  std::optional<Reply> reply;     ///< nothing if the solver does not accept the problem
  std::vector<Outcome> outcomes;  ///< follows solver_properties(); empty without a reply
  std::size_t levels_passed = 0;  ///< of accuracy_levels
  Excuse excuse;                  ///< for its failure

  [[nodiscard]] bool declined() const { return reply && reply->kind == Reply::Kind::unsupported; }
  [[nodiscard]] bool judged() const { return reply && !declined(); }
};

/// What the properties said of one case. It holds no problem unless one failed.
struct Judgement {
  std::vector<SolverJudgement> solvers;  ///< follows Rules::subjects
  std::vector<Outcome> problem;          ///< follows problem_properties(); empty if they are off
  std::vector<Failure> failures;         ///< each solver's, then those of the problem
  std::vector<std::string> undecided;    ///< one line each
  std::string name;
  std::size_t size = 0;
  Magnitudes magnitudes;
  std::vector<std::size_t> classes;  ///< indices into class_names()
  bool feasible = true;
};

/// One line for each failed property, then for each undecided one. Empty if there is neither.
std::string describe(const Judgement& judgement);

/// Keeps each solver running from one problem to the next. Use one per thread.
class Judge {
 public:
  explicit Judge(Rules rules = {});
  Judge(const Judge&) = delete;
  Judge& operator=(const Judge&) = delete;
  ~Judge();

  /// A solver's properties stop at its first failure.
  /// Applies every property or, given a `turn`, only the costly ones whose turn it is. Any number
  /// that varies with the problem will do as a turn. Throws Error for an invalid problem.
  Judgement judge(const Case& given, std::optional<std::uint64_t> turn = {});
  Judgement judge(const Problem& problem, std::optional<std::uint64_t> turn = {});

  /// Applies only the property of `like`, and for a solver those before it.
  std::optional<Failure> retry(const Failure& like, const Case& given);

  /// Adds the solver's calls to a failure of the latest case. Shrinking needs them, and there can
  /// be too many to copy for every failure.
  void recall(Failure& failure) const;

  /// Leaves a solver out of the problems that match one of these, until it is told others.
  void avoid(std::size_t subject, std::vector<Pattern> patterns);

  /// Stops every solver. Each starts afresh when it is next needed.
  void restart();

  /// Stops a solver and leaves it out from now on.
  void retire(std::size_t subject);

  /// For a watchdog on another thread: a count that rises while the judge gets on, and the solver
  /// being judged, which is past the last one between solvers.
  [[nodiscard]] std::uint64_t steps() const { return steps_; }
  [[nodiscard]] std::size_t busy_with() const { return busy_with_; }

 private:
  class Session;

  Judgement judge(Instance& instance, const Case& given, std::optional<std::uint64_t> turn);
  /// Nothing for the subject stands for the problem's own properties.
  void note(Judgement& judgement, std::optional<std::size_t> subject, const Case& given) const;
  /// Applies a solver's properties up to `last`, and gives any failure its kind.
  void examine(Judgement& judgement, std::size_t subject, Trial& trial, const Case& given,
               std::optional<std::uint64_t> turn, std::string_view last = {});
  void begin_step(std::size_t subject);

  Rules rules_;
  std::vector<std::unique_ptr<Session>> sessions_;
  std::vector<std::vector<Pattern>> avoided_;  ///< follows sessions_
  std::atomic<std::uint64_t> steps_ = 0;
  std::atomic<std::size_t> busy_with_ = 0;
};

}  // namespace ladder::detail
