#include "properties/instance.hpp"

#include <algorithm>

#include "oracles/checker/margin.hpp"
#include "oracles/numbers/scalar.hpp"
#include "oracles/verifier/endless.hpp"
#include "properties/problems/edit.hpp"
#include "properties/problems/inspect.hpp"
#include "properties/problems/numbers.hpp"

namespace ladder::detail {
namespace {

bool oracle_is_quick(const Problem& problem, Algorithm algorithm) {
  const QuickSize quick = quick_size(algorithm);
  return problem.size() <= quick.variables &&
         (quick.units == infinity || amount_to_allocate(problem) <= quick.units);
}

}  // namespace

Instance::Instance(const ExactProblem& typed) : exact_(typed) {
  validate(exact_);
  for_each_number(exact_, [&](const Number& number, Role /*role*/) {
    is_double_ = is_double_ && number.is_double();
  });
  doubles_ = to_doubles(exact_);
  if (is_double_ && typed.integer) {
    // Fractional bounds stay, so that a saved problem reaches the solver as it first did.
    doubles_.lower = nearest_doubles(typed.lower);
    doubles_.upper = nearest_doubles(typed.upper);
    doubles_.prefix_min = nearest_doubles(typed.prefix_min);
    doubles_.prefix_max = nearest_doubles(typed.prefix_max);
    if (typed.total_range)
      doubles_.total_range = {typed.total_min().nearest(), typed.total_max().nearest()};
  }
  doubles_ = written_out(std::move(doubles_));
}

Instance::Instance(const Problem& problem) : exact_(to_exact(problem)) {
  validate(exact_);
  doubles_ = written_out(problem);
}

bool Instance::is_tipped_by_rounding() const {
  return !is_double_ &&
         find_endless_move(exact_).has_value() != find_endless_move(doubles_).has_value();
}

const std::string& Instance::conflict() {
  if (!conflict_) conflict_ = explain_infeasibility(exact_);
  return *conflict_;
}

const OracleSolution* Instance::oracle(Algorithm algorithm) {
  auto entry = oracles_.find(algorithm);
  if (entry == oracles_.end()) {
    std::optional<OracleSolution> solution;
    if (oracle_is_quick(doubles_, algorithm)) solution = oracle_answer(exact_, algorithm);
    entry = oracles_.emplace(algorithm, std::move(solution)).first;
  }
  const std::optional<OracleSolution>& solution = entry->second;
  return solution ? &*solution : nullptr;
}

const OracleSolution* Instance::exact_answer() {
  for (const Algorithm algorithm : all_algorithms) {
    if (!oracle_is_exact(algorithm, exact_.integer)) continue;
    if (const OracleSolution* solution = oracle(algorithm)) return solution;
  }
  return nullptr;
}

const Reply& Instance::own_reply(Algorithm algorithm) {
  if (!own_replies_.contains(algorithm)) {
    const Subject& subject = own_subject(algorithm_name(algorithm));
    const bool allowed = own_solvers_allowed_ && !is_slow_at(subject, size());
    remember(algorithm, allowed && is_offered(subject, doubles_)
                            ? guarded(subject.start(), doubles_)
                            : Reply::unsupported());
  }
  return own_replies_.at(algorithm);
}

CheckResult Instance::check_anew(const Answer& answer, const Tolerance& tolerance) const {
  const bool has_nan =
      std::any_of(answer.x.begin(), answer.x.end(), [](double value) { return std::isnan(value); });
  const auto& [relative, absolute] = tolerance;
  return is_double_ || has_nan ? ladder::check(doubles_, answer, relative, absolute)
                               : ladder::check(exact_, to_exact(answer), relative, absolute);
}

Instance::Checked& Instance::checked(const Answer& answer, const Tolerance& tolerance) {
  for (Checked& entry : checked_) {
    if (entry.answer.status == answer.status && entry.answer.x == answer.x &&
        entry.tolerance == tolerance) {
      return entry;
    }
  }
  return checked_.emplace_back(Checked{answer, tolerance, check_anew(answer, tolerance)});
}

const CheckResult& Instance::check(const Answer& answer, const Tolerance& tolerance) {
  return checked(answer, tolerance).result;
}

double Instance::margin(const Answer& answer, const Tolerance& tolerance) {
  Checked& entry = checked(answer, tolerance);
  if (entry.margin) return *entry.margin;
  // Most answers are right to rounding. One check shows that, where measuring takes five.
  const double negligible = std::max(tolerance.relative.nearest() * 0x1p-16, 0x1p-49);
  if (negligible < tolerance.relative &&
      check_anew(answer, {negligible, tolerance.absolute}).verdict == Verdict::certified) {
    return entry.margin.emplace(0);
  }
  return entry.margin.emplace(is_double_ ? detail::margin(doubles_, answer, tolerance)
                                         : detail::margin(exact_, to_exact(answer), tolerance));
}

Instance* Instance::related(std::string_view name,
                            const std::function<std::optional<ExactProblem>()>& make) {
  if (!related_.contains(name)) {
    const std::optional<ExactProblem> problem = make();
    std::unique_ptr<Instance>& made = related_[name];
    if (problem) made = std::make_unique<Instance>(*problem);
    if (made) made->own_solvers_allowed_ = own_solvers_allowed_;
  }
  return related_.at(name).get();
}

}  // namespace ladder::detail
