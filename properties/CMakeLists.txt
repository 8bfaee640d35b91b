ladder_library(properties)
target_link_libraries(ladder_properties
  PUBLIC ladder::corpus ladder::solvers ladder::oracles GTest::gtest
  PRIVATE Boost::headers PkgConfig::MPFR fmt::fmt rapidcheck Threads::Threads)
ladder_tests(properties ladder::properties Boost::headers PkgConfig::MPFR fmt::fmt rapidcheck)
