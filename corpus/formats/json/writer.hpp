#pragma once

#include <string>

#include "corpus/formats/json/fields.hpp"
#include "ladder/number.hpp"
#include "oracles/checker/certificate.hpp"

namespace ladder::detail {

/// A JSON list of `count` items, each of which append(index) adds to `out`.
template <class Append>
void append_json_list(std::string& out, std::size_t count, const Append& append,
                      std::string_view separator = ", ") {
  out += '[';
  for (std::size_t i = 0; i < count; ++i) {
    if (i > 0) out += separator;
    append(i);
  }
  out += ']';
}

/// Appends the parts of a problem, so that a reader with the same Reading gets the same numbers.
struct ProblemWriter {
  std::string& out;
  Reading reading;

  void number(const Number& value) const;
  /// An infinity is `null`.
  void bound(const Number& value) const;
  void total(const ExactProblem& problem) const;
  /// With `complete`, also the parameters that have their default.
  void costs(const ExactProblem& problem, bool complete, std::string_view separator) const;
};

/// Every number is written as it is, however long.
std::string certificate_json(const Certificate& certificate);

}  // namespace ladder::detail
