#include "cli/input.hpp"

#include "cli/terminal.hpp"
#include "corpus/messages.hpp"
#include "corpus/typed_number.hpp"

namespace ladder::detail::cli {

Number finite_flag(std::string_view flag, const std::string& text) {
  Number value = located_at(flag, [&] { return parse_typed_number(text); });
  if (!value.is_finite()) refuse_input(ErrorCode::invalid_value, "{} must be finite", flag);
  return value;
}

Number nonnegative_flag(std::string_view flag, const std::string& text) {
  Number value = finite_flag(flag, text);
  if (value < 0) refuse_input(ErrorCode::invalid_value, "{} must not be negative", flag);
  return value;
}

ReadOptions read_options(const InputOptions& input) {
  ReadOptions options;
  if (input.total) options.total = finite_flag("--total", *input.total);
  options.integer = input.integer;
  options.encoding = input.encoding;
  if (input.decimal == "point" || input.decimal == ".") {
    options.decimal = DecimalMark::point;
  } else if (input.decimal == "comma" || input.decimal == ",") {
    options.decimal = DecimalMark::comma;
  } else if (!input.decimal.empty()) {
    refuse_input(ErrorCode::invalid_value, "--decimal takes point or comma, not {}",
                 excerpt(input.decimal));
  }
  options.on_note = [](const std::string& note) { print_error("ladder: note: " + note + "\n"); };
  return options;
}

}  // namespace ladder::detail::cli
