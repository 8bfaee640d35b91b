ladder_library(properties)
target_link_libraries(ladder_properties
  PUBLIC ladder::corpus ladder::solvers ladder::oracles GTest::gtest rapidcheck
  PRIVATE Boost::headers PkgConfig::MPFR fmt::fmt Threads::Threads)
set(cases "$<INSTALL_PREFIX>")
cmake_path(APPEND cases "${CMAKE_INSTALL_DATADIR}" ladder/cases)
target_compile_definitions(ladder_properties INTERFACE "$<INSTALL_INTERFACE:LADDER_CASES=\"${cases}\">")
ladder_tests(properties ladder::properties Boost::headers PkgConfig::MPFR fmt::fmt)
if(TARGET properties_test)
  target_compile_definitions(properties_test PRIVATE LADDER_PYTHON_PROGRAM="${Python3_EXECUTABLE}")
endif()

# An object of its own, so that a program which registers no solver links no GoogleTest.
set_property(SOURCE run/gtest_suite.cpp PROPERTY SKIP_UNITY_BUILD_INCLUSION ON)
