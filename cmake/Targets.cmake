# How a folder becomes a library and a test program.

# Applies the project's compile options to a target.
function(ladder_configure target)
  target_compile_features(${target} PUBLIC cxx_std_20)
  set_target_properties(${target} PROPERTIES CXX_EXTENSIONS OFF)
  target_include_directories(${target} PRIVATE "${PROJECT_SOURCE_DIR}")
  # Contraction would break compensated sums and make results depend on the vector path.
  target_compile_options(${target} PRIVATE -ffp-contract=off -fno-fast-math
    -Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers -Werror=switch
    $<$<BOOL:${LADDER_WERROR}>:-Werror>)
  if(CMAKE_CXX_COMPILER_ID STREQUAL "GNU")
    # g++ takes the sources of a unity build for headers, whose types should not be file-local.
    target_compile_options(${target} PRIVATE $<$<BOOL:${CMAKE_UNITY_BUILD}>:-Wno-subobject-linkage>)
    if(CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
      # g++ 12 reports an overlap of 2^63 bytes inside "text" + std::string.
      target_compile_options(${target} PRIVATE -Wno-restrict)
    endif()
  endif()
endfunction()

# Sets the level of a Release build by g++, where -O3 takes twice as long to compile as -Og. Calls
# become direct, within the library and into GMP and malloc, which makes up for the code at -Og.
function(ladder_optimise target level)
  set(options ${level} -fno-semantic-interposition -fno-plt)
  target_compile_options(${target} PRIVATE
    "$<$<AND:$<CONFIG:Release>,$<CXX_COMPILER_ID:GNU>>:${options}>")
endfunction()

# Sets `sources` to the files below this folder that match, short of folders that build themselves.
function(ladder_sources pattern)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" ${pattern})
  file(GLOB others RELATIVE "${CMAKE_CURRENT_SOURCE_DIR}" */CMakeLists.txt)
  foreach(other IN LISTS others)
    get_filename_component(folder ${other} DIRECTORY)
    list(FILTER sources EXCLUDE REGEX "^${folder}/")
  endforeach()
  set(sources ${sources} PARENT_SCOPE)
endfunction()

# Makes ladder::NAME from the sources given, or else from every one below this folder. Tests are
# left out.
function(ladder_library name)
  set(sources ${ARGN})
  if(NOT sources)
    ladder_sources(*.cpp)
  endif()
  list(FILTER sources EXCLUDE REGEX "_(test|main)\\.cpp$")
  add_library(ladder_${name} STATIC ${sources})
  add_library(ladder::${name} ALIAS ladder_${name})
  set_target_properties(ladder_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_include_directories(ladder_${name} PUBLIC
    $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
    $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
  ladder_configure(ladder_${name})
endfunction()

# Makes NAME_test from every *_test.cpp below this folder. Further arguments are its libraries.
function(ladder_tests name)
  ladder_sources(*_test.cpp)
  if(NOT LADDER_TESTS OR NOT sources)
    return()
  endif()
  add_executable(${name}_test ${sources})
  target_link_libraries(${name}_test PRIVATE GTest::gtest_main ${ARGN})
  ladder_configure(${name}_test)
  # Optimising a test takes far longer than running it.
  ladder_optimise(${name}_test -Og)
  add_test(NAME ${name} COMMAND ${name}_test WORKING_DIRECTORY "${PROJECT_SOURCE_DIR}")
endfunction()
