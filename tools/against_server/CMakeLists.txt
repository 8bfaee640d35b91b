# Builds the working tree's solver server around the solvers in SOLVER_SOURCE.
cmake_minimum_required(VERSION 3.25)
project(ladder_server LANGUAGES CXX)

set(LADDER_SUITE OFF CACHE BOOL "" FORCE)
set(LADDER_TESTS OFF CACHE BOOL "" FORCE)
add_subdirectory("${SOLVER_SOURCE}" solvers EXCLUDE_FROM_ALL)

get_filename_component(root ../.. ABSOLUTE)
add_executable(server "${root}/cli/certify/serve.cpp" "${root}/cli/certify/serve_main.cpp")
target_include_directories(server PRIVATE "${root}")
target_link_libraries(server PRIVATE ladder::solvers)
