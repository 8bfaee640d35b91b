# A user's project, which .ci/package copies out of the checkout. It fetches ladder if it is given
# a repository, and otherwise finds the installed package.
cmake_minimum_required(VERSION 3.25)
project(consumer LANGUAGES CXX)

if(REPOSITORY)
  include(FetchContent)
  FetchContent_Declare(ladder GIT_REPOSITORY "${REPOSITORY}" GIT_TAG "${REVISION}")
  FetchContent_MakeAvailable(ladder)
else()
  find_package(ladder 1.0 REQUIRED ${COMPONENTS})
endif()

add_executable(solve solve_main.cpp)
target_link_libraries(solve PRIVATE ladder::solvers)

if(LADDER_SUITE)
  add_executable(check check_main.cpp)
  target_link_libraries(check PRIVATE ladder::solvers ladder::corpus)
endif()
