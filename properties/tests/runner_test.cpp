// Faulty solvers through the whole runner: each is caught, shrunk, and fails again from its file.
#include <fmt/format.h>

#include <atomic>
#include <cmath>
#include <future>
#include <random>

#include "properties/problems/inspect.hpp"
#include "properties/problems/numbers.hpp"
#include "properties/tests/support.hpp"

namespace ladder::detail::test {
namespace {

Failure caught_failure(const Subject& subject, const Filter& filter = {}) {
  RunOptions options = options_for(subject, 20000, filter);
  const Report report = run(options);
  EXPECT_EQ(report.verdict, Verdict::refuted);
  const Failure& failure = report.failures.at(0);
  EXPECT_TRUE(failure.reproduced);

  const Judgement replay = Judge(options.rules).judge(parse_case(to_json(failure.shrunk)));
  EXPECT_EQ(replay.failures.at(0).property, failure.property);
  EXPECT_EQ(replay.failures.at(0).message, failure.message);
  return failure;
}

void expect_caught(const Subject& subject, std::string_view property, std::size_t most_variables) {
  const Failure failure = caught_failure(subject);
  if (!property.empty()) {
    EXPECT_EQ(failure.property, property) << describe(failure);
  }
  EXPECT_LE(failure.shrunk.problem.size(), most_variables) << describe(failure);
  EXPECT_TRUE(failure.shrunk.earlier.empty());
}

void zero_first_value(Answer& answer) {
  if (!answer.x.empty()) answer.x[0] = 0;
}

/// Everything in a report but its times.
std::string outline_of(const Report& report) {
  std::string text =
      fmt::format("{} {} {} {}", report.cases, report.declined, report.generated, text_of(report));
  for (const SolverSummary& solver : report.solvers) {
    for (const Tally& tally : solver.tallies) {
      text += fmt::format(" {}/{}/{}", tally.passed, tally.failed, tally.worst_margin);
    }
  }
  for (const ClassSummary& summary : report.classes) text += fmt::format(" {}", summary.cases);
  return text;
}

TEST(Runner, CatchesAnException) {
  expect_caught(misreading_split([](Problem& problem) {
                  if (problem.size() > 2) throw std::runtime_error("too long");
                }),
                "answers", 3);
}

TEST(Runner, CatchesSinglePrecision) {
  expect_caught(spoiled_split([](const Problem&, Answer& answer) {
                  for (double& value : answer.x) value = static_cast<float>(value);
                }),
                "", 2);
}

TEST(Runner, CatchesAnIgnoredBound) {
  expect_caught(misreading_split([](Problem& problem) {
                  if (problem.size() > 3) problem.prefix_max[2] = infinity;
                }),
                "", 4);
}

TEST(Runner, CatchesAnAbsoluteEpsilon) {
  expect_caught(misreading_split([](Problem& problem) {
                  for (Cost& cost : problem.costs) {
                    auto* w = std::get_if<Quadratic>(&cost);
                    if (w != nullptr && w->a < 1e-12) w->a = 0;
                  }
                }),
                "exchangeable-pairs", 2);
}

TEST(Runner, CatchesABigM) {
  expect_caught(misreading_split([](Problem& problem) {
                  for (double& upper : problem.upper) upper = std::isinf(upper) ? 1e9 : upper;
                }),
                "", 2);
}

TEST(Runner, ShrinksToASizeThreshold) {
  const Failure failure = caught_failure(spoiled_split([](const Problem& problem, Answer& answer) {
    if (problem.size() > 64) answer.x.clear();
  }));
  EXPECT_EQ(failure.shrunk.problem.size(), 65U);
}

TEST(Runner, KeepsTheEarlierCallThatAFaultNeeds) {
  const Failure failure = caught_failure(
      callable_subject("stale", [longest = std::size_t{0}](const Problem& problem) mutable {
        Answer answer = solve(problem);
        if (longest > problem.size() + 6) zero_first_value(answer);
        longest = std::max(longest, problem.size());
        return answer;
      }));
  ASSERT_EQ(failure.shrunk.earlier.size(), 1U) << describe(failure);
  EXPECT_EQ(failure.shrunk.problem.size(), 1U);
  EXPECT_EQ(failure.shrunk.earlier[0].size(), 8U);
}

TEST(Runner, ReplaysAFaultThatCountsCalls) {
  const Failure failure =
      caught_failure(callable_subject("tiring", [calls = 0](const Problem& problem) mutable {
        return ++calls == 50 ? Answer{} : solve(problem);
      }));
  EXPECT_EQ(failure.shrunk.earlier.size(), 49U);
}

TEST(Runner, ReportsAFaultThatDoesNotRepeat) {
  int calls = 0;
  const Report report = run(options_for(spoiled_split([&](const Problem&, Answer& answer) {
                                          if (++calls == 30) answer = {};
                                        }),
                                        100));
  EXPECT_EQ(report.verdict, Verdict::refuted);
  EXPECT_FALSE(report.failures.at(0).reproduced);
}

TEST(Runner, ShrinksAHangWithFewTimeOuts) {
  int hangs = 0;
  SolveFunction hanging = [&](const Problem& problem) {
    if (problem.size() < 4) return Reply::of(solve(problem));
    ++hangs;
    return Reply{.fault = "no reply", .timed_out = true};
  };
  const Report report = run(options_for({"hanging", [&] { return hanging; }}, 100));
  EXPECT_EQ(report.failures.at(0).shrunk.problem.size(), 4U);
  EXPECT_LE(hangs, 4);
}

TEST(Runner, ReportsOneOfOurOwnThatNeverReturns) {
  const auto release = std::make_shared<std::promise<void>>();
  const auto gone = std::make_shared<std::promise<void>>();
  const std::shared_future<void> released = release->get_future();
  const auto stuck = [released, gone]() -> SolveFunction {
    gone->set_value_at_thread_exit();
    return [released](const Problem&) {
      released.wait();
      return Reply::unsupported();
    };
  };
  RunOptions options = options_for({"stuck", stuck, {}, Algorithm::split}, 1);
  options.stall_seconds = 0.1;
  const Report report = run(options);
  release->set_value();
  gone->get_future().wait();
  EXPECT_EQ(report.failures.at(0).solver, "stuck");
  EXPECT_EQ(report.generated, 1U);
}

/// Uses up as much of the tolerance as the checker lets it, in x and in the slopes.
Subject barely_right_solver(double tolerance) {
  return callable_subject("barely right", [tolerance](const Problem& problem) {
    Answer right = solve(problem);
    if (right.x.empty()) return right;
    std::mt19937_64 random(fingerprint(problem));
    const auto error = [&] { return tolerance * (static_cast<double>(random() % 201) / 100 - 1); };
    for (int attempt = 0; attempt < 6; ++attempt) {
      Problem tilted = problem;
      for (Cost& cost : tilted.costs) {
        if (auto* w = std::get_if<Linear>(&cost)) w->b += w->b * error();
        if (auto* w = std::get_if<Quadratic>(&cost)) w->b += w->b * error();
      }
      Answer answer = solve(tilted);
      Magnitudes sizes;
      for (const double value : answer.x) sizes.add(value);
      for (double& value : answer.x) {
        if (!problem.integer && attempt < 5 && random() % 2 == 0) value += sizes.greatest * error();
      }
      if (check(problem, answer, tolerance).verdict == Verdict::certified) return answer;
    }
    return right;
  });
}

TEST(Runner, RaisesNoAlarmAtTheEdgeOfTheTolerance) {
  for (const double tolerance : {1e-9, 1e-3}) {
    RunOptions options = options_for(barely_right_solver(tolerance), 600, {.max_size = 10});
    options.rules.tolerance = Number(tolerance);
    const Report report = run(options);
    EXPECT_EQ(report.verdict, Verdict::certified) << text_of(report);
    EXPECT_EQ(report.solvers[0].worst_margin, 1);
  }
}

TEST(Runner, GrantsAnAbsoluteToleranceAndNoMore) {
  const Subject six_decimals = spoiled_split([](const Problem&, Answer& answer) {
    for (double& value : answer.x)
      value -= std::remainder(value, 1e-6) * (std::fmod(value, 1) != 0);
  });
  // Rounding can put x on the barrier of a log or a power, and no tolerance excuses that cost.
  const Filter filter{.costs = {"linear", "quadratic", "piecewise", "exp", "hypot"},
                      .max_size = 10};
  RunOptions options = options_for(six_decimals, 600, filter);
  options.shrink_seconds = 0;
  options.rules.tolerance.absolute = 1e-6;
  const Report report = run(options);
  EXPECT_EQ(report.verdict, Verdict::certified) << text_of(report);
  options.rules.tolerance.absolute = 1e-8;
  EXPECT_EQ(run(options).verdict, Verdict::refuted);
}

TEST(Runner, GivesOneReportOnAnyNumberOfThreads) {
  RunOptions options = options_for(sound_split(), 300, {.max_size = 20});
  options.rules.subjects.push_back(spoiled_split([](const Problem& problem, Answer& answer) {
    if (problem.size() > 10) zero_first_value(answer);
  }));
  const Report alone = run(options);
  EXPECT_EQ(alone.failures.size(), 1U);
  options.threads = 5;
  EXPECT_EQ(outline_of(run(options)), outline_of(alone));
}

TEST(Runner, ShardsShareOutTheCases) {
  RunOptions options = options_for(sound_split(), 100);
  const Report whole = run(options);
  std::vector<std::uint64_t> counts(whole.classes.size());
  options.shards = 3;
  for (options.shard = 0; options.shard < 3; ++options.shard) {
    const Report part = run(options);
    for (std::size_t c = 0; c < counts.size(); ++c) counts[c] += part.classes[c].cases;
  }
  for (std::size_t c = 0; c < counts.size(); ++c) EXPECT_EQ(counts[c], whole.classes[c].cases);
  EXPECT_EQ(whole.cases, 100U);
}

TEST(Runner, NeverCertifiesWithoutEvidence) {
  const Report declined =
      run(options_for(callable_subject("shy", [](const Problem&) { return std::nullopt; }), 50));
  EXPECT_EQ(declined.verdict, Verdict::inconclusive);
  EXPECT_EQ(declined.declined, 50U);
  EXPECT_EQ(run(options_for(sound_split(), 0)).verdict, Verdict::inconclusive);

  RunOptions options = options_for(sound_split(), 1000);
  std::atomic<int> polls = 0;
  options.cancelled = [&] { return ++polls > 20; };
  const Report cancelled = run(options);
  EXPECT_EQ(cancelled.verdict, Verdict::inconclusive);
  EXPECT_LT(cancelled.cases, 20U);
}

TEST(Runner, DoesNotCertifyAnOutsideSolverOnTheAnswersOfOthers) {
  RunOptions options =
      options_for(callable_subject("shy", [](const Problem&) { return std::nullopt; }), 20);
  options.rules.subjects.push_back(own_subject("split"));
  const Report report = run(options);
  EXPECT_EQ(report.verdict, Verdict::inconclusive);
  EXPECT_EQ(report.reason, "shy was judged on no problem");

  // One of ours that the filter leaves nothing to is no reason for doubt.
  options.rules.subjects.front() = own_subject("greedy");
  options.rules.filter.integer = false;
  EXPECT_EQ(run(options).verdict, Verdict::certified);
}

TEST(Runner, SaysThatOurSolverGivesUpPastItsLimit) {
  const Problem steep{.costs = {Exp{.a = 1, .k = 1}, Exp{.a = 2, .k = 1}}, .total = 4e18};
  const Reply reply = guarded(own_subject("split").start(), steep);
  EXPECT_EQ(reply.kind, Reply::Kind::failed);
  EXPECT_FALSE(reply.crashed);
  EXPECT_NE(reply.fault.find("rescale the variables"), std::string::npos);
}

TEST(Runner, DoesNotCertifyASolverThatOnlyKnowsInfeasibility) {
  const Subject subject = callable_subject("negative", [](const Problem& problem) {
    const bool feasible = explain_infeasibility(to_exact(problem)).empty();
    return feasible ? std::nullopt : std::optional(Answer{Status::infeasible});
  });
  const Report report = run(options_for(subject, 200));
  EXPECT_GT(report.cases, 0U);
  EXPECT_EQ(report.verdict, Verdict::inconclusive);

  RunOptions replay = options_for(subject, 0);
  replay.corpus = {{to_exact(Problem{.costs = {Linear{}}, .total = -1})}};
  EXPECT_EQ(run(replay).verdict, Verdict::certified);
}

TEST(Runner, CanKeepOurSolversOutOfItsProcess) {
  // It stands for another revision, whose answers differ from ours in the last bit.
  Subject other = spoiled_split([](const Problem&, Answer& answer) { answer.x[0] *= 1 + 0x1p-52; });
  other.algorithm = Algorithm::split;
  Rules rules = options_for(other, 0).rules;
  const Problem problem{.costs = {Quadratic{1}, Quadratic{1}}, .total = 2};
  EXPECT_EQ(Judge(rules).judge(problem).failures.at(0).property, "same-bits");
  rules.call_own_solvers = false;
  EXPECT_EQ(describe(Judge(rules).judge(problem)), "");
}

TEST(Runner, PassesOnAFailureToStart) {
  const Subject absent{"absent",
                       []() -> SolveFunction { throw Error(ErrorCode::io, "no program"); }};
  EXPECT_THROW(run(options_for(absent, 5)), Error);
}

TEST(Runner, JudgesAnOutsideSolverOnTheDoublesThatItWasSent) {
  // Feasible as typed, but the doubles of 0.1 and 0.7 add up to less than that of 0.8.
  const Case typed =
      parse_case(R"({"total": 0.8, "upper": [0.1, 0.7], "expect": {"status": "optimal"},
      "costs": [{"type": "linear", "b": 1}, {"type": "linear", "b": 1}]})");
  Subject exacting =
      callable_subject("exacting", [](const Problem&) { return Answer{Status::infeasible}; });
  EXPECT_EQ(describe(Judge(options_for(exacting, 0).rules).judge(typed)), "");
  exacting.algorithm = Algorithm::split;
  EXPECT_EQ(Judge(options_for(exacting, 0).rules).judge(typed).failures.at(0).property,
            "infeasibility");
}

}  // namespace
}  // namespace ladder::detail::test
