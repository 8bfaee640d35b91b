// Text from users and solvers, made safe for each kind of report.
#pragma once

#include <string>
#include <string_view>

namespace ladder::detail {

/// Like printable(), but line ends are kept.
std::string printable_lines(std::string_view text);

/// For the content and quoted attributes of XML, SVG and HTML.
std::string escape_xml(std::string_view text);

/// For one line of Markdown, also within a table.
std::string escape_markdown(std::string_view text);

/// A Markdown code block whose fence the text cannot close.
std::string fenced(std::string_view text, std::string_view language = "text");

}  // namespace ladder::detail
