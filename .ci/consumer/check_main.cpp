#include <ladder/check.hpp>
#include <ladder/io.hpp>
#include <ladder/solve.hpp>

int main() {
  const ladder::Case stored = ladder::parse_case(
      R"({"alpha": [1, 2], "costs": [{"type": "log", "a": 1}, {"type": "log", "a": 3}]})");
  const ladder::Solution solution = ladder::solve(ladder::to_doubles(stored.problem));
  const ladder::CheckResult result = ladder::check(stored.problem, ladder::to_exact(solution));
  return result.verdict == ladder::Verdict::certified ? 0 : 1;
}
