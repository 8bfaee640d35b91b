// Standard output and standard error, and what may be shown on them.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace ladder::detail::cli {

enum class Stream { out = 1, error = 2 };
enum class Style { bold, dim, red, green, yellow };

bool is_terminal(Stream stream);

/// The width of the terminal in columns; 80 if there is none.
std::size_t terminal_width(Stream stream);

/// Styled only on a terminal, and not if NO_COLOR is set or TERM is dumb.
std::string paint(std::string_view text, Style style, Stream stream = Stream::out);

/// Writes to standard output at once. Throws Error if that fails, as on a full disk or closed pipe.
void print(std::string_view text);

/// Whether the value of --output, which may be empty, stands for standard output.
bool is_standard_output(const std::string& path);

/// Prints the text, or replaces the file at `path` by it.
void deliver(const std::string& path, std::string_view text);

/// Writes to standard error at once. A failure there has nowhere to be reported.
void print_error(std::string_view text) noexcept;

}  // namespace ladder::detail::cli
