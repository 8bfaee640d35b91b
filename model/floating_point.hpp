// Every error bound here assumes IEEE 754's default mode. A host may have left another: a library
// that was linked with -ffast-math turns on flush-to-zero for the whole process.
#pragma once

#include <cfenv>

namespace ladder::detail {

/// Rounds to nearest, keeps subnormals and traps nothing, until the end of the scope. Each entry
/// point of the library starts with one. A new thread inherits the mode.
class DefaultFloatingPoint {
 public:
  DefaultFloatingPoint() {
    fegetmode(&callers_);
    fesetmode(FE_DFL_MODE);
  }
  DefaultFloatingPoint(const DefaultFloatingPoint&) = delete;
  DefaultFloatingPoint& operator=(const DefaultFloatingPoint&) = delete;
  ~DefaultFloatingPoint() { fesetmode(&callers_); }

 private:
  femode_t callers_{};
};

}  // namespace ladder::detail
