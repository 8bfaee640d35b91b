#pragma once

#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>

#include "ladder/check.hpp"
#include "oracles/oracle.hpp"
#include "oracles/verifier/tolerance.hpp"
#include "properties/subjects/subject.hpp"

namespace ladder::detail {

/// A valid problem, with whatever has been worked out about it so far. Use it from one thread.
class Instance {
 public:
  /// Both throw Error for an invalid problem.
  explicit Instance(const ExactProblem& typed);
  explicit Instance(const Problem& problem);

  [[nodiscard]] const ExactProblem& exact() const { return exact_; }
  /// The nearest doubles, with every list of bounds written out.
  [[nodiscard]] const Problem& doubles() const { return doubles_; }
  /// Whether doubles() is the same problem as exact().
  [[nodiscard]] bool is_double() const { return is_double_; }
  /// Whether only one of the two has a least cost, so that no answer is right for both.
  [[nodiscard]] bool is_tipped_by_rounding() const;
  [[nodiscard]] std::size_t size() const { return doubles_.size(); }

  /// The bounds that conflict in exact arithmetic; empty for a feasible problem.
  const std::string& conflict();
  bool feasible() { return conflict().empty(); }

  /// An algorithm's exact answer. Null where its oracle does not apply or would be slow.
  const OracleSolution* oracle(Algorithm algorithm);
  /// The answer of the first oracle that gives an exact optimum, or null.
  const OracleSolution* exact_answer();

  /// The reply of one of our algorithms. Unsupported where it does not apply.
  const Reply& own_reply(Algorithm algorithm);
  /// From now on own_reply() gives only what it is told to remember.
  void forbid_own_solvers() { own_solvers_allowed_ = false; }
  /// Saves own_reply() the work.
  void remember(Algorithm algorithm, const Reply& reply) { own_replies_.emplace(algorithm, reply); }

  /// The checker's verdict. Equal answers are checked once.
  const CheckResult& check(const Answer& answer, const Tolerance& tolerance);
  /// The share of the tolerance that the answer uses; 0 for an error of a few roundings.
  double margin(const Answer& answer, const Tolerance& tolerance);

  /// A problem derived from this one, which all solvers share. `make` is called once for each name.
  Instance* related(std::string_view name,
                    const std::function<std::optional<ExactProblem>()>& make);

 private:
  struct Checked {
    Answer answer;
    Tolerance tolerance;
    CheckResult result;
    std::optional<double> margin;
  };

  [[nodiscard]] CheckResult check_anew(const Answer& answer, const Tolerance& tolerance) const;
  Checked& checked(const Answer& answer, const Tolerance& tolerance);

  ExactProblem exact_;
  Problem doubles_;
  bool is_double_ = true;
  bool own_solvers_allowed_ = true;
  std::optional<std::string> conflict_;
  std::map<Algorithm, std::optional<OracleSolution>> oracles_;
  std::map<Algorithm, Reply> own_replies_;
  std::deque<Checked> checked_;
  std::map<std::string_view, std::unique_ptr<Instance>> related_;
};

}  // namespace ladder::detail
