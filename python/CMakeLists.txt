# The Python package. Its folder here is complete, so it can be imported without being installed.
find_package(Python3 3.10 QUIET COMPONENTS Interpreter Development.Module)
set(PYBIND11_NOPYTHON ON)
find_package(pybind11 2.10 CONFIG QUIET)
if(NOT Python3_Development.Module_FOUND OR NOT pybind11_FOUND)
  set(lack "The Python package needs pybind11 and the headers of Python; run ./run setup python")
  if(NOT LADDER_PYTHON STREQUAL "AUTO")
    message(FATAL_ERROR "${lack}")
  endif()
  message(STATUS "${lack}")
  return()
endif()

set(package "${CMAKE_CURRENT_BINARY_DIR}/ladder")
Python3_add_library(ladder_python MODULE WITH_SOABI extension/cost_runs.cpp extension/module.cpp)
target_link_libraries(ladder_python PRIVATE ladder::solvers ladder::corpus fmt::fmt pybind11::headers)
target_compile_definitions(ladder_python PRIVATE LADDER_VERSION="${PROJECT_VERSION}")
# Hidden symbols cannot clash with those of another extension, and are called directly.
target_link_options(ladder_python PRIVATE LINKER:--exclude-libs,ALL)
# g++ warns of a class that is more visible than its members from pybind11.
target_compile_options(ladder_python PRIVATE $<$<CXX_COMPILER_ID:GNU>:-fvisibility=hidden>)
set_target_properties(ladder_python PROPERTIES
  OUTPUT_NAME _core LIBRARY_OUTPUT_DIRECTORY "${package}")
ladder_configure(ladder_python)
ladder_optimise(ladder_python -O1)
# `certify` runs the program, since RapidCheck's library cannot be linked into an extension.
add_dependencies(ladder_python ladder)

file(MAKE_DIRECTORY "${package}/bin")
file(CREATE_LINK "${PROJECT_BINARY_DIR}/ladder" "${package}/bin/ladder" SYMBOLIC)
file(GLOB modules CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}/ladder" ladder/*.py*
  ladder/py.typed)
foreach(module IN LISTS modules)
  file(CREATE_LINK "${CMAKE_CURRENT_SOURCE_DIR}/ladder/${module}" "${package}/${module}" SYMBOLIC)
endforeach()

# What setup.py adds to the Python sources.
install(TARGETS ladder_python DESTINATION . COMPONENT python EXCLUDE_FROM_ALL)
install(PROGRAMS $<TARGET_FILE:ladder> DESTINATION bin COMPONENT python EXCLUDE_FROM_ALL)
install(DIRECTORY ../corpus/cases DESTINATION share/ladder COMPONENT python EXCLUDE_FROM_ALL)
install(PROGRAMS ../oracles/verifier/verify.py DESTINATION share/ladder COMPONENT python
  EXCLUDE_FROM_ALL)

if(LADDER_TESTS)
  add_test(NAME python COMMAND "${Python3_EXECUTABLE}" -B -m pytest -q -p no:cacheprovider
    "${CMAKE_CURRENT_SOURCE_DIR}/tests")
  set_tests_properties(python PROPERTIES ENVIRONMENT "PYTHONPATH=${CMAKE_CURRENT_BINARY_DIR}")
endif()
