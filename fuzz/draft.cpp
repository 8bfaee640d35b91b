#include "fuzz/draft.hpp"

namespace ladder::detail::fuzz {

Problem problem_of(const Draft& draft) {
  Problem problem{.total = draft.total, .integer = draft.integer};
  for (const Variable& variable : draft.variables) {
    problem.costs.push_back(variable.cost);
    problem.lower.push_back(variable.lower);
    problem.upper.push_back(variable.upper);
    if (&variable == &draft.variables.back()) break;
    problem.prefix_min.push_back(variable.prefix_min);
    problem.prefix_max.push_back(variable.prefix_max);
  }
  return problem;
}

Answer answer_of(const Draft& draft) {
  Answer answer{.status = draft.status};
  if (draft.status == Status::infeasible) return answer;
  for (const Variable& variable : draft.variables) answer.x.push_back(variable.x);
  return answer;
}

Draft draft_of(const Problem& problem) {
  Draft draft{.total = problem.total, .integer = problem.integer};
  for (std::size_t i = 0; i < problem.size(); ++i) {
    draft.variables.push_back({problem.costs[i], problem.lower_at(i), problem.upper_at(i),
                               problem.prefix_min_at(i), problem.prefix_max_at(i)});
  }
  return draft;
}

}  // namespace ladder::detail::fuzz
