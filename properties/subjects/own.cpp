// The project's own solvers as subjects.
#include <memory>

#include "corpus/formats/text/messages.hpp"
#include "ladder/error.hpp"
#include "properties/problems/inspect.hpp"
#include "properties/subjects/subject.hpp"
#include "solvers/table.hpp"

namespace ladder::detail {
namespace {

/// Past this, a case solved one unit at a time would take the time of a thousand others.
constexpr double most_unit_steps = 20000;

Subject make_own_subject(Algorithm algorithm) {
  // The Solver is kept from call to call, so that whatever it wrongly remembers shows.
  const auto start = [algorithm]() -> SolveFunction {
    return [algorithm, solver = std::make_shared<Solver>()](const Problem& problem) {
      try {
        return Reply::of(solver->solve(problem, {.algorithm = algorithm}));
      } catch (const Error& error) {
        if (error.code() != ErrorCode::limit) throw;
        // Still a fault: only solving shows whether the optimum is really past the limit.
        return Reply::gave_up(error.what());
      }
    };
  };
  const auto accepts = [algorithm](const Problem& problem) {
    return is_affordable(algorithm, problem) && why_not(problem, algorithm).empty();
  };
  return {std::string(algorithm_name(algorithm)), start, accepts, algorithm, false};
}

}  // namespace

bool is_affordable(Algorithm algorithm, const Problem& problem) {
  return pace_of(algorithm) != Pace::by_unit || amount_to_allocate(problem) <= most_unit_steps;
}

bool is_slow_at(const Subject& subject, std::size_t size, std::size_t least_size_asked) {
  constexpr std::size_t quick_size = 1200;
  return subject.algorithm && pace_of(*subject.algorithm) == Pace::by_pair &&
         size >= least_size_asked + quick_size;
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
  return item_named("solver", name, own_subjects());
}

}  // namespace ladder::detail
