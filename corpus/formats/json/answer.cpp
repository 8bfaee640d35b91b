// Reads an answer from JSON.
#include <array>

#include "corpus/formats/answers/forms.hpp"
#include "corpus/formats/readers.hpp"
#include "corpus/formats/text/messages.hpp"
#include "corpus/formats/text/utf8.hpp"

namespace ladder::detail {

Status status_named(std::string_view name) {
  const std::string word = keyword(name);
  for (const Status status : {Status::optimal, Status::infeasible, Status::unbounded}) {
    if (word == status_word(status)) return status;
  }
  refuse_input(ErrorCode::invalid_value,
               "unknown status {}; use \"optimal\", \"infeasible\" or \"unbounded\"",
               excerpt(name));
}

std::optional<ExactAnswer> answer_from_json(JsonValue root, Reading reading) {
  if (root.is(JsonKind::list))
    return ExactAnswer{Status::optimal, json_numbers(root, "x", reading)};
  static constexpr std::array<std::string_view, 2> names{"status", "x"};
  JsonFields fields(names, JsonFields::Others::ignore);
  fields.load(root);
  if (fields.given("status")) {
    const std::string_view status = fields.text("status");
    if (status == "unsupported") return std::nullopt;
    const std::optional<Status> meant = status_meant_by(status);
    if (const Status said = meant ? *meant : status_named(status); said != Status::optimal)
      return ExactAnswer{said, {}};
  }
  const auto x = fields.given("x");
  if (!x) {
    refuse_input(ErrorCode::missing_field,
                 R"("x" is missing; an answer has a list "x", or "status": "infeasible")");
  }
  return ExactAnswer{Status::optimal, json_numbers(*x, "x", reading)};
}

}  // namespace ladder::detail
