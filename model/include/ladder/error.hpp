// The one exception type that the library throws.
#pragma once

#include <stdexcept>
#include <string>

namespace ladder {

enum class ErrorCode {
  syntax,                // malformed JSON, CSV or number
  encoding,              // bytes that are not text in a supported encoding
  ambiguous,             // text with more than one reading, such as 1,234
  unknown_field,         // a misspelt field, column, cost type or algorithm
  missing_field,         // a required field is absent
  duplicate_field,       // a key or column appears twice
  length_mismatch,       // a list does not match the number of variables
  not_a_number,          // NaN
  infinite_coefficient,  // an infinity where only a finite number has a meaning
  zero_denominator,      // a fraction such as 1/0
  not_convex,            // a cost that is not convex, or not defined, on its range
  invalid_value,         // any other value that its field does not allow
  newer_format,          // a file from a later version
  not_applicable,        // the algorithm does not accept this problem
  limit,                 // past a documented limit
  io,                    // a file could not be read or written
};

class Error : public std::runtime_error {
 public:
  Error(ErrorCode code, const std::string& message) : std::runtime_error(message), code_(code) {}

  [[nodiscard]] ErrorCode code() const noexcept { return code_; }

 private:
  ErrorCode code_;
};

}  // namespace ladder
