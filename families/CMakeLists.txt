ladder_library(families)
target_link_libraries(ladder_families PUBLIC ladder::model)
ladder_tests(families ladder::families ladder::solvers ladder::oracles)
