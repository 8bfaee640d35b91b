// Runs the program as a user does.
#pragma once

#include <sys/wait.h>

#include <cstdlib>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>

#include "corpus/formats/text/files.hpp"
#include "corpus/testing.hpp"

namespace ladder::detail::cli {

struct ShellRun {
  int status = 0;
  std::string out;
  std::string error;
};

/// A scratch folder in which shell commands run. `ladder` is the program under test, $root the
/// project's folder and $cases its stored cases.
class ShellSession : public ScratchDirectory {
 public:
  [[nodiscard]] ShellRun run(const std::string& commands) const {
    write_file(*this / ".script", "root=$PWD; cases=$root/corpus/cases; cd '" + path() +
                                      "'; ladder() { '" LADDER_PROGRAM "' \"$@\"; }\n{\n" +
                                      commands + "\n} </dev/null >.out 2>.error");
    const int status = std::system(("bash '" + *this / ".script" + "'").c_str());
    return {WIFEXITED(status) ? WEXITSTATUS(status) : -1, read_file(*this / ".out"),
            read_file(*this / ".error")};
  }
};

class CommandTest : public testing::Test {
 protected:
  /// The one JSON object that a command prints, which must end with `status`.
  [[nodiscard]] nlohmann::json json_of(const std::string& command, int status = 0) const {
    const ShellRun run = shell.run(command + " --json");
    EXPECT_EQ(run.status, status) << command << "\n" << run.error;
    return nlohmann::json::parse(run.out);
  }

  [[nodiscard]] testing::AssertionResult refused(const std::string& command,
                                                 std::string_view cause) const {
    const ShellRun run = shell.run(command);
    if (run.status == 2 && run.out.empty()) return mentions_all(run.error, {cause});
    return testing::AssertionFailure() << "exit " << run.status << ": " << run.out << run.error;
  }

  ShellSession shell;
};

}  // namespace ladder::detail::cli
