// How `check` and `certify` show a verdict, and end with it.
#pragma once

#include <string>
#include <string_view>

#include "cli/commands.hpp"
#include "cli/terminal.hpp"
#include "ladder/check.hpp"

namespace ladder::detail::cli {

struct Ending {
  std::string_view word;
  Style style;
  Exit exit;

  [[nodiscard]] std::string painted() const { return paint(word, style); }
};

constexpr Ending ending_for(Verdict verdict) {
  if (verdict == Verdict::certified) return {"certified", Style::green, Exit::success};
  if (verdict == Verdict::refuted) return {"refuted", Style::red, Exit::negative};
  return {"inconclusive", Style::yellow, Exit::undecided};
}

}  // namespace ladder::detail::cli
