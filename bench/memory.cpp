#include "bench/memory.hpp"

#include <algorithm>
#include <atomic>
#include <cstdlib>
#include <fstream>
#include <new>
#include <stdexcept>
#include <string>

namespace ladder::detail::bench {
namespace {

std::atomic<std::size_t> allocation_count{0};

void* counted(void* memory) {
  if (memory == nullptr) throw std::bad_alloc();
  allocation_count.fetch_add(1, std::memory_order_relaxed);
  return memory;
}

double status_bytes(const std::string& field) {
  std::ifstream status("/proc/self/status");
  for (std::string line; std::getline(status, line);) {
    if (line.starts_with(field)) return 1024 * std::stod(line.substr(field.size()));
  }
  throw std::runtime_error("/proc/self/status has no " + field);
}

}  // namespace

std::size_t allocations() { return allocation_count.load(); }
double resident_bytes() { return status_bytes("VmRSS:"); }
double peak_resident_bytes() { return status_bytes("VmHWM:"); }

}  // namespace ladder::detail::bench

// The array and nothrow forms call these. Inlined, they would make g++ see new paired with free.
[[gnu::noinline]] void* operator new(std::size_t size) {
  return ladder::detail::bench::counted(std::malloc(std::max<std::size_t>(size, 1)));
}

[[gnu::noinline]] void* operator new(std::size_t size, std::align_val_t alignment) {
  const auto step = static_cast<std::size_t>(alignment);
  return ladder::detail::bench::counted(std::aligned_alloc(step, (size / step + 1) * step));
}

[[gnu::noinline]] void operator delete(void* memory) noexcept { std::free(memory); }
void operator delete(void* memory, std::size_t) noexcept { operator delete(memory); }
void operator delete(void* memory, std::align_val_t) noexcept { operator delete(memory); }
void operator delete(void* memory, std::size_t, std::align_val_t) noexcept {
  operator delete(memory);
}
