// Reads a case from JSON.
#include <array>
#include <string>

#include "corpus/formats/cost_fields.hpp"
#include "corpus/formats/csv/sources.hpp"
#include "corpus/formats/limits.hpp"
#include "corpus/formats/readers.hpp"
#include "corpus/formats/text/messages.hpp"
#include "corpus/formats/text/typed_number.hpp"
#include "corpus/formats/text/utf8.hpp"
#include "corpus/formats/totals.hpp"
#include "model/large_arrays.hpp"
#include "oracles/problems/validate.hpp"

namespace ladder::detail {
namespace {

constexpr auto json_case_fields = std::to_array<std::string_view>(
    {"costs", "alpha", "total", "prefix_min", "prefix_max", "lower", "upper", "integer", "format",
     "name", "note", "expect", "labels", "doubles", "earlier", "$schema"});

constexpr auto json_expect_fields =
    std::to_array<std::string_view>({"status", "x", "objective", "within"});

// The parameters, in their own order, and then the type.
constexpr auto json_cost_fields = [] {
  std::array<std::string_view, parameter_names.size() + 1> names{};
  for (std::size_t i = 0; i < parameter_names.size(); ++i) names[i] = parameter_names[i];
  names.back() = "type";
  return names;
}();

// Runs before anything else is judged, since a later format may have fields unknown to this one.
void require_known_format(JsonValue root) {
  if (!root.is(JsonKind::object)) return;
  root.for_each_member([](std::string_view key, JsonValue value) {
    if (key != "format") return;
    const Number format =
        located_at("\"format\"", [&] { return json_number(value, Reading::exact); });
    if (format > current_format) {
      refuse_input(ErrorCode::newer_format,
                   "\"format\" {} is newer than format {}, which this version reads; update ladder",
                   format.text().substr(0, 40), current_format);
    }
    if (format < 1 || !format.is_integer()) {
      refuse_input(ErrorCode::invalid_value, "\"format\" must be a whole number from 1 to {}",
                   current_format);
    }
  });
}

ExactCost json_cost(const JsonFields& fields, Reading reading, CostFields& cost) {
  if (!fields.given("type")) {
    refuse_input(ErrorCode::missing_field, "the cost has no \"type\"; add one, such as \"linear\"");
  }
  cost.type = &file_cost_type_named(fields.text("type"));
  for (std::size_t i = 0; i < parameter_names.size(); ++i) {
    const std::optional<JsonValue>& value = fields.at(i);
    if (!value) continue;
    const auto add = [&](std::size_t, JsonValue item) { cost.add(i, json_number(item, reading)); };
    located([i] { return fmt::format("\"{}\"", parameter_names[i]); },
            [&] {
              const bool listed = value->is(JsonKind::list) && cost.type->has_lists;
              listed ? value->for_each_item(add) : add(0, *value);
            });
  }
  return cost.take();
}

std::vector<ExactCost> json_costs(const std::optional<JsonValue>& list, Reading reading) {
  if (!list) refuse_input(ErrorCode::missing_field, "\"costs\" is missing; give one per variable");
  located_at("\"costs\"", [&] {
    require_json_kind(*list, JsonKind::list, "a list with one cost per variable");
    require_variable_count(list->size());
  });
  if (list->size() == 0) {
    refuse_input(ErrorCode::invalid_value, "\"costs\" is empty; give one per variable");
  }
  std::vector<ExactCost> costs;
  reserve_large(costs, list->size());
  JsonFields fields(json_cost_fields);
  CostFields cost;
  located([&] { return fmt::format("variable {}: \"costs\"", costs.size() + 1); },
          [&] {
            list->for_each_item([&](std::size_t, JsonValue item) {
              fields.load(item);
              costs.push_back(json_cost(fields, reading, cost));
            });
          });
  return costs;
}

/// Reads the fields that have an entry for each variable.
struct JsonColumns {
  const JsonFields& fields;
  Reading reading;
  std::size_t variables;

  [[nodiscard]] std::vector<Number> list(std::string_view name, std::size_t wanted,
                                         const std::optional<Number>& missing = {}) const {
    const auto value = fields.given(name);
    if (!value) return {};
    std::vector<Number> numbers = json_numbers(*value, name, reading, missing);
    require_list_length(name, numbers.size(), wanted, variables);
    return numbers;
  }

  /// A list, or one value for all n.
  [[nodiscard]] std::vector<Number> bounds(std::string_view name, std::size_t wanted,
                                           const Number& missing) const {
    const std::optional<JsonValue>& value = fields.find(name);
    if (!value) return {};
    if (value->is(JsonKind::list)) return list(name, wanted, missing);
    std::vector<Number> repeated;
    if (const auto one = fields.number(name, reading)) {
      repeated.assign(variables, *one);
    } else if (name == "lower") {
      repeated.assign(variables, missing);  // an empty list would mean 0
    }
    return repeated;
  }

