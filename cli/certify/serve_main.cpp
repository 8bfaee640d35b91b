// The program that tools/against.py builds around each revision's solvers.
#include "cli/certify/serve.hpp"

int main(int argc, char** argv) { return argc == 2 ? ladder::detail::serve_algorithm(argv[1]) : 2; }
