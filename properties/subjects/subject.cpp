#include "properties/subjects/subject.hpp"

#include <algorithm>
#include <cmath>

#include "model/facts.hpp"
#include "model/floating_point.hpp"
#include "properties/problems/features.hpp"

namespace ladder::detail {

Reply Reply::of(Solution solution) {
  Kind kind = solution.status == Status::optimal ? Kind::optimal : Kind::infeasible;
  if (solution.status == Status::unbounded) kind = Kind::unbounded;
  return {.kind = kind, .solution = std::move(solution)};
}

Reply Reply::unsupported() { return {.kind = Kind::unsupported}; }

Reply Reply::faulty(std::string fault) { return {.kind = Kind::fault, .fault = std::move(fault)}; }

Reply Reply::crash(std::string fault) { return {.fault = std::move(fault), .crashed = true}; }

Reply Reply::gave_up(std::string_view why) {
  return {.kind = Kind::failed,
          .fault = std::string("the solver gave up").append(why.empty() ? "" : ": ").append(why)};
}

bool is_offered(const Subject& subject, const Problem& problem) {
  if (!subject.algorithm) {
    if (problem.prefix_min.size() == problem.size()) return false;
    const Problem sent = as_sent(problem);
    if (sent.total_min() > sent.total_max()) return false;
    if (sent.integer && sent.total_min() != std::floor(sent.total_min())) return false;
    if (!std::equal(sent.lower.begin(), sent.lower.end(), sent.upper.begin(), std::less_equal{})) {
      return false;
    }
  }
  return !subject.accepts || subject.accepts(problem);
}

Problem as_sent(Problem problem) {
  if (!problem.integer) return problem;
  const bool core = is_core(problem);
  // The limit does not save a problem from being unbounded, so it must not be sent as if it did.
  const bool stays_open = !core && is_within_solver_limits(problem);
  for (double& bound : problem.lower) {
    if (!stays_open || std::isfinite(bound))
      bound = std::max(std::ceil(bound), -largest_integer) + 0.0;
  }
  for (double& bound : problem.prefix_min) bound = std::ceil(bound) + 0.0;
  for (double& bound : problem.prefix_max) bound = std::floor(bound);
  const bool within_reach = core && feasible_reach(problem.total, problem.lower) < largest_integer;
  for (double& bound : problem.upper) {
    const bool stays = within_reach || (stays_open && std::isinf(bound));
    bound = std::floor(stays ? bound : std::min(bound, largest_integer));
  }
  if (problem.total_range) {
    problem.total_range = {std::ceil(problem.total_min()) + 0.0, std::floor(problem.total_max())};
  }
  return problem;
}

Reply guarded(const SolveFunction& solve, const Problem& problem) {
  const DefaultFloatingPoint mode;
  try {
    return solve(problem);
  } catch (const SolverFailed& error) {
    return Reply::gave_up(error.what());
  } catch (const std::exception& error) {
    return Reply::crash(std::string("the solver threw an exception: ") + error.what());
  } catch (...) {
    return Reply::crash("the solver threw something that is not a std::exception");
  }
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
