ladder_library(corpus)
target_link_libraries(ladder_corpus PUBLIC ladder::oracles
  PRIVATE fmt::fmt nlohmann_json::nlohmann_json ICU::i18n ICU::uc)

file(RELATIVE_PATH cases_from_program
  "${CMAKE_INSTALL_FULL_BINDIR}" "${CMAKE_INSTALL_FULL_DATADIR}/ladder/cases")
set_property(SOURCE location.cpp APPEND PROPERTY COMPILE_DEFINITIONS
  LADDER_CASES_FROM_PROGRAM="${cases_from_program}"
  LADDER_CASES_IN_SOURCE="${CMAKE_CURRENT_SOURCE_DIR}/cases"
  LADDER_CASES_INSTALLED="${CMAKE_INSTALL_FULL_DATADIR}/ladder/cases")

ladder_tests(corpus ladder::corpus fmt::fmt nlohmann_json::nlohmann_json)
if(LADDER_TESTS)
  add_test(NAME schema COMMAND "${Python3_EXECUTABLE}" "${CMAKE_CURRENT_SOURCE_DIR}/schema_test.py")
endif()
