// What `ladder check` says besides its verdict.
#include <gtest/gtest.h>

#include <nlohmann/json.hpp>

#include "cli/testing.hpp"

namespace ladder::detail::cli {
namespace {

class CheckFindings : public testing::Test {
 protected:
  [[nodiscard]] ShellRun run(const std::string& problem, const std::string& answer,
                             const std::string& flags = "") const {
    write_file(shell / "p", problem);
    write_file(shell / "a", answer);
    return shell.run("ladder check p a " + flags);
  }
  [[nodiscard]] nlohmann::json json(const std::string& problem, const std::string& answer,
                                    const std::string& flags = "") const {
    return nlohmann::json::parse(run(problem, answer, "--json " + flags).out);
  }
  static std::string twice(const std::string& cost, const std::string& total) {
    return R"({"total": )" + total + R"(, "costs": [)" + cost + ", " + cost + "]}";
  }

  ShellSession shell;
  const std::string squares = twice(R"({"type": "quadratic", "a": 1})", "4");
};

TEST_F(CheckFindings, GivesTheCostTheBoundAndTheGap) {
  EXPECT_TRUE(mentions_all(run(squares, "[4, 0]").out,
                           {"\n  cost       16\n  optimum    at least 8\n  gap        8\n"}));
  const auto right = json(squares, "[2, 2]");
  EXPECT_EQ(right["objective"], 8);
  EXPECT_EQ(right["least_objective"], 8);
  EXPECT_EQ(right["gap"], 0);
  EXPECT_EQ(right["passes_at"], 0);
  EXPECT_TRUE(mentions_all(run(squares, "[1, 1]").out, {"-6, since the answer breaks"}));
}

TEST_F(CheckFindings, ARefutedAnswerPassesWhereItSays) {
  const std::string answer = "[2.00001, 1.99999]";
  const double passes_at = json(squares, answer)["passes_at"];
  EXPECT_EQ(run(squares, answer, "--tolerance " + nlohmann::json(passes_at).dump()).status, 0);
  EXPECT_EQ(run(squares, answer, "--tolerance " + nlohmann::json(passes_at / 10).dump()).status, 1);
  EXPECT_TRUE(mentions_all(run(squares, answer).out, {"passes at  --tolerance "}));
  EXPECT_TRUE(mentions_all(run(squares, "[2]").out, {"at least 8", "no tolerance below 1"}));
  EXPECT_TRUE(json(squares, "[2]")["passes_at"].is_null());
}

TEST_F(CheckFindings, GivesTheSlackAndTheAbsoluteToleranceThatPassesNoise) {
  const std::string noisy = "[2.000001, 2]";
  EXPECT_TRUE(
      mentions_all(run(squares, noisy).out,
                   {"slack      4e-9\n", "--tolerance 0.000001, or --absolute 0.000001\n"}));
  EXPECT_EQ(json(squares, noisy)["slack"], 4e-9);
  EXPECT_EQ(json(squares, noisy)["passes_at_absolute"], 1e-6);
  EXPECT_TRUE(json(squares, "[3, 1]")["passes_at_absolute"].is_null());
}

TEST_F(CheckFindings, WritesACertificateOnlyForACertifiedPoint) {
  const std::string verify = "; python3 $root/oracles/verifier/verify.py c";
  EXPECT_TRUE(
      mentions_all(run(squares, "[3, 1]", "--certificate c; ls").error, {"c was not written"}));
  EXPECT_EQ(shell.run("test -e c").status, 1);
  EXPECT_EQ(run(squares, "[2.000000001, 2]", "--certificate c" + verify).status, 0);
  const auto certificate = nlohmann::json::parse(read_file(shell / "c"));
  EXPECT_EQ(certificate["x"], nlohmann::json({"2.000000001", "2"}));
  EXPECT_EQ(certificate["tolerance"], "1e-9");
  EXPECT_EQ(shell.run("sed -i s/2.000000001/2.1/ c" + verify).status, 1);
  EXPECT_EQ(run(squares, "[2, 2]", "--certificate a").status, 2);
  // This one is right only for the nearest doubles.
  const std::string typed = R"({"total": 1000000000000000.3, "lower": [0, 1e15], "upper": [1, 1e15],
                                "costs": [{"type": "linear"}, {"type": "linear"}]})";
  EXPECT_EQ(run(typed, "[0.25, 1e15]", "--certificate c" + verify).status, 0);
  EXPECT_EQ(nlohmann::json::parse(read_file(shell / "c"))["rounded"], true);
}

