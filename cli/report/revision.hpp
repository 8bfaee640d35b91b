// What this program was built from. The build writes the definitions.
#pragma once

namespace ladder::detail {

/// The git commit, with "-dirty" after uncommitted changes; "unknown" outside a repository.
const char* source_revision();
const char* compiler_name();
const char* project_version();

}  // namespace ladder::detail
