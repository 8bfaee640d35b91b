// What validation asks of the costs. Everything here throws Error.
#pragma once

#include <cmath>
#include <cstddef>
#include <string_view>

#include "ladder/error.hpp"
#include "ladder/problem.hpp"

namespace ladder::detail {

void require_variables(const Problem& problem);

/// That a cost has what its value is read from. Only a table or a callable can lack that.
void require_value(const Piecewise& table, std::size_t index);
void require_value(const Custom& custom, std::size_t index);
void require_value(const auto& /*formula*/, std::size_t /*index*/) {}

/// That a cost has its slope too.
void require_complete(const Cost& cost, std::size_t index);

[[noreturn]] void reject_field(ErrorCode code, std::string_view field, std::size_t index,
                               std::string_view cause);
[[noreturn]] void reject_non_finite(double value, std::string_view field, std::size_t index);

/// The conditions that a cost type can set on one variable's cost.
class CostRules {
 public:
  CostRules(const Problem& problem, std::size_t index) : problem_(problem), index_(index) {}

  [[noreturn]] void reject(ErrorCode code, std::string_view field, std::string_view cause) const {
    reject_field(code, field, index_, cause);
  }

  void complete() const { require_complete(problem_.costs[index_], index_); }

  void finite(double value, std::string_view field) const {
    if (!std::isfinite(value)) reject_non_finite(value, field, index_);
  }

  void convex(bool holds, std::string_view cause) const {
    if (!holds) reject(ErrorCode::not_convex, "cost", cause);
  }

  void curved(double a, double b) const {
    finite(a, "a");
    finite(b, "b");
    convex(a >= 0, "not convex; a must not be negative");
  }

  [[nodiscard]] double lower() const {
    return problem_.integer ? std::ceil(problem_.lower_at(index_)) : problem_.lower_at(index_);
  }
  [[nodiscard]] double upper() const {
    return problem_.integer ? std::floor(problem_.upper_at(index_)) : problem_.upper_at(index_);
  }

 private:
  const Problem& problem_;
  std::size_t index_;
};

}  // namespace ladder::detail
