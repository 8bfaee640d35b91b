// Runs the chosen command, and turns whatever stops it into a message and exit status 2.
#include <algorithm>
#include <csignal>
#include <exception>
#include <span>
#include <string_view>

#include "cli/arguments.hpp"
#include "cli/failure.hpp"

int main(int argc, char** argv) {
  namespace cli = ladder::detail::cli;
  // A closed pipe or a file size limit becomes a failed write, which is reported. Unlike SIG_IGN, a
  // handler is not inherited by the programs that `certify` starts.
  for (const int signal : {SIGPIPE, SIGXFSZ}) static_cast<void>(std::signal(signal, [](int) {}));

  const std::span arguments(argv, static_cast<std::size_t>(argc));
  const bool json = std::any_of(arguments.begin(), arguments.end(),
                                [](std::string_view argument) { return argument == "--json"; });
  cli::report_exhausted_memory(json);
  try {
    return static_cast<int>(cli::parse_arguments(argc, argv)());
  } catch (const std::exception& error) {
    cli::report_failure(error, json);
    return static_cast<int>(cli::Exit::bad_input);
  }
}
