#include <ladder/solve.hpp>
#include <vector>

int main() {
  const ladder::Problem problem{
      .costs = {ladder::Linear{2}, ladder::Linear{1}}, .total = 3, .prefix_min = {1}};
  return ladder::solve(problem).x == std::vector<double>{1, 2} ? 0 : 1;
}
