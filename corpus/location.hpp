#pragma once

#include <string>

namespace ladder::detail {

/// The folder of the project's own cases, whatever the working folder: the one installed with the
/// running program, else the source tree's, else the one under the install prefix. Throws Error.
std::string own_corpus_folder();

}  // namespace ladder::detail
