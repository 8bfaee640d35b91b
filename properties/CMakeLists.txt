ladder_library(properties)
target_link_libraries(ladder_properties
  PUBLIC ladder::model ladder::solvers ladder::oracles GTest::gtest
  PRIVATE Boost::headers PkgConfig::MPFR fmt::fmt rapidcheck Threads::Threads)
if(TARGET ladder::corpus)
  target_link_libraries(ladder_properties PUBLIC ladder::corpus)
endif()
ladder_tests(properties ladder::properties Boost::headers PkgConfig::MPFR fmt::fmt rapidcheck)
