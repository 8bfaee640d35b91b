#include <nlohmann/json.hpp>

#include "cli/testing.hpp"

namespace ladder::detail::cli {
namespace {

class SolveAndCheck : public CommandTest {
 protected:
  void problem(const std::string& text) const { write_file(shell / "p", text); }
};

TEST_F(SolveAndCheck, WhateverSolveWritesIsCertified) {
  for (const std::string name : {"tight-in-decimal", "short-of-capacity", "zero-total", "flat-tie",
                                 "at-most-one", "no-lower-bound", "falls-toward-a-limit"}) {
    for (const std::string flags : {"--json", "--csv", "--exact --json", "--exact --csv"}) {
      std::string command = "p=$cases/" + name + R"(.json; ladder solve "$p" )";
      const ShellRun run = shell.run(command.append(flags).append(" | ladder check \"$p\" -"));
      EXPECT_EQ(run.status, 0) << command << run.error;
      EXPECT_TRUE(run.out.starts_with("certified")) << run.out;
    }
  }
}

TEST_F(SolveAndCheck, JsonHoldsTheAnswerAndTheAlgorithmsFindings) {
  const std::string solve = "ladder solve - <\"$cases\"/pooled-weights.json --algorithm ";
  const auto chain = json_of(solve + "chain --exact");
  EXPECT_EQ(chain["x"].dump(), R"(["9","9","3"])");
  EXPECT_EQ(chain["objective"], "45");
  EXPECT_EQ(chain["blocks"].dump(),
            R"([{"first":3,"gamma":"3","last":3},{"first":1,"gamma":"9/2","last":2}])");
  const auto string = json_of(solve + "string");
  EXPECT_EQ(string["status"], "optimal");
  EXPECT_EQ(string["algorithm"], "string");
  EXPECT_EQ(string["x"].dump(), "[9,9,3]");
  EXPECT_EQ(string["majorant"].size(), 3U);
  EXPECT_TRUE(string["seconds"].is_number());
}

TEST_F(SolveAndCheck, FeasibilityIsDecidedAsTyped) {
  problem(R"({"total": 1.00000000000000000001, "upper": 1, "costs": [{"type": "linear"}]})");
  const auto answer = json_of("ladder solve p", 1);
  EXPECT_EQ(answer["status"], "infeasible");
  EXPECT_NE(answer["reason"], "");
}

TEST_F(SolveAndCheck, ARangedTotalAndFreeVariablesAreSolvedAsTyped) {
  const auto x_of = [&](const std::string& name) {
    return json_of("ladder solve --exact \"$cases\"/" + name + ".json")["x"].dump();
  };
  EXPECT_EQ(x_of("at-most-one"), R"(["1/5","1/10","3/10"])");
  EXPECT_EQ(x_of("no-lower-bound"), R"(["-16/25","-16/25","-16/25","-16/25","-16/25","1/2"])");
  problem("type,a,b,lower\nquadratic,1,4,-inf\n");
  for (const auto& [total, x] : {std::pair{"free", -2}, {"-1:", -1}, {":-3", -3}, {"1:2", 1}}) {
    EXPECT_EQ(json_of(std::string("ladder solve p --total ") + total)["x"][0], x) << total;
  }
  EXPECT_TRUE(refused("ladder solve p --total 1:2:3", "--total"));
  EXPECT_TRUE(
      refused("ladder solve p --total free --algorithm chain", "chain needs a fixed total"));
}

TEST_F(SolveAndCheck, AStoreMayEndAtAnyLevel) {
  problem("hour,price\n0,0.21\n1,0.12\n2,0.09\n3,0.3\n4,0.41\n5,0.18\n");
  const auto answer = json_of(
      "ladder solve p --exact --column b=price --set type=linear --set lower=-3 --set upper=3 "
      "--set prefix_min=-4 --set prefix_max=5 --total free");
  EXPECT_EQ(answer["objective"], "-231/100");
}

TEST_F(SolveAndCheck, AnUnboundedProblemComesWithItsMove) {
  problem(R"({"total": "free", "costs": [{"type": "linear"}, {"type": "log", "a": 1}]})");
  const auto answer = json_of("ladder solve p", 1);
  EXPECT_EQ(answer["status"], "unbounded");
  EXPECT_EQ(answer["move"].dump(), R"({"from":null,"to":2})");
  EXPECT_TRUE(shell.run("ladder solve p").out.starts_with("unbounded: raising variable 2"));
  const auto verdict = json_of("echo [0, 1e9] | ladder check p -", 1);
  EXPECT_EQ(verdict["witness"].dump(), R"({"from":null,"kind":"endless","to":2})");
  EXPECT_TRUE(verdict["least_objective"].is_null());
}

TEST_F(SolveAndCheck, AnObjectivePastDoublesIsAString) {
  problem(R"({"total": 1e200, "costs": [{"type": "quadratic", "a": 2}]})");
  EXPECT_TRUE(mentions_all(json_of("ladder solve p")["objective"].get<std::string>(), {"e400"}));
  // In doubles, 0.1 + 0.7 falls short of 0.8 and leaves the last variable off its barrier.
  const std::string costs =
      R"("lower": [0.1, 0.7, 0], "costs": [{"type": "linear"}, {"type": "linear"}, {"type": "log", "a": 1}]})";
  problem(R"({"total": 0.8, )" + costs);
  EXPECT_EQ(json_of("ladder solve p")["objective"], "inf");
  problem(R"({"total": 0.800000000000001, )" + costs);
  EXPECT_TRUE(json_of("ladder solve p")["objective"].is_number());
}

TEST_F(SolveAndCheck, TheTableMarksTightBoundsAndLevels) {
  problem("name,type,a,upper,prefix_max\nröd,quadratic,1,,1\nb,quadratic,1,2,\nc,quadratic,1,,\n");
  for (const std::string flags :
       {"", "--exact", "--algorithm chain", "--algorithm chain --exact"}) {
    const ShellRun run = shell.run("ladder solve p --total 6 " + flags);
    EXPECT_TRUE(mentions_all(run.out, {"optimal: objective 14 (",
                                       "variable  name  x  running sum  tight       block  level\n"
                                       "       1  röd   1            1  prefix_max      1  2\n"
                                       "       2  b     2            3  upper           2  6\n"
                                       "       3  c     3            6\n"}));
  }
  EXPECT_TRUE(
      mentions_all(shell.run("ladder solve p --total 6 --integer").out, {"1 to 3", "5 to 7"}));
}

TEST_F(SolveAndCheck, ALongTableIsAbridged) {
  const std::string solve = "ladder generate 500 | ladder solve - ";
  EXPECT_TRUE(mentions_all(shell.run(solve).out, {"460 rows are left out", "\n     481  "}));
  EXPECT_EQ(shell.run(solve + "--all | wc -l").out, "503\n");
}

TEST_F(SolveAndCheck, WritesCsvAndAPlot) {
  problem("name,type,b\n=1+1,linear,1\n\"a,b\",linear,2\n");
  EXPECT_EQ(shell.run("ladder solve p --integer --total 9e15 --csv -o x --plot x.svg").status, 0);
  EXPECT_EQ(read_file(shell / "x"), "variable,name,x\n1,'=1+1,9000000000000000\n2,\"a,b\",0\n");
  EXPECT_TRUE(mentions_all(read_file(shell / "x.svg"), {"<svg", "</svg>"}));
}

TEST_F(SolveAndCheck, CheckNamesItsWitness) {
  const std::string check = " | ladder check \"$cases\"/pooled-weights.json -";
  const auto pair = json_of("echo [10, 8, 3]" + check, 1);
  EXPECT_EQ(pair["verdict"], "refuted");
  EXPECT_EQ(pair["witness"]["from"], 1);
  EXPECT_EQ(pair["witness"]["to"], 2);
  const auto broken = json_of("echo [9, 8, 4]" + check, 1)["witness"];
  EXPECT_EQ(broken.dump(),
            R"({"bound":"18","field":"prefix_min","kind":"constraint","value":"17","variable":2})");
  const std::string close = "echo [9.000000000001, 8.999999999999, 3]" + check;
  EXPECT_EQ(json_of(close)["verdict"], "certified");
  EXPECT_EQ(json_of(close + " --tolerance 0", 1)["verdict"], "refuted");
}

TEST_F(SolveAndCheck, AnAnswerOnAGridIsNotCalledOptimal) {
  const std::string solve = "ladder solve \"$cases\"/pooled-weights.json --algorithm scaling ";
  for (const std::string flags : {"--epsilon 2", "--epsilon 2 --exact"}) {
    const std::string out = shell.run(solve + flags).out;
    EXPECT_TRUE(out.starts_with("approximate: ")) << out;
    EXPECT_TRUE(mentions_all(out, {"grid of 2", "within 4 of an optimum"}));
    EXPECT_EQ(json_of(solve + flags)["status"], "optimal");
  }
  EXPECT_TRUE(shell.run(solve + "--exact").out.starts_with("approximate: "));
  EXPECT_TRUE(shell.run(solve).out.starts_with("optimal: objective 45 (scaling, "));
}

TEST_F(SolveAndCheck, BadUsageExits2) {
  const std::string solve = "ladder solve \"$cases\"/flat-tie.json ";
  EXPECT_TRUE(refused("ladder", "name a command"));
  EXPECT_TRUE(refused("ladder slove plan.csv", "mean \"solve\""));
  EXPECT_TRUE(refused(solve + "--algoritm=split", "mean \"--algorithm\""));
  EXPECT_TRUE(refused("ladder solve", "PROBLEM"));
  EXPECT_TRUE(refused("ladder solve absent.json", "absent.json"));
  EXPECT_TRUE(refused(solve + "--algorithm chian", "mean \"chain\""));
  EXPECT_TRUE(refused(solve + "--algorithm greedy", "greedy"));
  EXPECT_TRUE(refused(solve + "--epsilon 0.1", "scaling"));
  EXPECT_TRUE(refused(solve + "--threads 0", "--threads"));
  EXPECT_TRUE(refused(solve + "--total inf", "--total"));
  EXPECT_TRUE(refused(solve + "--decimal dot", "--decimal"));
  EXPECT_TRUE(
      refused("ladder solve \"$cases\"/short-of-capacity.json --algorithm greedy", "greedy"));
  EXPECT_TRUE(refused("ladder check - -", "not both"));
  EXPECT_TRUE(refused("ladder check a b --tolerance -1", "--tolerance"));
  EXPECT_TRUE(refused("cp \"$cases\"/flat-tie.json p; ladder solve p -o ./p", "is the problem"));
  EXPECT_TRUE(refused(solve + "-o new.svg --plot ./new.svg", "a file of its own"));
  EXPECT_EQ(json_of("ladder solve absent.json", 2)["code"], "io");
  EXPECT_TRUE(json_of("ladder check --nonsense", 2).contains("error"));
}

TEST_F(SolveAndCheck, MessagesReadAsAPersonWouldWriteThem) {
  const auto reading = [](const std::string& rows) {
    return "printf '" + rows + "' | ladder solve - --total 1";
  };
  EXPECT_TRUE(refused(reading("type;a\\nexp;1\\n"), "an exp cost needs"));
  EXPECT_TRUE(refused(reading("type;b\\nlinear;3,4,3\\n"), "\"3,4,3\" is not"));
  EXPECT_TRUE(mentions_all(shell
                               .run(R"(
      printf 'type,b\nlinear,1\n' >one.csv
      echo '[1, 2]' | ladder check one.csv - --total 1
      ladder certify --solver split chain,nested --cases 1 --max-variables 1 --jobs 1)")
                               .out,
                           {"2 values for 1 variable\n", " 1 variable;", "chain --solver nested"}));
}

TEST_F(SolveAndCheck, HelpHasExamples) {
  for (const std::string command : {"ladder", "ladder solve", "ladder check"}) {
    const ShellRun run = shell.run(command + " --help");
    EXPECT_EQ(run.status, 0);
    EXPECT_TRUE(mentions_all(run.out, {"Examples:\n  " + command}));
  }
  EXPECT_TRUE(shell.run("ladder --version").out.starts_with("ladder 1."));
}

TEST_F(SolveAndCheck, TheManPageHasEveryFlag) {
  const ShellRun run = shell.run(R"(
      for command in "" solve check storage certify generate; do ladder $command --help; done |
        grep -E '^ {2,10}-' | grep -o -e '--[a-z-]*' | sort -u >flags
      sed 's/\\-/-/g' "$cases"/../../cli/ladder.1 | grep -o -e '--[a-z-]*' | sort -u | diff flags -)");
  EXPECT_EQ(run.status, 0) << run.out;
}

TEST_F(SolveAndCheck, AFailedWriteIsAnErrorAndKeepsTheOldFile) {
  ASSERT_EQ(shell.run("ladder generate 10000 --csv -o p; echo good >x").status, 0);
  EXPECT_TRUE(refused("ladder solve p >/dev/full", "standard output"));
  EXPECT_TRUE(refused("set -o pipefail; ladder solve p --csv | true", "standard output"));
  EXPECT_TRUE(refused("ulimit -f 8; ladder solve p --csv -o x", "cannot write x"));
  EXPECT_EQ(shell.run("cat x; ls -A | grep tmp").out, "good\n");
}

TEST_F(SolveAndCheck, ColourNeedsATerminalAndNoNoColor) {
  if (shell.run(": </dev/ptmx").status != 0)
    GTEST_SKIP() << "no terminals: /dev/pts is not mounted";
  const auto coloured = [&](const std::string& variables) {
    const ShellRun run = shell.run(variables + " script -qec \"'" LADDER_PROGRAM
                                               "' solve '$cases/flat-tie.json'\" /dev/null");
    EXPECT_TRUE(mentions_all(run.out, {"optimal"}));
    return run.out.find('\033') != std::string::npos;
  };
  EXPECT_TRUE(coloured("TERM=xterm NO_COLOR="));
  EXPECT_FALSE(coloured("TERM=xterm NO_COLOR=1"));
  EXPECT_FALSE(coloured("TERM=dumb NO_COLOR="));
}

TEST_F(SolveAndCheck, RunningOutOfMemoryIsAClearError) {
  if (shell.run("ulimit -v 100000; ladder --version").status != 0) {
    GTEST_SKIP() << "a sanitizer's shadow memory does not fit under the cap";
  }
  const std::string capped = "{ echo type; yes linear | head -n 1000000; } >p; ulimit -v 100000; ";
  EXPECT_EQ(json_of(capped + "ladder solve p --total 1", 2)["error"], "out of memory");

  // No thread's stack fits under this cap, and the answer does not need one.
  ASSERT_EQ(shell.run("ladder generate 40000 --shape all-active -o p").status, 0);
  EXPECT_EQ(json_of("ulimit -s 900000 -v 500000; ladder solve p --threads 4")["x"],
            json_of("ladder solve p")["x"]);
  EXPECT_TRUE(refused("ulimit -s 900000 -v 500000; ladder certify", "cannot start a worker"));
}

}  // namespace
}  // namespace ladder::detail::cli
