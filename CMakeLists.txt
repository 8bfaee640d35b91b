cmake_minimum_required(VERSION 3.25)
project(ladder VERSION 1.0.0 LANGUAGES CXX
        DESCRIPTION "Certified solvers for convex allocation under bounds on running sums")

option(LADDER_SUITE "Build the oracles, properties and program beside the solvers"
       ${PROJECT_IS_TOP_LEVEL})
option(LADDER_TESTS "Build the tests" ${PROJECT_IS_TOP_LEVEL})
option(LADDER_INSTALL "Add the install rules" ${PROJECT_IS_TOP_LEVEL})
option(LADDER_WERROR "Treat warnings as errors" OFF)
set(LADDER_PYTHON AUTO CACHE STRING "Build the Python package: ON, OFF, or AUTO if pybind11 is found")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CXX_FLAGS)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "The kind of build" FORCE)
endif()

include(GNUInstallDirs)
include(cmake/Targets.cmake)
include(cmake/Dependencies.cmake)

if(LADDER_TESTS)
  enable_testing()
endif()

add_subdirectory(model)
add_subdirectory(solvers)
if(LADDER_SUITE)
  foreach(folder IN ITEMS oracles corpus corpus/families properties cli fuzz)
    add_subdirectory(${folder})
  endforeach()
  # Unrolling the loops over the two sides is most of what -O3 gives the checker, and builds sooner.
  # Packing a Number's two words into one vector stalls on the stores that have just made them.
  ladder_optimise(ladder_verifier "-O2;-fpeel-loops;-fno-tree-slp-vectorize")
  ladder_optimise(ladder_oracles "-O2;-fpeel-loops;-fno-tree-slp-vectorize")
  ladder_optimise(ladder_corpus "-O2;-fno-tree-slp-vectorize")
  ladder_optimise(ladder_families -O2)
  # These spend their time in the libraries above.
  ladder_optimise(ladder_properties -Og)
  ladder_optimise(ladder_cli -Og)
  ladder_optimise(ladder_fuzzing -Og)
  if(PROJECT_IS_TOP_LEVEL)
    add_subdirectory(bench)
    if(LADDER_PYTHON)
      add_subdirectory(python)
    endif()
  endif()
endif()
if(LADDER_SUITE AND LADDER_TESTS)
  add_subdirectory(examples)
endif()

if(LADDER_INSTALL)
  include(cmake/Install.cmake)
endif()