  [[nodiscard]] std::vector<std::string> labels() const {
    std::vector<std::string> labels;
    const auto value = fields.given("labels");
    if (!value) return labels;
    located_at("\"labels\"", [&] {
      require_json_kind(*value, JsonKind::list, "a list with one name per variable");
      value->for_each_item([&](std::size_t, JsonValue item) {
        require_json_kind(item, JsonKind::string, "text in quotes");
        labels.emplace_back(item.text());
      });
    });
    require_list_length("labels", labels.size(), variables, variables);
    return labels;
  }
};

StatedTotal json_total(JsonValue total, Reading reading) {
  if (total.is(JsonKind::string) && total.text() == "free") return ExactTotalRange{};
  if (!total.is(JsonKind::list)) return json_number(total, reading);
  if (total.size() != 2) {
    refuse_input(ErrorCode::length_mismatch, "a range has two ends, not {}; give [LOW, HIGH]",
                 total.size());
  }
  ExactTotalRange range;
  total.for_each_item([&](std::size_t i, JsonValue end) {
    if (!end.is(JsonKind::null)) (i == 0 ? range.low : range.high) = json_number(end, reading);
  });
  return range;
}

/// Sets the prefix bounds, and returns the file's total.
std::optional<StatedTotal> json_sums(const JsonColumns& columns, ExactProblem& problem) {
  const std::size_t n = columns.variables;
  if (!columns.fields.given("alpha")) {
    problem.prefix_min = columns.bounds("prefix_min", n - 1, -infinity);
    problem.prefix_max = columns.bounds("prefix_max", n - 1, infinity);
    const auto total = columns.fields.given("total");
    if (!total) return std::nullopt;
    return located_at("\"total\"", [&] { return json_total(*total, columns.reading); });
  }
  for (const std::string_view name : {"total", "prefix_min", "prefix_max"}) {
    if (columns.fields.given(name)) {
      refuse_input(ErrorCode::invalid_value, R"("alpha" excludes "{}"; use one form only)", name);
    }
  }
  return apply_alpha(columns.list("alpha", n), problem);
}

/// options.values takes the place of the file's bounds.
void set_json_bounds(ExactProblem& problem, const JsonFields& fields, const ReadOptions& options) {
  require_known_fields(options);
  for (const FieldText& entry : options.values) {
    const std::string field = keyword(entry.field);
    std::vector<Number>* bounds = field == "lower"        ? &problem.lower
                                  : field == "upper"      ? &problem.upper
                                  : field == "prefix_min" ? &problem.prefix_min
                                  : field == "prefix_max" ? &problem.prefix_max
                                                          : nullptr;
    if (bounds == nullptr) {
      refuse_input(ErrorCode::invalid_value,
                   "in JSON, --set takes lower, upper, prefix_min and prefix_max, not {}", field);
    }
    if (field.starts_with("prefix") && fields.given("alpha")) {
      refuse_input(ErrorCode::invalid_value, R"("alpha" excludes "{}"; use one form only)", field);
    }
    if (fields.given(field) && options.on_note) {
      options.on_note(fmt::format("--set replaces the field \"{}\"", field));
    }
    bounds->assign(problem.size(),
                   located_at("--set " + field, [&] { return parse_typed_number(entry.text); }));
  }
}

Expectation json_expectation(JsonValue object, std::size_t variables) {
  JsonFields fields(json_expect_fields);
  fields.load(object);
  if (!fields.given("status")) {
    refuse_input(ErrorCode::missing_field,
                 "\"status\" is missing; give optimal, infeasible or unbounded");
  }
  Expectation expect;
  expect.status = status_named(fields.text("status"));
  expect.x = JsonColumns{fields, Reading::exact, variables}.list("x", variables);
  expect.objective = fields.number("objective", Reading::exact);
  expect.within = fields.number("within", Reading::exact).value_or(Number{});
  if (expect.within < 0 || !expect.within.is_finite()) {
    refuse_input(ErrorCode::invalid_value, "\"within\" must be finite and not negative");
  }
  return expect;
}

}  // namespace

// The depth of the recursion through "earlier" is bounded by the limit on nesting.
Case case_from_json(JsonValue root, const ReadOptions& options, Reading reading) {
  require_known_format(root);
  if (!options.columns.empty()) {
    refuse_input(ErrorCode::invalid_value, "it is JSON, which has no columns; drop --column");
  }
  JsonFields fields(json_case_fields);
  fields.load(root);
  if (fields.flag("doubles")) reading = Reading::doubles;

  Case stored;
  ExactProblem& problem = stored.problem;
  problem.integer = fields.flag("integer") || options.integer;
  problem.costs = json_costs(fields.given("costs"), reading);
  const JsonColumns columns{fields, reading, problem.size()};
  problem.lower = columns.bounds("lower", problem.size(), -infinity);
  problem.upper = columns.bounds("upper", problem.size(), infinity);
  set_total(problem, json_sums(columns, problem), options, R"(add "total" or "alpha")");
  set_json_bounds(problem, fields, options);
  validate(problem);

  stored.name = fields.text("name");
  stored.note = fields.text("note");
  stored.labels = columns.labels();
  if (const auto expect = fields.given("expect")) {
    stored.expect =
        located_at("\"expect\"", [&] { return json_expectation(*expect, problem.size()); });
  }
  if (const auto earlier = fields.given("earlier")) {
    located([&] { return fmt::format("\"earlier\" problem {}", stored.earlier.size() + 1); },
            [&] {
              require_json_kind(*earlier, JsonKind::list, "a list of problems");
              earlier->for_each_item([&](std::size_t, JsonValue item) {
                stored.earlier.push_back(case_from_json(item, {}).problem);
              });
            });
  }
  return stored;
}

}  // namespace ladder::detail
