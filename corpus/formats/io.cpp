// Takes a file to the reader of its format.
#include "ladder/io.hpp"

#include <utility>

#include "corpus/formats/readers.hpp"
#include "corpus/formats/text/encoding.hpp"
#include "corpus/formats/text/files.hpp"
#include "corpus/formats/text/messages.hpp"
#include "corpus/formats/text/utf8.hpp"
#include "model/floating_point.hpp"

namespace ladder {
namespace detail {
namespace {

/// A title in brackets, such as "[draft] plan", does not make a CSV file JSON.
bool looks_like_json(std::string_view text) {
  text = trimmed(text);
  // JSON under a comment or a code fence is malformed, and is best reported as that.
  if (text.starts_with("//") || text.starts_with("/*") || text.starts_with("```")) {
    return text.substr(0, 1000).find("\n{") != std::string_view::npos;
  }
  if (!text.starts_with('[')) return text.starts_with('{');
  const std::size_t line_end = text.find_first_of("\r\n");
  return text.ends_with(']') || line_end == std::string_view::npos ||
         text.substr(0, line_end).find(']') == std::string_view::npos;
}

template <class FromJson, class FromCsv>
auto parse_either_format(std::string_view bytes, std::string_view source, ReadOptions options,
                         const FromJson& from_json, const FromCsv& from_csv) {
  return read_as_text(
      bytes, source, std::move(options), [&](std::string_view text, const ReadOptions& noting) {
        if (trimmed(text).empty()) refuse_input(ErrorCode::syntax, "it is empty; give JSON or CSV");
        return looks_like_json(text) ? from_json(text, noting) : from_csv(text, noting);
      });
}

}  // namespace
}  // namespace detail

Case parse_case(std::string_view bytes, std::string_view source, const ReadOptions& options) {
  const detail::DefaultFloatingPoint mode;
  const auto from_json = [](std::string_view text, const ReadOptions& noting) {
    return detail::case_from_json(detail::JsonDocument(text).root(), noting);
  };
  return detail::parse_either_format(bytes, source, options, from_json, detail::case_from_csv);
}

Case read_case(const std::string& path, const ReadOptions& options) {
  return parse_case(detail::read_file(path), detail::source_name(path), options);
}

ExactAnswer parse_answer(std::string_view bytes, std::string_view source,
                         const ReadOptions& options) {
  const detail::DefaultFloatingPoint mode;
  // A code page may have been named for the problem, while `ladder solve` always writes UTF-8.
  ReadOptions own = options;
  if (detail::is_utf8_text(bytes)) own.encoding.clear();
  return detail::parse_either_format(bytes, source, std::move(own), detail::answer_from_brackets,
                                     detail::answer_from_text);
}

ExactAnswer read_answer(const std::string& path, const ReadOptions& options) {
  return parse_answer(detail::read_file(path), detail::source_name(path), options);
}

}  // namespace ladder
