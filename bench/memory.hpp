// What this process has asked of the heap and of the system.
#pragma once

#include <cstddef>

namespace ladder::detail::bench {

/// Calls of operator new so far.
std::size_t allocations();

/// Resident memory in bytes, now and at its peak.
double resident_bytes();
double peak_resident_bytes();

}  // namespace ladder::detail::bench
