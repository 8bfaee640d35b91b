#include <gtest/gtest.h>

#include <cmath>
#include <nlohmann/json.hpp>

#include "cli/report/escape.hpp"
#include "cli/report/plot.hpp"
#include "cli/report/record.hpp"
#include "corpus/formats/text/utf8.hpp"

namespace ladder::detail::report_test {

bool holds(const std::string& text, std::string_view part) {
  return text.find(part) != std::string::npos;
}

TEST(Escape, MakesXmlOfAnyBytes) {
  EXPECT_EQ(escape_xml("<a b='c'>&\"\n\xC3\xA9"), "&#60;a b=&#39;c&#39;&#62;&#38;&#34;\n\xC3\xA9");
  EXPECT_EQ(escape_xml("\xEF\xBF\xBF"), "\xEF\xBF\xBD");
}

TEST(Escape, KeepsMarkdownInItsPlace) {
  EXPECT_EQ(escape_markdown("a|[b](c)<i>"), "a\\|\\[b\\](c)&lt;i\\>");
  EXPECT_EQ(fenced("```\n"), "````text\n```\n````\n");
}

TEST(Reports, CarryNoForeignTextAsItCame) {
  const std::string foreign = std::string("</pre><script>\x1B[2J\xFF") + '\0';
  RunRecord record{.report = empty_report({}), .command = foreign};
  record.report.verdict = Verdict::refuted;
  Reply reply = Reply::of({Answer{Status::optimal, {std::nan(""), 1, 2}}});
  reply.log = foreign;
  record.report.failures.push_back({.solver = "split",
                                    .property = "answers",
                                    .message = foreign,
                                    .origin = foreign,
                                    .shrunk = {to_exact(Problem{.costs = {Linear{1}}})},
                                    .reply = reply,
                                    .path = foreign,
                                    .replay = foreign});
  for (const std::string& text : {html_report(record), junit_report(record), json_report(record),
                                  markdown_report(record), text_report(record, foreign)}) {
    EXPECT_TRUE(holds(text, "script"));
    EXPECT_TRUE(is_utf8_text(text));
    EXPECT_FALSE(holds(text, "\x1B[2J") || holds(text, {"\0", 1}));
  }
  EXPECT_FALSE(holds(html_report(record) + junit_report(record), "<script"));
  EXPECT_EQ(nlohmann::json::parse(json_report(record))["failures"][0]["answer"]["x"][0], "nan");
}

TEST(Reports, ShowAnEmptyRunAsAnErrorInJunit) {
  EXPECT_TRUE(holds(junit_report({.report = empty_report({})}), "errors=\"1\""));
}

TEST(Plot, KeepsItsCoordinatesFiniteAtAnyScale) {
  for (const double scale : {0.0, 5e-324, 1e-100, 1.0, 1.7e308}) {
    const Problem problem{.costs = {Linear{}, Linear{}, Linear{}},
                          .total = scale,
                          .upper = {1e30, scale, infinity},
                          .prefix_min = {scale, -infinity}};
    for (const Plot& plot : {Plot{"none"}, Plot{"two",
                                                {{"a", {scale, scale, -scale}},
                                                 {"b", {std::nextafter(scale, 0), scale, -scale}}},
                                                {.pair = {{.from = 2, .to = 0}}}}}) {
      const std::string svg = draw_svg(problem, plot);
      EXPECT_FALSE(holds(svg, "nan") || holds(svg, "inf")) << scale;
    }
  }
}

TEST(Plot, StaysSmallAndKeepsASpike) {
  constexpr std::size_t n = 100'000;
  const Problem problem{.costs = std::vector<Cost>(n, Linear{})};
  Plot plot{"large", {{"x", std::vector<double>(n, 1)}}};
  plot.paths[0].x[0] = 2;
  const std::string flat = draw_svg(problem, plot);
  EXPECT_LT(flat.size(), 150'000U);
  plot.paths[0].x[54'321] = 1.5;
  plot.paths[0].x[54'322] = 0.5;
  EXPECT_NE(draw_svg(problem, plot), flat);
}

}  // namespace ladder::detail::report_test
