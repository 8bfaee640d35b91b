// The verifier and verify.py, which was written without sight of it, on the same certificates.
#include <fmt/format.h>

#include <cstdlib>

#include "corpus/formats/json/writer.hpp"
#include "corpus/formats/text/files.hpp"
#include "oracles/verifier/verifier.hpp"
#include "properties/checks/checks.hpp"
#include "properties/generators/dice.hpp"
#include "properties/problems/features.hpp"
#include "properties/tests/support.hpp"

namespace ladder::detail::test {
namespace {

bool is_accepted(const Certificate& certificate) {
  Offsets offsets;
  for (std::size_t i = 0; i < certificate.x.size(); ++i)
    offsets.push_back(certificate.y[i] - certificate.x[i]);
  Verifier<Number> verifier(certificate.problem, certificate.x, certificate.tolerance);
  verifier.close_conflicts();
  return !verifier.failed_clause(offsets);
}

Certificate doctored(Certificate certificate, Dice& dice) {
  const std::size_t i = dice.below(certificate.x.size());
  const std::size_t j = dice.below(certificate.x.size());
  const Number size =
      certificate.problem.integer ? 1 : certificate.x[i] * std::ldexp(1, -dice.between(4, 40));
  const int way = dice.between(0, 4);
  if (way == 0) certificate.tolerance.relative = certificate.tolerance.relative * 0x1p-20;
  for (std::vector<Number>* point : {&certificate.x, &certificate.y}) {
    if (way == 0 || way == (point == &certificate.x ? 1 : 2)) continue;
    (*point)[i] = (*point)[i] + size;
    if (way != 3) (*point)[j] = (*point)[j] - size;
  }
  return certificate;
}

TEST(Certificates, BothVerifiersGiveOneVerdict) {
  Filter filter = with_every_feature({});
  filter.max_size = 6;
  Dice dice(rc::Random(5));
  std::string lines;
  std::string expected;
  for (std::uint64_t index = 0; index < 250; ++index) {
    const Problem problem = generated_problem(11, index, filter);
    const Solution solution = solve(problem);
    std::vector<Answer> answers = checks::nudged_answers(problem, solution);
    answers.push_back(solution);
    for (const Answer& answer : answers) {
      std::optional<Certificate> sound;
      check_with_certificate(to_exact(problem), to_exact(answer),
                             {dice.one_of({1e-12, 1e-9, 1e-4}), dice.one_of({0.0, 0.0, 1e-6})},
                             sound);
      if (!sound) continue;
      ASSERT_TRUE(is_accepted(*sound));
      for (const Certificate& certificate : {*sound, doctored(*sound, dice)}) {
        std::string line = certificate_json(certificate);
        std::erase(line, '\n');
        lines += line + '\n';
        expected += is_accepted(certificate) ? '0' : '1';
      }
    }
  }
  const std::string path = testing::TempDir() + "certificates";
  write_file(path, lines);
  const std::string command = fmt::format(
      "cd oracles/verifier && {} -B -c 'import sys, verify; print(*(verify.verify(line)[0] for "
      "line in sys.stdin), sep=\"\", end=\"\")' <{} >{}.out",
      LADDER_PYTHON_PROGRAM, path, path);
  ASSERT_EQ(std::system(command.c_str()), 0);  // NOLINT(concurrency-mt-unsafe)
  EXPECT_EQ(read_file(path + ".out"), expected);
  EXPECT_GT(std::ranges::count(expected, '0'), 500);
  EXPECT_GT(std::ranges::count(expected, '1'), 100);
}

}  // namespace
}  // namespace ladder::detail::test
