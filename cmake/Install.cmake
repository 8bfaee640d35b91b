# What `cmake --install` and the Debian package hold.
include(CMakePackageConfigHelpers)

set(package_folder "${CMAKE_INSTALL_LIBDIR}/cmake/ladder")

# A static library passes its private dependencies on to its users. They need not have the ones
# that are only headers, and the package finds MPFR under a name that cannot clash with theirs.
function(ladder_trim_dependencies target)
  get_target_property(libraries ${target} INTERFACE_LINK_LIBRARIES)
  list(FILTER libraries EXCLUDE REGEX
      "LINK_ONLY:(Boost::headers|FastFloat::fast_float|nlohmann_json::nlohmann_json)>")
  list(TRANSFORM libraries REPLACE "PkgConfig::MPFR"
    "$<BUILD_INTERFACE:PkgConfig::MPFR>$<INSTALL_INTERFACE:PkgConfig::ladder_mpfr>")
  set_target_properties(${target} PROPERTIES INTERFACE_LINK_LIBRARIES "${libraries}")
endfunction()

set(components model solvers)
if(LADDER_SUITE)
  list(APPEND components oracles corpus properties fuzz)
  foreach(component IN ITEMS verifier oracles corpus properties)
    ladder_trim_dependencies(ladder_${component})
  endforeach()
  install(TARGETS ladder)
  install(TARGETS ladder_verifier EXPORT ladder-oracles)
  install(PROGRAMS oracles/verifier/verify.py DESTINATION "${CMAKE_INSTALL_DATADIR}/ladder")
  install(DIRECTORY corpus/cases DESTINATION "${CMAKE_INSTALL_DATADIR}/ladder")
  install(FILES corpus/ladder.schema.json DESTINATION "${CMAKE_INSTALL_DATADIR}/ladder")
  install(FILES cli/ladder.1 DESTINATION "${CMAKE_INSTALL_MANDIR}/man1")
endif()

foreach(component IN LISTS components)
  set(target ladder_${component})
  if(component STREQUAL "fuzz")
    set(target ladder_fuzzing)
  endif()
  install(TARGETS ${target} EXPORT ladder-${component})
  install(EXPORT ladder-${component} NAMESPACE ladder:: FILE ${component}-targets.cmake
    DESTINATION "${package_folder}")
  install(DIRECTORY ${component}/include/ TYPE INCLUDE)
endforeach()
install(FILES LICENSE TYPE DOC RENAME copyright)

write_basic_package_version_file(ladder-config-version.cmake COMPATIBILITY SameMajorVersion)
install(FILES cmake/ladder-config.cmake "${PROJECT_BINARY_DIR}/ladder-config-version.cmake"
  DESTINATION "${package_folder}")

if(PROJECT_IS_TOP_LEVEL)
  set(CPACK_GENERATOR DEB)
  set(CPACK_PACKAGE_CONTACT "The ladder authors")
  set(CPACK_STRIP_FILES ON)
  set(CPACK_DEBIAN_FILE_NAME DEB-DEFAULT)
  set(CPACK_DEBIAN_PACKAGE_SECTION math)
  set(CPACK_DEBIAN_PACKAGE_DESCRIPTION
    "Solvers, an exact checker and a suite that certifies other solvers,\nas a program and as C++ libraries.")
  set(CPACK_DEBIAN_PACKAGE_SHLIBDEPS ON)
  # These are needed only to link the libraries other than ladder::solvers.
  set(CPACK_DEBIAN_PACKAGE_SUGGESTS
    "pkgconf, libmpfr-dev, libfmt-dev, libicu-dev, librapidcheck-dev, libgtest-dev")
  include(CPack)
endif()
