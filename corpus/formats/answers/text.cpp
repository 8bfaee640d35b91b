// Takes an answer to the grammar of its form.
#include <array>

#include "corpus/formats/answers/forms.hpp"
#include "corpus/formats/readers.hpp"
#include "corpus/formats/text/messages.hpp"
#include "corpus/formats/text/utf8.hpp"

namespace ladder::detail {
namespace {

/// JSON with a value for each name or index, as pandas writes it, or with a number as its status.
std::optional<ExactAnswer> answer_in_foreign_object(JsonValue root, const ReadOptions& options) {
  if (!root.is(JsonKind::object)) return std::nullopt;
  static constexpr std::array<std::string_view, 2> names{"status", "x"};
  JsonFields fields(names, JsonFields::Others::ignore);
  fields.load(root);
  const std::optional<JsonValue> status = fields.given("status"), x = fields.given("x");
  // Each solver has its own codes, so beside one it is x that is judged.
  const bool is_code = status && status->is(JsonKind::number);
  if (status && (!x || (!is_code && status_meant_by(fields.text("status")) != Status::optimal)))
    return std::nullopt;
  if (x && !x->is(JsonKind::object))
    return ExactAnswer{Status::optimal, json_numbers(*x, "x", Reading::exact)};
  Listing listing;
  x.value_or(root).for_each_member([&](std::string_view key, JsonValue value) {
    listing.values.push_back({0, value.text(), key, key});
  });
  // The keys must be those of variables, which "objective" in {"objective": 5} is not.
  AnswerLabels labels{options.labels};
  for (const ListedValue& value : listing.values) {
    if (whole_number(value.name) || labels.place(value.name) ||
        whole_number(stem_and_subscript(value.name).second))
      return answer_of(std::move(listing), labels, options);
  }
  return std::nullopt;
}

}  // namespace

ExactAnswer answer_from_text(std::string_view text, const ReadOptions& options) {
  AnswerTokens words(text, answer_blanks);
  if (const Status said = status_claimed(words.lines); said != Status::optimal) return {said, {}};
  AnswerLabels labels{options.labels};
  std::optional<Listing> listing = words.lines.empty() ? Listing() : solver_listing(words.lines);
  if (!listing) listing = array_listing(words.lines, options);
  if (!listing) listing = table_listing(text, std::move(words), labels, options);
  return answer_of(std::move(*listing), labels, options);
}

ExactAnswer answer_from_brackets(std::string_view text, const ReadOptions& options) {
  std::optional<ExactAnswer> answer;
  try {
    const JsonDocument document(text);
    answer = answer_in_foreign_object(document.root(), options);
    if (!answer) answer = answer_from_json(document.root(), Reading::exact);
  } catch (const Error& error) {
    if (error.code() == ErrorCode::limit || !trimmed(text).starts_with('[') ||
        text.find_first_of("\"{") != std::string_view::npos)
      throw;
    std::optional<Listing> listing =
        array_listing(AnswerTokens(text, answer_blanks).lines, options);
    if (!listing) throw;
    AnswerLabels none{options.labels};
    answer = answer_of(std::move(*listing), none, options);
  }
  if (!answer) refuse_input(ErrorCode::invalid_value, "the status \"unsupported\" is no answer");
  if (!options.answer_column.empty() && options.answer_column != "x")
    refuse_input(ErrorCode::invalid_value, "it has no columns; drop --answer-column");
  return std::move(*answer);
}

}  // namespace ladder::detail
