#include <array>

#include "corpus/formats/csv/cells.hpp"
#include "corpus/testing.hpp"

namespace ladder::detail {
namespace {

constexpr std::string_view clean_csv =
    "name,type,a,b,upper,alpha\n"
    "café,quadratic,0.5,-1.25,,1234.5\n"
    "b,linear,,2,3,0\n";

std::string meaning_of(std::string_view text, const ReadOptions& options = {}) {
  return to_json(parse_case(text, "file", options));
}

std::string widened(std::u16string_view text, std::size_t width, bool big_endian) {
  std::string bytes;
  for (const char16_t unit : text) {
    std::string wide{static_cast<char>(unit & 0xFFU), static_cast<char>(unit >> 8U)};
    wide.resize(width);
    bytes.append(big_endian ? std::string(wide.rbegin(), wide.rend()) : wide);
  }
  return bytes;
}

std::string answer_read_from(const std::string& text, const ReadOptions& options = {}) {
  const ExactAnswer answer = parse_answer(text, "file", options);
  std::string values = answer.status == Status::infeasible ? "infeasible" : "";
  for (const Number& value : answer.x) values += value.fraction() + " ";
  return values;
}

TEST(Csv, AFileAsPeopleSaveItMeansTheSame) {
  const std::string clean = meaning_of(clean_csv);
  EXPECT_TRUE(mentions_all(clean, {"café", "\"total\": 1234.5", "\"b\": -1.25", "[null, 3]"}));
  for (const std::string_view saved : {
           "\uFEFFname,type,a,b,upper,alpha\r\ncafé,quadratic,0.5,-1.25,,1234.5\r\nb,linear,,2,3,0",
           "name,type,a,b,upper,alpha\rcaf\xE9,quadratic,0.5,\x96"
           "1.25,inf,1234.5\rb,linear,,2,3,0\r\x1A",
           "sep=;\nname;type;a;b;upper;alpha\ncafé;quadratic;0,5;−1,250;∞;1.234,5\nb;linear;;2;3;"
           "0\n",
           "name\ttype\ta\tb\tupper\talpha\ncafé\tquadratic\t0,5\t-1,25\t\t1\u202F234,"
           "5\nb\tlinear\t\t2\t3\t0\n",
           "Plan \"B\", by type\n\n,,,\n Name , TYPE,A,B,\"Upper\",Alpha,\n\n\"café\" , Quadratic "
           ",\u00A0.5,"
           " \"-1.25\",,\"1,234.5\",\n,,,,,,\n# a comment\nb,LINEAR,0,+2,3E0\n",
           ",alpha,upper,b,a,type,name\n0,1234.5,,-5/4,0.5,quadratic,café\n1,,3,2,,linear,b\n",
       }) {
    EXPECT_EQ(meaning_of(saved), clean) << saved;
  }
}

TEST(Encoding, WideTextIsReadWithOrWithoutAMark) {
  const std::u16string csv =
      u"name,type,a,b,upper,alpha\ncafé,quadratic,0.5,-1.25,∞,1234.5\nb,linear,,2,3,0\n";
  for (const std::size_t width : {2, 4}) {
    for (const bool big_endian : {false, true}) {
      EXPECT_EQ(meaning_of(widened(csv, width, big_endian)), meaning_of(clean_csv));
      EXPECT_EQ(meaning_of(widened(u"\uFEFF" + csv, width, big_endian)), meaning_of(clean_csv));
      EXPECT_EQ(answer_read_from(widened(u"{\"x\": [1]}", width, big_endian)), "1 ");
    }
  }
  EXPECT_TRUE(
      case_refused(widened(u"\uFEFF" + csv, 2, false) + "x", ErrorCode::encoding, {"line 4"}));
}

TEST(Encoding, ACodePageIsNamedOrAnnounced) {
  const std::string text = "name,type,alpha\n\xE4\xE0,linear,1\n";
  std::string notes;
  ReadOptions options{.on_note = [&](const std::string& note) { notes += note; }};
  EXPECT_EQ(parse_case(text, "file", options).labels.at(0), "äà");
  EXPECT_TRUE(mentions_all(notes, {"file: ", "--encoding"}));
  // Windows-1252 lacks the second letter of this Czech name.
  EXPECT_EQ(parse_case("name,type,alpha\n\x8A\x9Dk,linear,1\n").labels.at(0), "Š\u009Dk");
  options.encoding = "CP1251";
  EXPECT_EQ(parse_case(text, "file", options).labels.at(0), "да");
  EXPECT_TRUE(case_refused(text, ErrorCode::encoding, {"unknown"}, {.encoding = "nonesuch"}));
  EXPECT_TRUE(case_refused("\uFEFF" + text, ErrorCode::encoding, {"line 2"}));
  EXPECT_TRUE(case_refused("name,type\nété,linear\n\xE9,linear\n", ErrorCode::encoding, {"line 3"},
                           {.encoding = "UTF-8"}));
  EXPECT_TRUE(case_refused("PK\x03\x04", ErrorCode::encoding, {"workbook"}));
}

TEST(Csv, AnAmbiguousNumberIsRefusedByCell) {
  using enum ErrorCode;
  const std::string quoted = "type,b,alpha\nlinear,0.5,\"1,234\"\n";
  EXPECT_TRUE(case_refused(quoted, ambiguous, {"line 2", "\"alpha\"", "1,234", "--decimal"}));
  EXPECT_EQ(parse_case(quoted, "", {.decimal = DecimalMark::point}).problem.total, 1234);
  const std::string semicolons = "type;alpha\nlinear;1,125\n";
  EXPECT_TRUE(case_refused(semicolons, ambiguous));
  EXPECT_EQ(parse_case(semicolons, "", {.decimal = DecimalMark::comma}).problem.total, 1.125);
  EXPECT_TRUE(case_refused("type;alpha\nlinear;1.234\n", ambiguous));
  EXPECT_TRUE(case_refused("type\tb\talpha\nlinear\t1.234\t0,5\n", ambiguous, {"\"b\""}));
  EXPECT_TRUE(case_refused("type;b;alpha\nlinear;0.5;0,5\n", ambiguous));
  EXPECT_TRUE(case_refused("type,alpha,upper\nlinear,1,234,\n", ambiguous, {"1,234"}));
  EXPECT_TRUE(
      case_refused("type;alpha\nlinear;0.5\n", syntax, {}, {.decimal = DecimalMark::comma}));
  EXPECT_TRUE(case_refused("type;alpha\nlinear;1,2,3\n", syntax));
  EXPECT_TRUE(case_refused("type,b,alpha\nlinear,1 200,1\n", ambiguous));
  EXPECT_EQ(parse_case("type,alpha\nlinear,1.125\n").problem.total, 1.125);
  EXPECT_EQ(parse_case("type,alpha,note\nlinear,－１９．５,any text\n").problem.total, -19.5);
  EXPECT_EQ(parse_case("type;alpha\nlinear;0,125\n").problem.total, 0.125);
  EXPECT_EQ(parse_case("type;alpha\nlinear;1.234.567\n").problem.total, 1234567);
}

TEST(Csv, TheTotalIsTheLastRowsOrTheOptions) {
  const std::string header = "type,prefix_min,prefix_max\nlinear,1,\n";
  const ExactProblem closed = parse_case(header + "linear,4,4.0\n").problem;
  EXPECT_EQ(closed.total, 4);
  EXPECT_EQ(closed.prefix_max, std::vector<Number>{infinity});
  const ExactProblem open =
      parse_case(header + "linear,2,9\n", "", {.total = 5, .integer = true}).problem;
  EXPECT_TRUE(open.total == 5 && open.prefix_max.at(1) == 9 && open.integer);
  EXPECT_TRUE(case_refused(header + "linear,2,9\n", ErrorCode::missing_field, {"--total"}));
  EXPECT_TRUE(case_refused(header + "linear,4,4\n", ErrorCode::invalid_value, {}, {.total = 5}));
}

TEST(Csv, AnInfiniteLastBoundIsNoTotal) {
  for (const std::string text :
       {"type,prefix_min\nlinear,\nlinear,inf\n", "type,prefix_max\nlinear,\nlinear,-inf\n"}) {
    EXPECT_TRUE(case_refused(text, ErrorCode::infinite_coefficient, {"line 3", "prefix_m"}));
  }
}

TEST(Csv, EveryMixOfEmptyAndInfiniteBoundsIsReadOrRefused) {
  constexpr std::array<const char*, 4> cells{",", ",1", ",inf", ",-inf"};
  int accepted = 0;
  for (const std::string above : {"", "linear,,,,,\n", "linear,0,1,,0,\n"}) {
    for (unsigned choice = 0; choice < 1024; ++choice) {
      std::string text = "type,lower,upper,alpha,prefix_min,prefix_max\n" + above + "linear";
      for (unsigned column = 0; column < 5; ++column) text += cells.at(choice >> (2 * column) & 3U);
      try {
        const std::string meaning = meaning_of(text, {.total = 1});
        EXPECT_EQ(meaning_of(meaning), meaning) << text;
        ++accepted;
      } catch (const Error& error) {
        EXPECT_TRUE(mentions_all(error.what(), {"file: "})) << text;
      }
    }
  }
  EXPECT_GT(accepted, 100);
}

TEST(Csv, ACommentMayHoldTheDelimiter) {
  EXPECT_EQ(
      meaning_of(
          "# type,a,b,upper\ntype,alpha\n# dear, 1,000 or so, see memo\n# linear,5\nlinear,1\n"),
      meaning_of("type,alpha\nlinear,1\n"));
  EXPECT_EQ(answer_read_from("# id,x\n1,4\n# so, far\n2,5\n"), "4 5 ");

  std::string notes;
  const Case named = parse_case("name,type,alpha\n# 1,linear,1\n", "file",
                                {.on_note = [&](const std::string& note) { notes += note; }});
  EXPECT_EQ(named.labels.at(0), "# 1");
  EXPECT_TRUE(mentions_all(notes, {"line 2", "comment"}));
}

TEST(Csv, AHeaderPastALimitNamesIt) {
  std::string titles;
  for (int line = 0; line < 100; ++line) titles += "words\n";
  EXPECT_EQ(parse_case(titles + "type,alpha\nlinear,1\n").problem.size(), 1U);
  EXPECT_TRUE(case_refused(titles + "more\ntype,alpha\nlinear,1\n", ErrorCode::limit, {"100"}));
  EXPECT_TRUE(case_refused("type" + std::string(16'384, ',') + "\n", ErrorCode::limit, {"16384"}));
}

TEST(Csv, EachFaultNamesItsLine) {
  using enum ErrorCode;
  const std::string top = "name,type,a,alpha\n\"two\nlines\",quadratic,1,1\n\n";
  EXPECT_TRUE(case_refused(top + "z,quadratic,NaN,1\n", not_a_number,
                           {"file: line 5, variable 2 \"z\", column \"a\""}));
  EXPECT_TRUE(case_refused(top + "z,quadratic,-1,1\n", not_convex, {"line 5, variable 2"}));
  EXPECT_TRUE(case_refused(top + "z,quadratic,5%,1\n", syntax, {"line 5", "5%"}));
  EXPECT_TRUE(case_refused(top + "z,linear,1,1\n", unknown_field, {"line 5", "\"a\""}));
  EXPECT_TRUE(case_refused(top + "Total,,,1\n", missing_field, {"line 5"}));
  EXPECT_TRUE(case_refused(top + "z,linear,,1,x\n", length_mismatch, {"line 5"}));
  EXPECT_TRUE(case_refused(top + "z,quadratic,1", length_mismatch, {"cut off"}));
  EXPECT_TRUE(case_refused(top + "\"z,linear,,1\n", syntax, {"line 5", "never closed"}));
  EXPECT_TRUE(case_refused(top + "\"z\"z,linear,,1\n", syntax, {"line 5"}));
  EXPECT_TRUE(case_refused("z,linear,,1\n" + top, syntax, {"line 1", "above"}));
  EXPECT_TRUE(case_refused("type,uper\n", unknown_field, {"line 1", "mean \"upper\""}));
  EXPECT_TRUE(case_refused("type,b,B\n", duplicate_field, {"\"b\""}));
  EXPECT_TRUE(case_refused("type,,alpha\nlinear,7,1\n", missing_field, {"line 2"}));
  EXPECT_TRUE(case_refused("type,alpha,prefix_max\nlinear,1,1\n", invalid_value));
  EXPECT_TRUE(case_refused("a,b\n1,2\n", missing_field, {"\"type\""}));
  EXPECT_TRUE(case_refused("type,b\n", missing_field));
  EXPECT_TRUE(case_refused("1,2\n", missing_field, {"header"}));
  EXPECT_TRUE(case_refused("type\n" + std::string(20'000, ','), limit));
}

TEST(Answers, EveryFormIsRead) {
  for (const std::string text :
       {R"({"x": [0.5, "-2"], "blocks": [{}]})", "[0.5, -2]", "0.5\n-2", "X\r\n0,5\r\n\r\n−2\r\n",
        "My plan\n1/2;\n-2;\n", "variable,name,x\n1,\"a,\"\"b\",0.5\n2,x,-2\n",
        "n;x\n1;0,5\n2;-2\n"}) {
    EXPECT_EQ(answer_read_from(text), "1/2 -2 ") << text;
  }
  for (const std::string text :
       {R"({"status": "infeasible"})", "status,reason\ninfeasible,why\n"}) {
    EXPECT_EQ(answer_read_from(text), "infeasible");
  }
}

TEST(Answers, SortedRowsGoBackToTheirVariables) {
  std::string notes;
  ReadOptions options{.on_note = [&](const std::string& note) { notes += note; },
                      .labels = {"jan", "=feb", "mar"}};
  for (const std::string text :
       {"variable,x\n2,5\n3,6\n1,4\n", "x,variable\n6,2.0\n4,0.0\n5,1.0\n",
        "variable,name,x\n3,mar,6\n2,'=feb,5\n1,jan,4\n", "name,x\nmar,6\njan,4\n=feb,5\n",
        "variable,x\nmar,6\njan,4\n=feb,5\n", "variable,name,x\n2,b,5\n1,a,4\n3,c,6\n"}) {
    EXPECT_EQ(answer_read_from(text, options), "4 5 6 ") << text;
  }
  EXPECT_EQ(notes, "");
  for (const std::string text :
       {"variable,x\n2,4\n2,5\n1,6\n", "variable,x\n3,4\n0,5\n1,6\n", "name,x\nc,4\nb,5\na,6\n"}) {
    notes.clear();
    EXPECT_EQ(answer_read_from(text, options), "4 5 6 ") << text;
    EXPECT_TRUE(mentions_all(notes, {"taken in order"}));
  }

  const auto is_ambiguous = [&](const std::string& text) {
    return throws_error([&] { answer_read_from(text, options); }, ErrorCode::ambiguous);
  };
  EXPECT_TRUE(is_ambiguous("variable,name,x\n1,mar,6\n2,jan,4\n3,=feb,5\n"));
  options.labels = {"a", "b", "a"};
  EXPECT_TRUE(is_ambiguous("name,x\na,4\na,6\nb,5\n"));
  EXPECT_EQ(answer_read_from("variable,name,x\n3,a,6\n1,a,4\n2,b,5\n", options), "4 5 6 ");
}

TEST(Answers, WhatSolveWroteIgnoresTheFlagsForItsProblem) {
  const ReadOptions options{.encoding = "CP1251", .decimal = DecimalMark::comma};
  EXPECT_EQ(answer_read_from("variable,name,x\n1,\"Иван, И\",1.125\n", options), "9/8 ");
  EXPECT_EQ(answer_read_from("variable,x\n1,\"1,125\"\n2,1.125\n", options), "9/8 1125 ");
  EXPECT_EQ(answer_read_from("variable;x\n1;1.125\n", options), "1125 ");
}

TEST(Answers, NoValueIsSkipped) {
  const auto refused = [](const std::string& text, ErrorCode code) {
    return throws_error([&] { parse_answer(text); }, code);
  };
  EXPECT_TRUE(refused("NaN\n1\n", ErrorCode::not_a_number));
  EXPECT_TRUE(refused("n/a\n1\n", ErrorCode::syntax));
  EXPECT_TRUE(refused("#N/A\n1\n", ErrorCode::syntax));
  EXPECT_TRUE(refused("1\ntwo\n", ErrorCode::syntax));
  EXPECT_TRUE(refused("1,234\n2\n", ErrorCode::ambiguous));
  EXPECT_TRUE(refused("5;2\n3;4\n", ErrorCode::ambiguous));
  EXPECT_TRUE(refused("name,x\na,1\nb,\n", ErrorCode::missing_field));
  EXPECT_TRUE(refused("only words\n", ErrorCode::missing_field));
  EXPECT_TRUE(refused(R"({"x": [1], "x": [2]})", ErrorCode::duplicate_field));
  EXPECT_TRUE(refused(R"({"status": "unsupported"})", ErrorCode::invalid_value));
}

TEST(CsvText, AFormulaIsWrittenAsText) {
  const auto written = [](std::string_view label) {
    std::string out;
    append_csv_text(out, label);
    return out;
  };
  EXPECT_EQ(written("plain"), "plain");
  EXPECT_EQ(written(""), "");
  for (const std::string formula : {"=1+1", "+1", "-1", "@A1", " =1"})
    EXPECT_EQ(written(formula), "'" + formula);
  EXPECT_EQ(written("=F(\"a\",1)"), "\"'=F(\"\"a\"\",1)\"");
}

}  // namespace
}  // namespace ladder::detail
