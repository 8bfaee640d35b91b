// Whole files in and out. Failures are Errors that name the path and the system's reason.
#pragma once

#include <string>
#include <string_view>

namespace ladder::detail {

/// The path "-" is standard input.
std::string read_file(const std::string& path);

/// What messages call a path: "standard input" for "-".
std::string source_name(const std::string& path);

/// Writes all of `content` to an open descriptor, which messages call `name`.
void write_all(int descriptor, std::string_view content, std::string_view name);

/// Makes a folder and its parents, unless they exist.
void make_folder(const std::string& path);

/// Whether two paths lead to one file, which need not exist yet. The first may be "-".
bool is_same_file(const std::string& first, const std::string& second);

}  // namespace ladder::detail
