ladder_library(fuzzing)
target_link_libraries(ladder_fuzzing PUBLIC ladder::properties ladder::corpus fmt::fmt rapidcheck)
ladder_tests(fuzz ladder::fuzzing)

find_package(Python3 COMPONENTS Interpreter QUIET)
if(LADDER_TESTS AND Python3_FOUND)
  add_test(NAME fuzz_tools WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/tools"
    COMMAND Python3::Interpreter -B -m unittest fuzzing.fuzzing_test mutation.mutants_test)
endif()

add_executable(ladder_fuzz_inputs inputs_main.cpp)
target_link_libraries(ladder_fuzz_inputs PRIVATE ladder::fuzzing)
ladder_configure(ladder_fuzz_inputs)

if(LADDER_FUZZ)
  set(LADDER_FUZZ_ENGINE -fsanitize=fuzzer CACHE STRING "What links the fuzzing engine")
  add_executable(ladder_fuzz engine_main.cpp)
  target_link_libraries(ladder_fuzz PRIVATE ladder::fuzzing ${LADDER_FUZZ_ENGINE})
  ladder_configure(ladder_fuzz)
  add_custom_target(fuzzers DEPENDS ladder_fuzz ladder_fuzz_inputs)

  # Only the code under test guides the search. Tracing comparisons helps to find the readers'
  # keywords, but it sees no doubles, so the numerical code only counts edges.
  if(NOT CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link|coverage-mapping")
    foreach(library IN ITEMS ladder_solvers ladder_oracles)
      target_compile_options(${library} PRIVATE -fsanitize-coverage=inline-8bit-counters,pc-table)
    endforeach()
    target_compile_options(ladder_corpus PRIVATE -fsanitize=fuzzer-no-link)
  endif()
endif()
