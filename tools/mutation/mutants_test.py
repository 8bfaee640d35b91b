import unittest

from mutation.mutants import mutants_of, shuffled

SOURCE = """#include <vector>

// a < b, in a comment
double f(std::vector<double>& v, int n) {
  const char* text = "a < b; c + 1";
  double most = -v[0];
  for (int i = 0; i < n - 1; ++i) {
    most = std::max(most, v[i]);
  }
  return most;
}
"""


def keys_in(source: str) -> list[str]:
    return [mutant.key for mutant in shuffled(list(mutants_of("solvers", "f.cpp", source)), 1)]


class Mutants(unittest.TestCase):
    def test_each_kind_is_made_from_code_alone(self) -> None:
        mutants = list(mutants_of("solvers", "f.cpp", SOURCE))
        self.assertCountEqual([(mutant.kind, mutant.after) for mutant in mutants], [
            ("sign", "double most = v[0];"),
            ("off-by-one", "for (int i = 1; i < n - 1; ++i) {"),
            ("comparison", "for (int i = 0; i <= n - 1; ++i) {"),
            ("comparison", "for (int i = 0; i > n - 1; ++i) {"),
            ("off-by-one", "for (int i = 0; i < n; ++i) {"),
            ("sign", "for (int i = 0; i < n + 1; ++i) {"),
            ("min-max", "most = std::min(most, v[i]);"),
            ("dropped", ";")])
        for mutant in mutants:
            line = mutant.applied_to(SOURCE).splitlines()[mutant.line - 1]
            self.assertEqual(line.strip(), mutant.after)

    def test_keys_and_their_order_outlive_an_edit_elsewhere(self) -> None:
        before = keys_in(SOURCE)
        after = keys_in("int g(int a) { return a + 2; }\n\n" + SOURCE.replace("\n  ", "\n    "))
        self.assertEqual(len(after), len(before) + 1)
        self.assertEqual([key for key in after if key in before], before)

    def test_equal_lines_have_different_keys(self) -> None:
        self.assertEqual(len(set(keys_in(SOURCE + SOURCE))), 2 * len(keys_in(SOURCE)))
