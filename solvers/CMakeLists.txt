ladder_library(solvers)
target_link_libraries(ladder_solvers PUBLIC ladder::model PRIVATE Threads::Threads)
ladder_tests(solvers ladder::solvers)
