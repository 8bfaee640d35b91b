#pragma once

#include <string>
#include <string_view>

#include "corpus/formats/text/messages.hpp"
#include "ladder/io.hpp"

namespace ladder::detail {

/// A file's text in UTF-8, with no byte-order mark and no NUL. It is a view of `bytes` where they
/// need no conversion, and otherwise of `converted`. Throws Error for what is not text.
std::string_view decode_text(std::string_view bytes, const ReadOptions& options,
                             std::string& converted);

/// Calls read(text, options) on the decoded bytes, with notes and errors that name the source.
template <class Read>
auto read_as_text(std::string_view bytes, std::string_view source, ReadOptions options,
                  const Read& read) {
  if (options.on_note) {
    options.on_note = [source, tell = options.on_note](const std::string& note) {
      tell(fmt::format("{}: {}", source, note));
    };
  }
  return located_at(source, [&] {
    std::string converted;
    return read(decode_text(bytes, options, converted), options);
  });
}

}  // namespace ladder::detail
