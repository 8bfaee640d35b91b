ladder_library(fuzzing)
# Users know it as ladder::fuzz. The target ladder_fuzz is the program below.
add_library(ladder::fuzz ALIAS ladder_fuzzing)
set_target_properties(ladder_fuzzing PROPERTIES EXPORT_NAME fuzz OUTPUT_NAME ladder_fuzz)
target_link_libraries(ladder_fuzzing PUBLIC ladder::properties PRIVATE fmt::fmt rapidcheck)
set_property(SOURCE engine/counters.cpp PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
if(NOT PROJECT_IS_TOP_LEVEL)
  return()
endif()

ladder_tests(fuzz ladder::fuzz fmt::fmt rapidcheck)

find_package(Python3 COMPONENTS Interpreter QUIET)
if(LADDER_TESTS AND Python3_FOUND)
  add_test(NAME fuzz_tools WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}/tools"
    COMMAND Python3::Interpreter -B -m unittest fuzzing.fuzzing_test mutation.mutants_test)
endif()

add_executable(ladder_fuzz_inputs inputs_main.cpp)
target_link_libraries(ladder_fuzz_inputs PRIVATE ladder::fuzz fmt::fmt)
ladder_configure(ladder_fuzz_inputs)

if(LADDER_FUZZ)
  set(LADDER_FUZZ_ENGINE -fsanitize=fuzzer CACHE STRING "What links the fuzzing engine")
  add_executable(ladder_fuzz engine_main.cpp)
  target_link_libraries(ladder_fuzz PRIVATE ladder::fuzz ${LADDER_FUZZ_ENGINE})
  ladder_configure(ladder_fuzz)
  add_custom_target(fuzzers DEPENDS ladder_fuzz ladder_fuzz_inputs)

  if(TEST fuzz_tools)
    add_executable(fuzz_stand_in stand_in_main.cpp)
    target_link_libraries(fuzz_stand_in PRIVATE ${LADDER_FUZZ_ENGINE})
    ladder_configure(fuzz_stand_in)
    set_tests_properties(fuzz_tools PROPERTIES
      ENVIRONMENT "LADDER_STAND_IN=$<TARGET_FILE:fuzz_stand_in>")
  endif()

  # Only the code under test guides the search. Tracing comparisons helps to find the readers'
  # keywords, but it sees no doubles, so the numerical code only counts edges.
  if(NOT CMAKE_CXX_FLAGS MATCHES "fuzzer-no-link|coverage-mapping")
    foreach(library IN ITEMS ladder_solvers ladder_verifier ladder_oracles)
      target_compile_options(${library} PRIVATE -fsanitize-coverage=inline-8bit-counters,pc-table)
    endforeach()
    target_compile_options(ladder_corpus PRIVATE -fsanitize=fuzzer-no-link)
    # Without a sanitizer, nothing else would define what these libraries now call.
    target_link_options(ladder_model INTERFACE $<BUILD_INTERFACE:-fsanitize=fuzzer-no-link>)
  endif()
endif()
