#include "corpus/formats/cost_fields.hpp"

#include <algorithm>
#include <string>
#include <type_traits>
#include <utility>

#include "corpus/formats/limits.hpp"
#include "corpus/formats/text/messages.hpp"
#include "corpus/formats/text/utf8.hpp"
#include "model/words.hpp"

namespace ladder::detail {
namespace {

[[noreturn, gnu::noinline]] void refuse_foreign_parameter(const FileCostType& type,
                                                          Parameter parameter) {
  std::string own;
  for (std::size_t i = 0; i < parameter_names.size(); ++i) {
    if (type.takes(i)) {
      own += fmt::format("{}{}", own.empty() ? "" : ", ", parameter_names[i]);
    }
  }
  refuse_input(ErrorCode::unknown_field,
               "{} cost has no \"{}\", only {}; remove it or change the type",
               with_article(type.name), parameter_names[parameter], own);
}

[[gnu::noinline]] Number value_if_not_single(const CostFields& fields, Parameter parameter) {
  const std::vector<Number>& given = fields.values[parameter];
  if (!given.empty()) {
    refuse_input(ErrorCode::length_mismatch, "\"{}\" has {} values; {} cost takes one",
                 parameter_names[parameter], given.size(), with_article(fields.type->name));
  }
  if (fields.type->presence[parameter] == Presence::required) {
    refuse_input(ErrorCode::missing_field, "{} cost needs \"{}\"; add it",
                 with_article(fields.type->name), parameter_names[parameter]);
  }
  return {};
}

template <class Type>
[[gnu::flatten]] ExactCost cost_from(CostFields& fields) {
  Type cost;
  for (const auto& field : FileForm<Type>::fields) {
    std::vector<Number>& given = fields.values[field.parameter];
    cost.*field.member =
        given.size() == 1 ? std::move(given.front()) : value_if_not_single(fields, field.parameter);
  }
  return cost;
}

template <>
ExactCost cost_from<BasicPiecewise<Number>>(CostFields& fields) {
  constexpr Parameter a = parameter_named("a");
  constexpr Parameter b = parameter_named("b");
  const std::vector<Number>& breaks = fields.values[parameter_named("breaks")];
  const std::size_t count = breaks.size() + 1;
  if (fields.values[a].empty() && fields.values[b].empty()) {
    refuse_input(ErrorCode::missing_field, "a piecewise cost needs \"b\"; give one slope a piece");
  }
  for (const Parameter parameter : {b, a}) {
    std::vector<Number>& given = fields.values[parameter];
    if (!given.empty() && given.size() != count) {
      refuse_input(ErrorCode::length_mismatch,
                   R"("{}" has {} and "breaks" has {}; give {}, one for each piece)",
                   parameter_names[parameter], counted(given.size(), "value"), breaks.size(),
                   count);
    }
    given.resize(count);
  }
  BasicPiecewise<Number> cost;
  cost.pieces.reserve(count);
  for (std::size_t j = 0; j < count; ++j) {
    cost.pieces.push_back({fields.values[a][j], fields.values[b][j],
                           j < breaks.size() ? breaks[j] : Number(infinity)});
  }
  return cost;
}

template <class Type>
constexpr FileCostType file_cost_type(std::string_view name) {
  FileCostType type{.name = name,
                    .has_lists = std::is_same_v<Type, BasicPiecewise<Number>>,
                    .make = cost_from<Type>};
  for (const auto& field : FileForm<Type>::fields) type.presence[field.parameter] = field.presence;
  return type;
}

constexpr auto all_file_cost_types = []<std::size_t... index>(std::index_sequence<index...>) {
  return std::array{
      file_cost_type<std::variant_alternative_t<index, ExactCost>>(cost_type_names[index])...};
}(std::make_index_sequence<std::variant_size_v<ExactCost> - 1>());  // Custom is the last

}  // namespace

std::span<const FileCostType> file_cost_types() { return all_file_cost_types; }

[[gnu::noinline]] const FileCostType& file_cost_type_named(std::string_view name) {
  const auto& names = cost_type_names;
  const auto* found = std::find(names.begin(), names.end(), name);
  if (found == names.end()) found = std::find(names.begin(), names.end(), keyword(name));
  if (found == names.end()) refuse_unknown("cost type", name, names);
  return all_file_cost_types[static_cast<std::size_t>(found - names.begin())];
}

bool is_cost_name(std::string_view name) {
  return std::ranges::find(cost_type_names, keyword(name)) != cost_type_names.end();
}

void CostFields::add(Parameter parameter, Number value) {
  std::vector<Number>& list = values[parameter];
  if (list.size() == most_file_pieces) {
    refuse_input(ErrorCode::limit, "more than the limit of {} pieces; merge some",
                 most_file_pieces);
  }
  list.push_back(std::move(value));
}

ExactCost CostFields::take() {
  for (Parameter i = 0; i < values.size(); ++i) {
    if (!values[i].empty() && !type->takes(i)) refuse_foreign_parameter(*type, i);
  }
  ExactCost cost = type->make(*this);
  for (std::vector<Number>& list : values) list.clear();
  return cost;
}

void CostFields::assign(const ExactCost& cost) {
  for (std::vector<Number>& list : values) list.clear();
  for_each_file_value(cost, [this](Parameter parameter, const Number& value) {
    values[parameter].push_back(value);
  });
  type = &all_file_cost_types.at(cost.index());
}

}  // namespace ladder::detail
