#include "corpus/formats/text/files.hpp"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <atomic>
#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <system_error>

#include "corpus/formats/limits.hpp"
#include "corpus/formats/text/descriptor.hpp"
#include "corpus/formats/text/messages.hpp"
#include "ladder/io.hpp"
#include "model/large_arrays.hpp"

namespace ladder {
namespace detail {
namespace {

[[noreturn]] void refuse_system_call(std::string_view action, std::string_view name) {
  const int reason = errno;
  refuse_input(ErrorCode::io, "cannot {} {}: {}", action, name,
               std::generic_category().message(reason));
}

Descriptor open_file(const std::string& path, int flags) {
  return Descriptor(open(path.c_str(), flags | O_CLOEXEC, 0666));
}

/// After a failed call: whether to repeat it. Waits if another program made the file non-blocking.
bool worth_retrying(int descriptor, short event) {
  if (errno != EAGAIN) return errno == EINTR;
  pollfd waiting{descriptor, event, 0};
  return poll(&waiting, 1, -1) >= 0 || errno == EINTR;
}

void require_file_size(std::size_t size, std::string_view name) {
  if (size <= most_file_bytes) return;
  refuse_input(ErrorCode::limit, "{}: larger than the limit of {} bytes; split the problem", name,
               most_file_bytes);
}

std::string read_to_end(int descriptor, std::string_view name) {
  std::string bytes;
  struct stat status {};
  if (fstat(descriptor, &status) == 0 && S_ISREG(status.st_mode)) {
    require_file_size(static_cast<std::size_t>(status.st_size), name);
    reserve_large(bytes, static_cast<std::size_t>(status.st_size));
  }
  std::string chunk(std::size_t{1} << 16U, '\0');
  while (true) {
    const ssize_t count = read(descriptor, chunk.data(), chunk.size());
    if (count == 0) return bytes;
    if (count < 0) {
      if (!worth_retrying(descriptor, POLLIN)) refuse_system_call("read", name);
      continue;
    }
    require_file_size(bytes.size() + static_cast<std::size_t>(count), name);
    bytes.append(chunk.data(), static_cast<std::size_t>(count));
  }
}

/// Without links or dots, as far as the path exists.
std::filesystem::path resolved(const std::string& path) {
  std::error_code failure;
  std::filesystem::path whole = std::filesystem::absolute(path, failure);
  if (!failure) whole = std::filesystem::weakly_canonical(whole, failure);
  return failure ? std::filesystem::path(path) : whole;
}

/// A hidden name in the same folder, since only a rename within one file system is atomic.
std::string temporary_beside(const std::filesystem::path& target) {
  static std::atomic<unsigned> made = 0;
  return target.parent_path() / fmt::format(".ladder-{}-{}.tmp", getpid(), made++);
}

void replace_file(const std::string& path, std::string_view content, const struct stat* old) {
  const std::filesystem::path target = resolved(path);
  const std::string temporary = temporary_beside(target);
  const Descriptor file = open_file(temporary, O_WRONLY | O_CREAT | O_EXCL);
  if (!file.is_open()) refuse_system_call("write", path);
  try {
    if (old != nullptr) fchmod(file.get(), old->st_mode & ACCESSPERMS);
    write_all(file.get(), content, path);
    if (fsync(file.get()) != 0 || std::rename(temporary.c_str(), target.c_str()) != 0) {
      refuse_system_call("write", path);
    }
  } catch (...) {
    unlink(temporary.c_str());
    throw;
  }
}

}  // namespace

std::string source_name(const std::string& path) { return path == "-" ? "standard input" : path; }

std::string read_file(const std::string& path) {
  if (path == "-") return read_to_end(STDIN_FILENO, source_name(path));
  const Descriptor file = open_file(path, O_RDONLY);
  if (!file.is_open()) refuse_system_call("read", path);
  return read_to_end(file.get(), path);
}

void write_all(int descriptor, std::string_view content, std::string_view name) {
  while (!content.empty()) {
    const ssize_t count = write(descriptor, content.data(), content.size());
    if (count < 0 && !worth_retrying(descriptor, POLLOUT)) refuse_system_call("write", name);
    content.remove_prefix(static_cast<std::size_t>(std::max<ssize_t>(count, 0)));
  }
}

void make_folder(const std::string& path) {
  std::error_code failure;
  std::filesystem::create_directories(path, failure);
  if (failure) refuse_input(ErrorCode::io, "cannot make folder {}: {}", path, failure.message());
}

bool is_same_file(const std::string& first, const std::string& second) {
  std::error_code missing;
  if (first == "-") return std::filesystem::equivalent("/dev/stdin", second, missing);
  return std::filesystem::equivalent(first, second, missing) || resolved(first) == resolved(second);
}

}  // namespace detail

void write_file(const std::string& path, std::string_view content) {
  struct stat old {};
  if (stat(path.c_str(), &old) != 0) return detail::replace_file(path, content, nullptr);
  // A link such as /dev/stdout names what a shell has opened, as 1 to 9, and perhaps to append to.
  for (int given = 1; given <= 9 && std::filesystem::is_symlink(path); ++given) {
    struct stat open {};
    if (fstat(given, &open) == 0 && open.st_dev == old.st_dev && open.st_ino == old.st_ino &&
        (fcntl(given, F_GETFL) & O_ACCMODE) != O_RDONLY) {
      return detail::write_all(given, content, path);
    }
  }
  // Opening it shows whether it may be written, which a rename would not ask.
  const detail::Descriptor existing = detail::open_file(path, O_WRONLY);
  if (!existing.is_open()) detail::refuse_system_call("write", path);
  if (S_ISREG(old.st_mode)) return detail::replace_file(path, content, &old);
  detail::write_all(existing.get(), content, path);
}

}  // namespace ladder
