// Working without the interpreter's lock, while Ctrl-C still gets through.
#pragma once

#include <pybind11/pybind11.h>
#include <unistd.h>

#include <chrono>
#include <utility>

#include "model/floating_point.hpp"
#include "model/interruption.hpp"

namespace ladder::detail::python {

/// Before 3.14, Python ends a daemon thread that asks for the lock during shutdown by unwinding its
/// stack, which would abort the process here. The thread sleeps until the exit instead.
template <class Take>
auto take_or_sleep(const Take& take) noexcept {
  try {
    return take();
  } catch (...) {
    for (;;) pause();
  }
}

class WithGil {
 public:
  WithGil() : state_(take_or_sleep(PyGILState_Ensure)) {}
  WithGil(const WithGil&) = delete;
  WithGil& operator=(const WithGil&) = delete;
  ~WithGil() { PyGILState_Release(state_); }

 private:
  PyGILState_STATE state_;
};

class WithoutGil {
 public:
  WithoutGil() : outer_(std::exchange(interruption, {poll})), state_(PyEval_SaveThread()) {
    last_poll_ = Clock::now();
  }
  WithoutGil(const WithoutGil&) = delete;
  WithoutGil& operator=(const WithoutGil&) = delete;
  ~WithoutGil() {
    take_or_sleep([this] { PyEval_RestoreThread(state_); });
    interruption = outer_;
  }

 private:
  using Clock = std::chrono::steady_clock;

  // Seldom, since a busy interpreter takes 5 ms to hand over the lock.
  static void poll() {
    if (Clock::now() - last_poll_ < std::chrono::milliseconds(100)) return;
    const WithGil gil;
    last_poll_ = Clock::now();
    if (PyErr_CheckSignals() != 0) throw pybind11::error_already_set();
  }

  static inline thread_local Clock::time_point last_poll_;
  Interruption outer_;
  PyThreadState* state_;
};

template <class Work>
auto without_gil(const Work& work) {
  const WithoutGil released;
  const DefaultFloatingPoint mode;
  return work();
}

}  // namespace ladder::detail::python
