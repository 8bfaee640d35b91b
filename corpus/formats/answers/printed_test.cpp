// Answers as other programs print them.
#include <initializer_list>
#include <string>
#include <utility>

#include "corpus/formats/readers.hpp"
#include "corpus/testing.hpp"

namespace ladder::detail {
namespace {

class PrintedAnswer : public testing::Test {
 protected:
  [[nodiscard]] std::string read(const std::string& text) const {
    const ExactAnswer answer = parse_answer(text, "file", options);
    std::string values;
    for (const Number& value : answer.x) values += (values.empty() ? "" : " ") + value.text();
    return answer.status == Status::optimal ? values : std::string(status_word(answer.status));
  }

  void expect_read_as(const std::string& meaning, std::initializer_list<const char*> texts) const {
    for (const char* text : texts) {
      try {
        EXPECT_EQ(read(text), meaning) << text;
      } catch (const Error& error) {
        ADD_FAILURE() << text << "\n" << error.what();
      }
    }
  }

  [[nodiscard]] testing::AssertionResult refused(
      const std::string& text, ErrorCode code,
      std::initializer_list<std::string_view> parts = {}) const {
    return throws_error([&] { static_cast<void>(read(text)); }, code, parts);
  }

  std::string notes;
  ReadOptions options{.on_note = [this](const std::string& note) { notes += note; },
                      .variables = 3};
};

TEST_F(PrintedAnswer, Arrays) {
  expect_read_as(
      "4 1.5 -7",
      {"[ 4.   1.5 -7. ]", "array([ 4. ,  1.5, -7. ])", "[[ 4. ]\n [ 1.5]\n [-7. ]]",
       "[ 4.0e+00  1.5e+00\n -7.0e+00]", "[[4, 1.5, -7]]", "[1]  4.0  1.5\n[3] -7.0",
       "[np.float64(4.0), np.float64(1.5), np.float64(-7.0)]", "x = [4; 1.5; -7];",
       "3-element Vector{Float64}:\n  4.0\n  1.5\n -7.0", "x =\n\n 4.0000\n 1.5000\n -7.0000",
       " success: True\n fun: 3.0\n x: [ 4.0e+00  1.5e+00 -7.0e+00]\n jac: [1. 2. 3.]"});
  EXPECT_TRUE(refused("[[1. 2.]\n [3. 4.]]", ErrorCode::ambiguous, {"several rows"}));
  EXPECT_TRUE(refused("a = [1 2 3]\nb = [4 5 6]", ErrorCode::ambiguous, {"lines 1 and 2"}));
  EXPECT_TRUE(refused("[4. nan 4.]", ErrorCode::not_a_number, {"variable 2"}));
  EXPECT_TRUE(refused("[1,5 2,5]", ErrorCode::syntax));
}

TEST_F(PrintedAnswer, OneRow) {
  expect_read_as("4 1.5 -7", {"4,1.5,-7", "4 1.5 -7", "4;1,5;-7", "4\t1.5\t-7\r\n", "(4, 1.5, -7)",
                              "x2,x3,x1\n1.5,-7,4", "0,1,2\n4,1.5,-7", ",0,1,2\n0,4,1.5,-7"});
  EXPECT_TRUE(refused("4,n/a,-7", ErrorCode::syntax, {"variable 2"}));
  options.variables = 2;
  EXPECT_EQ(read("1,4"), "1 4");
  options.variables = 1;
  EXPECT_EQ(read("1,4"), "1.4");
}

TEST_F(PrintedAnswer, Pandas) {
  expect_read_as("4 1.5 -7",
                 {"0    4.0\n1    1.5\n2   -7.0\ndtype: float64",
                  "2   -7.0\n1    1.5\n0    4.0\nName: kwh, dtype: float64",
                  "03-01 00:00  4.0\n03-01 01:00  1.5\n03-01 02:00 -7.0\ndtype: float64",
                  "     x  price\n0  4.0      3\n1  1.5      2\n2 -7.0      9",
                  "2024-01-01    4.0\n2024-01-02    1.5\n2024-01-03   -7.0\nFreq: D",
                  ",0\n0,4.0\n1,1.5\n2,-7.0", ",kwh\n2,-7\n0,4\n1,1.5", R"({"0":4,"2":-7,"1":1.5})",
                  R"({"x":{"0":4,"1":1.5,"2":-7}})"});
  EXPECT_TRUE(refused(R"({"objective": 5})", ErrorCode::missing_field));
}

TEST_F(PrintedAnswer, SolutionFiles) {
  const char* const highs =
      "Model status\nOptimal\n\n# Primal solution values\nFeasible\nObjective 3\n"
      "# Columns 3\nc0 4\nc1 1.5\nc2 -7\n# Rows 1\nr0 9\n\n# Dual solution values\n"
      "Infeasible\n# Columns 3\nc0 0\nc1 0\nc2 0\n# Rows 1\nr0 1\n";
  expect_read_as(
      "4 1.5 -7",
      {"# Objective value = 3\nx[0] 4\nx[1] 1.5\nx[2] -7",
       "Status: Optimal\nx_10 = -7.0\nx_8 = 4.0\nx_9 = 1.5\nObjective = 3",
       "x1: 4\nx2: 1.5\nx3: -7", "x0 4\ns0 4\nx1 1.5\ns1 5.5\nx2 -7", highs,
       "Optimal - objective value 3\n 0 sum 9 1\n 1 cap 2 0\n 0 x0 4 1\n 1 x1 1.5 0\n 2 x2 -7 0",
       "Optimal - objective value 3\n 0 x0 4 1\n 1 x1 1.5 10\n 2 x2 -7 100"});
  EXPECT_TRUE(refused("x0 None\nx1 1\nx2 2", ErrorCode::syntax, {"line 1"}));
  EXPECT_TRUE(refused("x0 1\nx1 1\nx1 2", ErrorCode::duplicate_field, {"x1"}));
  options.labels = {"jan", "feb", "mar"};
  expect_read_as("4 1.5 -7", {"feb 1.5\njan 4\nmar -7", "make[feb] 1.5\nmake[jan] 4\nmake[mar] -7",
                              R"({"feb": 1.5, "jan": 4, "mar": -7})"});
}

TEST_F(PrintedAnswer, ZerosAreFilledInOnlyWhereTheNamesSayWhich) {
  const std::string top = "solution status: optimal solution found\nobjective value: 3\n";
  EXPECT_EQ(read(top + "x0 4 (obj:1)\nx2 5 (obj:2)"), "4 0 5");
  EXPECT_TRUE(mentions_all(notes, {"2 of 3", "taken for 0"}));
  EXPECT_EQ(read(top + "x3 5 (obj:2)"), "0 0 5");
  EXPECT_TRUE(refused(top + "x1 4 (obj:1)\nx2 5 (obj:2)", ErrorCode::ambiguous, {"zeros"}));
  EXPECT_EQ(read("x0 4\nx2 5"), "4 5");
}

TEST_F(PrintedAnswer, AnIndexIsNoPartOfAValue) {
  expect_read_as("2 2 2", {"hour,kwh\n0,2\n1,2\n2,2\n", "Plan\n\nhour;kwh\n0;2,0\n1;2\n2;2\n",
                           "time,kwh\n2026-03-01 00:00,2\n2026-03-01 01:00,2\n2026-03-01 02:00,2",
                           "0,2.0\n1,2.0\n2,2.0", "1 2\n2 2\n3 2", "x0,2\nx1,2\nx2,2"});
  EXPECT_TRUE(refused("hour,kwh\n0,2\n1,2\n2,2\nTotal,6\n", ErrorCode::ambiguous, {"line 5"}));
  EXPECT_TRUE(refused("hour,kwh\n0,\n1,2\n2,2\n", ErrorCode::missing_field, {"line 2"}));
  EXPECT_TRUE(refused("hour,kwh\n0,\n1,\n2,\n", ErrorCode::ambiguous, {"--answer-column"}));
  EXPECT_TRUE(refused("0,\n1,2\n2,2\n", ErrorCode::ambiguous, {"line 1"}));
}

TEST_F(PrintedAnswer, TwoReadingsAreNamed) {
  for (const char* text : {"1,4\n2,1\n3,4\n", "slice,amount\n1,4\n2,1\n3,4\n"}) {
    options = {.variables = 3};
    EXPECT_TRUE(
        refused(text, ErrorCode::ambiguous, {"\"1,4\"", "--answer-column 2", "--decimal comma"}));
    options.decimal = DecimalMark::comma;
    EXPECT_EQ(read(text), "1.4 2.1 3.4");
    options.answer_column = "2";
    EXPECT_EQ(read(text), "4 1 4");
  }
  options = {.variables = 3};
  EXPECT_EQ(read("4,0\n1,5\n4,0\n"), "4 1.5 4");
  EXPECT_TRUE(refused("u,v\n # w,2\n", ErrorCode::missing_field));
  const std::string spaced = "1 400\n2 150\n3 400\n";
  EXPECT_TRUE(refused(spaced, ErrorCode::ambiguous, {"--answer-column 2", "--decimal point"}));
  options.decimal = DecimalMark::point;
  EXPECT_EQ(read(spaced), "1400 2150 3400");
  options.answer_column = "2";
  EXPECT_EQ(read(spaced), "400 150 400");
}

TEST_F(PrintedAnswer, TheColumnIsAskedForWhereItIsUnclear) {
  const std::string table = "time,price,Ladung [kWh]\n00:00,3,4\n01:00,2,1.5\n02:00,9,-7\n";
  EXPECT_TRUE(refused(table, ErrorCode::ambiguous, {"--answer-column", "\"Ladung [kWh]\""}));
  EXPECT_TRUE(refused("4 3\n1.5 2\n-7 9\n", ErrorCode::ambiguous, {"--answer-column"}));
  for (const auto& [column, text] : {std::pair<std::string, std::string>{"Ladung [kWh]", table},
                                     {"3", table},
                                     {"1", "4 3\n1.5 2\n-7 9\n"},
                                     {"kwh", "   kwh  price\n0  4.0  3\n1  1.5  2\n2 -7.0  9"},
                                     {"u", "u0 4\nu1 1.5\nu2 -7\nv0 1\nv1 1\nv2 1"}}) {
    options.answer_column = column;
    EXPECT_EQ(read(text), "4 1.5 -7") << column;
  }
  options.answer_column = "kw";
  EXPECT_TRUE(refused(table, ErrorCode::missing_field, {"\"kw\"", "\"price\""}));
  EXPECT_TRUE(refused("4\n1.5\n-7\n", ErrorCode::missing_field, {"\"kw\""}));
}

TEST_F(PrintedAnswer, WhatWasCutShortIsRefusedForThat) {
  for (const char* text :
       {"[4. 1. 4. ... 2. 2. 1.]", "array([4., 1., ..., 2., 1.], shape=(2000,))",
        "[[4.]\n ...\n [1.]]", "0    4.0\n     ... \n99    4.0\nLength: 100, dtype: float64",
        "      x\n0   4.0\n..  ...\n99  4.0\n\n[100 rows x 1 columns]", "4 1 ... 2"}) {
    EXPECT_TRUE(refused(text, ErrorCode::length_mismatch, {"cut short"})) << text;
  }
}

TEST_F(PrintedAnswer, AHeaderOfSeveralWordsHeadsOneColumn) {
  expect_read_as("4 1.5 -7", {"   max x    x  unit price\n0      9  4.0           1\n"
                              "1      9  1.5           2\n2      9 -7.0           3"});
  EXPECT_TRUE(refused("ref x unit price\n0 9 4 1\n1 9 1.5 2\n2 9 -7 3", ErrorCode::ambiguous));
}

TEST_F(PrintedAnswer, AMistakenLineDoesNotMakeAWrongLength) {
  EXPECT_TRUE(refused("0\n4.0\n1.5\n-7.0\n", ErrorCode::ambiguous, {"line 1"}));
  EXPECT_TRUE(refused("missing\n1.5\n-7\n", ErrorCode::ambiguous, {"line 1"}));
  EXPECT_TRUE(refused("x0 4\nx1 1.5\ns0 4\n", ErrorCode::ambiguous, {"s0"}));
}

TEST_F(PrintedAnswer, AnIndexOrNamesOrderAnyColumn) {
  expect_read_as("4 1.5 -7", {"price,x,\n9,-7,2\n3,4,0\n2,1.5,1", "```csv\nx\n4\n1.5\n-7\n```"});
  options.answer_column = "2";
  EXPECT_EQ(read("x10,-7\nx2,4\nx3,1.5"), "4 1.5 -7");
}

TEST_F(PrintedAnswer, PrettyHighs) {
  expect_read_as("4 1.5 -7", {"Columns\n Index Status Lower Upper Primal Dual Name\n"
                              " 0 BS 0 5 4 0 x0\n 1 BS -inf 5 -7 2 x2\n 2 BS 0 inf 1.5 0 x1\n"
                              "Rows\n Index Status Lower Upper Primal Dual Name\n"
                              " 0 UB -inf 4 4 -6 c0\n\nModel status: Optimal\n"});
}

TEST_F(PrintedAnswer, StatusWords) {
  expect_read_as("4 1.5 -7", {R"({"status": "solved", "x": [4, 1.5, -7]})",
                              R"({"status": "optimal_inaccurate", "x": [4, 1.5, -7]})",
                              R"({"status": 0, "x": [4, 1.5, -7]})", "solved\n4\n1.5\n-7"});
  expect_read_as("infeasible", {"Infeasible", R"({"status": "primal infeasible"})",
                                "Status: INFEASIBLE\nx0 1\nx1 1\nx2 1",
                                "Model status\nInfeasible\n\n# Primal solution values\nNone",
                                "Infeasible - objective value 3\n 0 x0 4 1"});
  expect_read_as("unbounded", {"Status: Unbounded", "status,reason\nunbounded,why\n"});
  EXPECT_TRUE(refused(R"({"status": "infeasible_or_unbounded"})", ErrorCode::invalid_value));
  EXPECT_TRUE(refused(R"({"status": "time limit", "x": [1, 2, 3]})", ErrorCode::invalid_value));
}

}  // namespace
}  // namespace ladder::detail
