// One run of the suite, shown as one GoogleTest case per property.
#include <gtest/gtest.h>

#include <algorithm>
#include <memory>

#include "corpus/location.hpp"
#include "ladder/properties.hpp"
#include "properties/run/run.hpp"

namespace ladder {
namespace detail {
namespace {

/// Runs when the first of its tests does.
class SharedRun {
 public:
  SharedRun(Subject subject, SuiteOptions options, std::string folder)
      : subject_(std::move(subject)), options_(std::move(options)), folder_(std::move(folder)) {}

  const Report& report() {
    if (!report_) {
      const std::vector<StoredCase> stored =
          load_corpus(folder_.empty() ? own_corpus_folder() : folder_);
      report_ = run({.rules = {{subject_},
                               {options_.tolerance, options_.absolute},
                               options_.filter,
                               false,
                               true,
                               options_.max_failed},
                     .corpus = {stored.begin(), stored.end()},
                     .seed = options_.seed,
                     .cases = options_.cases,
                     .threads = options_.threads,
                     .fail_fast = options_.fail_fast});
    }
    return *report_;
  }

 private:
  Subject subject_;
  SuiteOptions options_;
  std::string folder_;
  std::optional<Report> report_;
};

class SuiteTest : public testing::Test {
 public:
  explicit SuiteTest(std::function<void()> body) : body_(std::move(body)) {}

 private:
  void TestBody() override { body_(); }

  std::function<void()> body_;
};

void expect_property(const Report& report, std::size_t place) {
  const SolverProperty& property = solver_properties()[place];
  const Tally& tally = report.solvers.front().tallies[place];
  for (const Failure& failure : report.failures) {
    if (failure.property == property.name) ADD_FAILURE() << describe(failure);
  }
  EXPECT_EQ(tally.failed, 0U) << property.statement;
  EXPECT_EQ(tally.inconclusive, 0U) << report.reason;
  if (testing::Test::HasFailure()) return;
  if (!report.failures.empty())
    GTEST_SKIP() << "Another property failed, and this one was not applied after it.";
  if (tally.passed == 0) GTEST_SKIP() << "It applied to no problem.";
}

void expect_certified(const Report& report) {
  testing::Test::RecordProperty("cases", std::to_string(report.cases));
  testing::Test::RecordProperty("declined", std::to_string(report.declined));
  EXPECT_TRUE(report.verdict == Verdict::certified) << report.reason;
}

void add_suite_test(const std::string& suite, std::string name, const std::function<void()>& body) {
  std::replace(name.begin(), name.end(), '-', '_');
  testing::RegisterTest(suite.c_str(), name.c_str(), nullptr, nullptr, __FILE__, __LINE__,
                        [body] { return new SuiteTest(body); });
}

}  // namespace
}  // namespace detail

bool register_solver(const std::string& name, SolverFunction solver, SuiteOptions options,
                     const std::string& stored_cases) {
  const auto shared = std::make_shared<detail::SharedRun>(
      detail::callable_subject(name, std::move(solver)), std::move(options), stored_cases);
  const std::vector<detail::SolverProperty>& properties = detail::solver_properties();
  for (std::size_t place = 0; place < properties.size(); ++place) {
    if (properties[place].ours_only) continue;
    detail::add_suite_test(name, std::string(properties[place].name),
                           [=] { detail::expect_property(shared->report(), place); });
  }
  detail::add_suite_test(name, "certified", [=] { detail::expect_certified(shared->report()); });
  return true;
}

}  // namespace ladder
