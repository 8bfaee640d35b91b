// How the program says that it could not do what was asked.
#pragma once

#include <exception>

namespace ladder::detail::cli {

/// Explains on standard error and, for `json`, as one object on standard output.
void report_failure(const std::exception& error, bool json) noexcept;

/// Makes GMP and MPFR, which would abort, end the program like any other lack of memory.
void report_exhausted_memory(bool json);

}  // namespace ladder::detail::cli
