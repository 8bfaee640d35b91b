#include "cli/certify/interrupt.hpp"

#include <csignal>
#include <ctime>

namespace ladder::detail {
namespace {

std::atomic<bool> interrupt_seen = false;
std::atomic<std::time_t> interrupt_time = 0;

// timeout(1) and job runners send one signal twice in quick succession.
void note_interrupt(int number) {
  const std::time_t now = std::time(nullptr);
  if (!interrupt_seen) {
    interrupt_time = now;
    interrupt_seen = true;
  } else if (now > interrupt_time + 1) {
    std::signal(number, SIG_DFL);
    std::raise(number);
  }
}

}  // namespace

const std::atomic<bool>& watch_interrupts() {
  std::signal(SIGINT, note_interrupt);
  std::signal(SIGTERM, note_interrupt);
  if (std::signal(SIGHUP, note_interrupt) == SIG_IGN) std::signal(SIGHUP, SIG_IGN);  // nohup
  return interrupt_seen;
}

}  // namespace ladder::detail
