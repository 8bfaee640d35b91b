#include "corpus/formats/text/files.hpp"

#include <fcntl.h>
#include <unistd.h>

#include "corpus/testing.hpp"

namespace ladder::detail {
namespace {

TEST(Files, AWriteReplacesTheFileBehindALinkAndKeepsItsMode) {
  namespace fs = std::filesystem;
  const ScratchDirectory folder;
  write_file(folder / "file", "old");
  fs::permissions(folder / "file", fs::perms::owner_all);
  fs::create_symlink("file", folder / "link");
  write_file(folder / "link", "new");
  EXPECT_EQ(read_file(folder / "file"), "new");
  EXPECT_EQ(fs::status(folder / "file").permissions(), fs::perms::owner_all);
  EXPECT_EQ(std::distance(fs::directory_iterator(folder.path()), {}), 2);
}

TEST(Files, WhatTheShellOpenedIsNeitherTruncatedNorReplaced) {
  const ScratchDirectory folder;
  const std::string log = folder / "log";
  write_file(log, "old ");
  const int input = dup(STDIN_FILENO);
  const int errors = dup(STDERR_FILENO);
  const int file = open(log.c_str(), O_RDWR | O_APPEND);
  dup2(file, STDIN_FILENO);
  dup2(file, STDERR_FILENO);
  const bool is_input = is_same_file("-", log);
  write_file("/dev/stderr", "new");
  dup2(input, STDIN_FILENO);
  dup2(errors, STDERR_FILENO);
  for (const int descriptor : {input, errors, file}) close(descriptor);
  EXPECT_TRUE(is_input);
  EXPECT_EQ(read_file(log), "old new");
}

TEST(Files, ASlopeThatFallsByRoundingIsSaidTo) {
  const std::string huber = R"("total": 1, "costs": [{"type": "piecewise", "breaks": [-2.34, 2.34],
      "b": [-6.458399999999999, 0, 6.458399999999999], "a": [0, 1.38, 0]}]})";
  EXPECT_TRUE(throws_error([&] { parse_case("{" + huber); }, ErrorCode::not_convex,
                           {"by 1e-15", "only by rounding", "\"doubles\": true"}));
  EXPECT_EQ(parse_case(R"({"doubles": true, )" + huber).problem.size(), 1U);
}

TEST(Files, FailuresNameThePath) {
  const ScratchDirectory folder;
  EXPECT_TRUE(
      throws_error([&] { write_file(folder / "no/file", ""); }, ErrorCode::io, {"no/file"}));
  EXPECT_TRUE(throws_error([&] { write_file(folder.path(), ""); }, ErrorCode::io));
  EXPECT_TRUE(throws_error([&] { read_case(folder.path()); }, ErrorCode::io, {"directory"}));
  EXPECT_TRUE(throws_error([&] { load_corpus(folder / "none"); }, ErrorCode::io, {"none"}));
}

TEST(Files, ACorpusIsLoadedInOrderFromEveryFolder) {
  const ScratchDirectory folder;
  make_folder(folder / "b");
  for (const std::string name : {"c.json", "b/inner.JSON", "a.json", "notes.txt"}) {
    write_file(folder / name, R"({"total": 1, "costs": [{"type": "linear"}]})");
  }
  std::string names;
  for (const StoredCase& stored : load_corpus(folder.path())) names += stored.name + " ";
  EXPECT_EQ(names, "a inner c ");
}

}  // namespace
}  // namespace ladder::detail
