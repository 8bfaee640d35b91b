#include "corpus/formats/text/encoding.hpp"

#include <unicode/ucnv.h>
#include <unicode/ucsdet.h>

#include <array>
#include <cstdint>
#include <utility>

#include "corpus/formats/text/messages.hpp"
#include "corpus/formats/text/utf8.hpp"

namespace ladder::detail {
namespace {

constexpr std::array<std::pair<std::string_view, const char*>, 3> binary_formats{
    {{"PK\x03\x04", "a workbook or a zip archive; save the sheet as CSV"},
     {"\xD0\xCF\x11\xE0", "an Excel workbook; save the sheet as CSV"},
     {"\x1F\x8B", "compressed; unpack it with gunzip"}}};

// ICU counts in 32 bits, and a byte becomes at most three of UTF-8.
constexpr std::size_t most_converted_bytes = INT32_MAX / 3;

std::string encoding_of(std::string_view bytes, const ReadOptions& options) {
  const auto size = static_cast<std::int32_t>(bytes.size());
  UErrorCode status = U_ZERO_ERROR;
  if (const char* marked = ucnv_detectUnicodeSignature(bytes.data(), size, nullptr, &status)) {
    return marked;
  }
  if (!options.encoding.empty()) return options.encoding;
  const icu::LocalUCharsetDetectorPointer detector(ucsdet_open(&status));
  ucsdet_setText(detector.getAlias(), bytes.data(), size, &status);
  const UCharsetMatch* match = ucsdet_detect(detector.getAlias(), &status);
  std::string name = match == nullptr ? "UTF-8" : ucsdet_getName(match, &status);
  // ICU tells these two apart by the start of the file alone, and the second holds the first.
  if (name == "ISO-8859-1") name = "windows-1252";
  if (options.on_note && !name.starts_with("UTF")) {
    options.on_note(fmt::format("read as {}; if names look wrong, pass --encoding", name));
  }
  return name;
}

std::string converted_to_utf8(std::string_view bytes, const ReadOptions& options) {
  if (bytes.size() > most_converted_bytes) {
    refuse_input(ErrorCode::limit, "a file of more than {} bytes must be UTF-8",
                 most_converted_bytes);
  }
  const std::string encoding = encoding_of(bytes, options);
  std::string text(3 * bytes.size(), '\0');
  UErrorCode status = U_ZERO_ERROR;
  text.resize(static_cast<std::size_t>(
      ucnv_convert("UTF-8", encoding.c_str(), text.data(), static_cast<std::int32_t>(text.size()),
                   bytes.data(), static_cast<std::int32_t>(bytes.size()), &status)));
  if (U_FAILURE(status) != 0) {
    refuse_input(ErrorCode::encoding, "unknown encoding {}", excerpt(encoding));
  }
  if (const std::size_t bad = std::min(text.find("\uFFFD"), text.find('\0')); bad < text.size()) {
    refuse_input(ErrorCode::encoding,
                 "line {}: the bytes are not {} text; save the file as UTF-8, or name its code "
                 "page with --encoding",
                 line_number_at(text, bad), encoding);
  }
  return text;
}

}  // namespace

std::string_view decode_text(std::string_view bytes, const ReadOptions& options,
                             std::string& converted) {
  for (const auto& [start, meaning] : binary_formats) {
    if (bytes.starts_with(start)) refuse_input(ErrorCode::encoding, "the file is {}", meaning);
  }
  std::string_view text = bytes;
  if ((!options.encoding.empty() && options.encoding != "UTF-8") || !is_utf8_text(bytes)) {
    text = converted = converted_to_utf8(bytes, options);
  }
  constexpr std::string_view mark = "\uFEFF";
  while (text.starts_with(mark)) text.remove_prefix(mark.size());
  if (text.ends_with('\x1A')) text.remove_suffix(1);  // the end-of-file mark of DOS
  return text;
}

}  // namespace ladder::detail
