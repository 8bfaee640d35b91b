#pragma once

#include <atomic>

namespace ladder::detail {

/// From now on SIGINT, SIGTERM and SIGHUP set the flag that is returned, so that the run can wind
/// up and report. Another, two seconds later, ends the program at once.
const std::atomic<bool>& watch_interrupts();

}  // namespace ladder::detail
