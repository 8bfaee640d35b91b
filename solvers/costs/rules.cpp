#include "solvers/costs/rules.hpp"

#include <string>

#include "solvers/costs/types.hpp"

namespace ladder::detail {
namespace {

[[noreturn]] void reject_callables(std::size_t index) {
  reject_field(ErrorCode::missing_field, "cost", index, "give both a value and a slope function");
}

}  // namespace

void reject_field(ErrorCode code, std::string_view field, std::size_t index,
                  std::string_view cause) {
  throw Error(code, std::string(field) + " of variable " + std::to_string(index + 1) + ": " +
                        std::string(cause));
}

void reject_non_finite(double value, std::string_view field, std::size_t index) {
  if (std::isnan(value)) reject_field(ErrorCode::not_a_number, field, index, "NaN; give a number");
  reject_field(ErrorCode::infinite_coefficient, field, index, "infinite; give a finite number");
}

void require_variables(const Problem& problem) {
  if (problem.size() > 0) return;
  throw Error(ErrorCode::missing_field, "costs is empty; give one cost per variable");
}

void require_value(const Piecewise& table, std::size_t index) {
  if (!table.pieces.empty() && table.pieces.back().end == infinity) return;
  reject_field(ErrorCode::invalid_value, "pieces", index, "the last piece must end at infinity");
}

void require_value(const Custom& custom, std::size_t index) {
  if (!custom || !custom->value) reject_callables(index);
}

void require_complete(const Cost& cost, std::size_t index) {
  visit_inline([index](const auto& w) { require_value(w, index); }, cost);
  const auto* custom = std::get_if<Custom>(&cost);
  if (custom != nullptr && !(*custom)->slope) reject_callables(index);
}

}  // namespace ladder::detail
