# Included, this adds revision.cpp to ladder_cli. Run as a script at every build, it rewrites that
# file when its text has changed, so that a commit recompiles nothing else.
if(NOT CMAKE_SCRIPT_MODE_FILE)
  find_package(Git QUIET)
  set(revision_source "${CMAKE_CURRENT_BINARY_DIR}/revision.cpp")
  add_custom_target(ladder_revision
    COMMAND "${CMAKE_COMMAND}" "-DGIT=${GIT_EXECUTABLE}" "-DROOT=${PROJECT_SOURCE_DIR}"
      "-DOUTPUT=${revision_source}" "-DVERSION=${PROJECT_VERSION}"
      "-DCOMPILER=${CMAKE_CXX_COMPILER_ID} ${CMAKE_CXX_COMPILER_VERSION}"
      -P "${CMAKE_CURRENT_LIST_FILE}"
    BYPRODUCTS "${revision_source}" COMMENT "Reading the revision" VERBATIM)
  target_sources(ladder_cli PRIVATE "${revision_source}")
  set_source_files_properties("${revision_source}" PROPERTIES SKIP_UNITY_BUILD_INCLUSION ON)
  add_dependencies(ladder_cli ladder_revision)
  return()
endif()

set(revision unknown)
# Without its own .git, the source may lie inside someone else's repository.
if(GIT AND EXISTS "${ROOT}/.git")
  execute_process(COMMAND "${GIT}" -C "${ROOT}" rev-parse --verify HEAD RESULT_VARIABLE failed
    OUTPUT_VARIABLE commit OUTPUT_STRIP_TRAILING_WHITESPACE ERROR_QUIET)
  execute_process(COMMAND "${GIT}" --no-optional-locks -C "${ROOT}" status --porcelain
    OUTPUT_VARIABLE changes ERROR_QUIET)
  if(NOT failed AND changes STREQUAL "")
    set(revision "${commit}")
  elseif(NOT failed)
    set(revision "${commit}-dirty")
  endif()
endif()

file(CONFIGURE OUTPUT "${OUTPUT}" @ONLY CONTENT [[
#include "cli/report/revision.hpp"

const char* ladder::detail::source_revision() { return "@revision@"; }
const char* ladder::detail::compiler_name() { return "@COMPILER@"; }
const char* ladder::detail::project_version() { return "@VERSION@"; }
]])
