find_package(Threads REQUIRED)

# A project that fetches this one may bring its own GoogleTest.
if((LADDER_SUITE OR LADDER_TESTS) AND NOT TARGET GTest::gtest)
  find_package(GTest REQUIRED)
endif()

if(LADDER_SUITE)
  find_package(Boost 1.74 CONFIG REQUIRED)
  find_package(CLI11 REQUIRED)
  find_package(FastFloat REQUIRED)
  find_package(fmt REQUIRED)
  find_package(ICU REQUIRED QUIET COMPONENTS i18n uc)
  find_package(nlohmann_json 3.11 REQUIRED)
  find_package(rapidcheck REQUIRED)
  find_package(PkgConfig REQUIRED)
  pkg_check_modules(MPFR REQUIRED IMPORTED_TARGET mpfr gmp)
endif()

# Debian's Python packages belong to /usr/bin/python3, whichever one comes first on the path.
if(LADDER_SUITE AND (LADDER_TESTS OR PROJECT_IS_TOP_LEVEL))
  find_program(Python3_EXECUTABLE python3 HINTS /usr/bin)
endif()