TEST_F(CheckFindings, JudgesTheStoredAnswersRightly) {
  const auto status = [&](const std::string& name, const std::string& tolerance = "1e-9") {
    const std::string path = "$root/corpus/regressions/verdicts/" + name;
    return shell
        .run("ladder check " + path + ".json " + path +
             ".answer.json --certificate c --tolerance " + tolerance +
             " && { python3 $root/oracles/verifier/verify.py c || exit 9; }")
        .status;
  };
  constexpr int refuted = 1;
  for (const char* name : {"short-of-cap", "free-slack", "big-m-loosens", "big-m-tie-past",
                           "between-large", "common-price"}) {
    EXPECT_EQ(status(name), refuted) << name;
  }
  EXPECT_EQ(status("thinly-past-caps", "1e-4"), refuted);
  for (const char* name : {"residue-cap", "residue-level", "inactive-floor", "zeros",
                           "not-monotone", "rounded-loose-tie"}) {
    EXPECT_EQ(status(name), 0) << name;
  }
  EXPECT_EQ(status("near-cap", "1e-6"), 0);
  EXPECT_EQ(status("not-monotone", "1e-4"), 0);
  const std::string shifted = "$root/corpus/regressions/other/shifted-power.csv --total 0";
  EXPECT_EQ(
      shell.run("ladder solve " + shifted + " --json | ladder check " + shifted + " -").status, 0);
}

TEST_F(CheckFindings, ReadsTheStoredAnswersRightly) {
  const auto check = [&](const std::string& answer, const std::string& flags = "") {
    const std::string folder = " $root/corpus/regressions/answers/";
    return shell.run("ladder check" + folder + answer.substr(0, answer.find('.')) + ".csv" +
                     folder + answer + " " + flags);
  };
  EXPECT_EQ(check("four.frame.txt").status, 1);
  EXPECT_EQ(check("four.frame.txt", "--answer-column reference").status, 0);
  for (const char* name : {"four.sorted.csv", "four.r-series.txt", "four.highs-sparse.sol"})
    EXPECT_EQ(check(name).status, 0) << name;
  EXPECT_EQ(check("squares.scip.sol", "--integer").status, 0);
  const ShellRun rounded = check("thirds.r.txt");
  EXPECT_EQ(rounded.status, 1);
  EXPECT_TRUE(mentions_all(rounded.out, {"only 6 decimals", "--absolute 0.000001"}));
  EXPECT_EQ(check("thirds.r.txt", "--absolute 0.000001").status, 0);
}

TEST_F(CheckFindings, TakesAnAbsoluteTolerance) {
  const auto passed = json(squares, "[2.001, 2]", "--absolute 0.01");
  EXPECT_EQ(passed["verdict"], "certified");
  EXPECT_EQ(passed["absolute"], 0.01);
  EXPECT_EQ(run(squares, "[2.001, 2]", "--absolute 0.0001").status, 1);
  for (const std::string bad : {"-1", "inf", "some"}) {
    const ShellRun refused = run(squares, "[2, 2]", "--absolute " + bad);
    EXPECT_EQ(refused.status, 2);
    EXPECT_TRUE(mentions_all(refused.error, {"--absolute"}));
  }
}

TEST_F(CheckFindings, TheBoundHoldsWhenReadAsADouble) {
  const std::string tenth = twice(R"({"type": "linear", "b": 0.1})", "1");
  EXPECT_EQ(json(tenth, "[1, 0]")["least_objective"], 0.09999999999999999);
}

TEST_F(CheckFindings, ACostThatIsNoDoubleIsNotShownAsOne) {
  const std::string logs = twice(R"({"type": "log", "a": 1})", "2");
  EXPECT_EQ(json(logs, "[0, 2]")["objective"], "inf");
  EXPECT_EQ(json(logs, "[0, 2]")["gap"], "inf");
  const std::string roots = twice(R"({"type": "power", "a": -1, "p": 0.5})", "2");
  const auto outside = json(roots, "[-2, 4]");
  EXPECT_TRUE(outside["objective"].is_null());
  EXPECT_EQ(outside["least_objective"], -2);
  EXPECT_TRUE(mentions_all(run(roots, "[-2, 4]").out, {"undefined: variable 1 is outside"}));
  const auto huge = json(twice(R"({"type": "quadratic", "a": 1})", "2e200"), "[1e200, 1e200]");
  EXPECT_EQ(huge["objective"], "2e400");
  EXPECT_TRUE(huge["least_objective"].get<std::string>().starts_with("1.99999999"));
}

TEST_F(CheckFindings, AClaimOfInfeasibilityIsBoundedOnlyIfItIsWrong) {
  const std::string claim = R"({"status": "infeasible"})";
  EXPECT_EQ(json(squares, claim)["least_objective"], 8);
  const std::string infeasible = twice(R"({"type": "linear"})", "-1");
  EXPECT_TRUE(json(infeasible, claim)["least_objective"].is_null());
  EXPECT_TRUE(mentions_all(run(infeasible, "[0, 0]").out, {"none: the problem is infeasible"}));
}

}  // namespace
}  // namespace ladder::detail::cli
