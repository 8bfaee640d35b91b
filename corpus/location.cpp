#include "corpus/location.hpp"

#include <array>
#include <filesystem>

#include "ladder/error.hpp"

namespace ladder::detail {

std::string own_corpus_folder() {
  namespace fs = std::filesystem;
  std::error_code ignored;
  const fs::path program = fs::read_symlink("/proc/self/exe", ignored);
  const std::array<fs::path, 3> places{
      (program.parent_path() / LADDER_CASES_FROM_PROGRAM).lexically_normal(),
      LADDER_CASES_IN_SOURCE, LADDER_CASES_INSTALLED};
  for (const fs::path& place : places) {
    if (place.is_absolute() && fs::is_directory(place, ignored)) return place.string();
  }
  throw Error(ErrorCode::io, "the stored cases are not in " + places.front().string() +
                                 "; install ladder again, or name a folder with --corpus");
}

}  // namespace ladder::detail
