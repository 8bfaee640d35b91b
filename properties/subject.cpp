#include "properties/subject.hpp"

#include <algorithm>
#include <cmath>
#include <memory>
#include <numeric>

namespace ladder::detail {
namespace {

/// `greedy` takes one step per unit. Past this a case would take the time of a thousand others.
constexpr double most_greedy_steps = 20000;

double amount_to_allocate(const Problem& problem) {
  return problem.total - std::accumulate(problem.lower.begin(), problem.lower.end(), 0.0);
}

Subject make_own_subject(Algorithm algorithm) {
  // The Solver is kept from call to call, so that whatever it wrongly remembers shows.
  const auto start = [algorithm]() -> SolveFunction {
    return [algorithm, solver = std::make_shared<Solver>()](const Problem& problem) {
      return Reply::of(solver->solve(problem, {.algorithm = algorithm}));
    };
  };
  const auto accepts = [algorithm](const Problem& problem) {
    if (algorithm == Algorithm::greedy && amount_to_allocate(problem) > most_greedy_steps) {
      return false;
    }
    return why_not(problem, algorithm).empty();
  };
  return {std::string(algorithm_name(algorithm)), start, accepts, algorithm};
}

}  // namespace

Reply Reply::of(Solution solution) {
  const Kind kind = solution.status == Status::optimal ? Kind::optimal : Kind::infeasible;
  return {.kind = kind, .solution = std::move(solution)};
}

Reply Reply::unsupported() { return {.kind = Kind::unsupported}; }

Reply Reply::faulty(std::string fault) { return {.kind = Kind::fault, .fault = std::move(fault)}; }

bool is_offered(const Subject& subject, const Problem& problem) {
  if (!subject.algorithm) {
    if (problem.prefix_min.size() == problem.size()) return false;
    if (problem.integer && problem.total != std::floor(problem.total)) return false;
    const Problem sent = as_sent(problem);
    if (!std::equal(sent.lower.begin(), sent.lower.end(), sent.upper.begin(), std::less_equal{})) {
      return false;
    }
  }
  return !subject.accepts || subject.accepts(problem);
}

Problem as_sent(Problem problem) {
  if (!problem.integer) return problem;
  for (double& bound : problem.lower) bound = std::max(std::ceil(bound), -largest_integer) + 0.0;
  for (double& bound : problem.prefix_min) bound = std::ceil(bound) + 0.0;
  for (double& bound : problem.prefix_max) bound = std::floor(bound);
  double reach = std::fabs(problem.total);
  for (const double bound : problem.lower) reach += std::fabs(bound);
  for (double& bound : problem.upper) {
    bound = std::floor(reach < largest_integer ? bound : std::min(bound, largest_integer));
  }
  return problem;
}

Reply guarded(const SolveFunction& solve, const Problem& problem) {
  try {
    return solve(problem);
  } catch (const std::exception& error) {
    return Reply::faulty(std::string("the solver threw an exception: ") + error.what());
  } catch (...) {
    return Reply::faulty("the solver threw something that is not a std::exception");
  }
}

const std::vector<Subject>& own_subjects() {
  static const std::vector<Subject> subjects = [] {
    std::vector<Subject> list;
    list.reserve(all_algorithms.size() + 1);
    for (const Algorithm algorithm : all_algorithms) list.push_back(make_own_subject(algorithm));
    list.push_back(make_own_subject(Algorithm::automatic));
    return list;
  }();
  return subjects;
}

const Subject& own_subject(std::string_view name) {
  for (const Subject& subject : own_subjects()) {
    if (subject.name == name) return subject;
  }
  std::string message = "unknown solver \"" + std::string(name) + "\"; choose from";
  for (const Subject& subject : own_subjects()) message += " " + subject.name + ",";
  message.pop_back();
  throw Error(ErrorCode::unknown_field, message);
}

Subject callable_subject(std::string name, SolverFunction solver) {
  return {std::move(name), [solver = std::move(solver)]() -> SolveFunction {
            return [solver](const Problem& problem) {
              std::optional<Answer> answer = solver(problem);
              return answer ? Reply::of({std::move(*answer)}) : Reply::unsupported();
            };
          }};
}

}  // namespace ladder::detail
