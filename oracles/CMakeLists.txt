# What a certified verdict rests on is a library of its own, which can include nothing else.
set(trusted "verifier/|numbers/|problems/|costs/(formulas|terms|types)|include/ladder/number")
ladder_sources(*.?pp)
list(FILTER sources EXCLUDE REGEX "_test\\.cpp$")
set(untrusted_sources ${sources})
list(FILTER untrusted_sources EXCLUDE REGEX "^(${trusted})|\\.hpp$")
list(FILTER sources INCLUDE REGEX "^(${trusted})")
set_property(DIRECTORY APPEND PROPERTY CMAKE_CONFIGURE_DEPENDS ${sources})
foreach(source IN LISTS sources)
  file(STRINGS ${source} includes REGEX "^ *# *include (\"|<ladder/)")
  list(FILTER includes EXCLUDE REGEX "\"(oracles/(${trusted})|model/|ladder/(error|number|problem))")
  if(includes)
    message(FATAL_ERROR "oracles/${source} is trusted code, so it cannot have ${includes}")
  endif()
endforeach()
list(FILTER sources INCLUDE REGEX "\\.cpp$")

ladder_library(verifier ${sources})
target_link_libraries(ladder_verifier PUBLIC ladder::model
  PRIVATE Boost::headers FastFloat::fast_float PkgConfig::MPFR fmt::fmt)
# Their flattened loops would swallow all of the exact arithmetic, and take minutes to compile.
list(FILTER sources INCLUDE REGEX "^verifier/")
set_property(SOURCE ${sources} checker/snap.cpp PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)

ladder_library(oracles ${untrusted_sources})
target_link_libraries(ladder_oracles PUBLIC ladder::verifier
  PRIVATE Boost::headers PkgConfig::MPFR fmt::fmt)
# Boost's MPFR numbers are slow to compile, and need not be compiled again with the rest.
set_property(SOURCE checker/best_point.cpp PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)

ladder_tests(oracles ladder::oracles Boost::headers PkgConfig::MPFR fmt::fmt)
if(LADDER_TESTS)
  add_test(NAME verify_py WORKING_DIRECTORY "${CMAKE_CURRENT_SOURCE_DIR}/verifier"
    COMMAND "${Python3_EXECUTABLE}" -B -m unittest verify_test)
endif()
