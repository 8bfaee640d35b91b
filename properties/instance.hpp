#pragma once

#include <deque>
#include <map>
#include <optional>
#include <string>

#include "ladder/check.hpp"
#include "oracles/oracle.hpp"
#include "properties/subject.hpp"

namespace ladder::detail {

/// A valid problem, with whatever has been worked out about it so far. Use it from one thread.
class Instance {
 public:
  explicit Instance(const ExactProblem& typed);
  explicit Instance(const Problem& problem);

  [[nodiscard]] const ExactProblem& exact() const { return exact_; }
  /// The nearest doubles, with every list of bounds written out.
  [[nodiscard]] const Problem& doubles() const { return doubles_; }
  /// Whether doubles() is the same problem as exact().
  [[nodiscard]] bool is_double() const { return is_double_; }
  [[nodiscard]] std::size_t size() const { return doubles_.size(); }

  /// The bounds that conflict in exact arithmetic; empty for a feasible problem.
  const std::string& conflict();
  bool feasible() { return conflict().empty(); }

  /// An algorithm's exact answer. Null where its oracle does not apply or would be slow.
  const OracleSolution* oracle(Algorithm algorithm);
  /// The answer of the first oracle that applies, or null.
  const OracleSolution* exact_answer();

  /// The reply of one of our algorithms, newly started. Unsupported where it does not apply.
  const Reply& own_reply(Algorithm algorithm);

  /// The checker's verdict. Equal answers are checked once.
  const CheckResult& check(const Answer& answer, const Number& tolerance);

 private:
  struct Checked {
    Answer answer;
    Number tolerance;
    CheckResult result;
  };

  ExactProblem exact_;
  Problem doubles_;
  bool is_double_ = true;
  std::optional<std::string> conflict_;
  std::map<Algorithm, std::optional<OracleSolution>> oracles_;
  std::map<Algorithm, Reply> own_replies_;
  std::deque<Checked> checked_;
};

}  // namespace ladder::detail
