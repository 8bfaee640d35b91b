add_library(ladder_model INTERFACE)
add_library(ladder::model ALIAS ladder_model)
set_target_properties(ladder_model PROPERTIES EXPORT_NAME model)
target_compile_features(ladder_model INTERFACE cxx_std_20)
target_include_directories(ladder_model INTERFACE
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include>
  $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>)
