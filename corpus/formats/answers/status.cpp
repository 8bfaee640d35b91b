// The words in which solvers say how a run ended.
#include <algorithm>

#include "corpus/formats/answers/forms.hpp"
#include "corpus/formats/text/utf8.hpp"

namespace ladder::detail {

std::optional<Status> status_meant_by(std::string_view words) {
  // So that PrimalInfeasible, PRIMAL_INFEASIBLE and "primal infeasible." are one word.
  std::string letters = keyword(words);
  std::erase_if(letters, [](char c) { return c == '_' || c == '.' || c == '"' || c == '\''; });
  std::string_view word = letters;
  for (const std::string_view lead : {"highsmodelstatusk", "terminationcondition", "theproblemis",
                                      "problemis", "modelis", "almost", "locally", "integer"}) {
    if (word.starts_with(lead)) word.remove_prefix(lead.size());
  }
  for (const std::string_view tail : {"inaccurate", "found", "solution", "model", "problem"}) {
    if (word.ends_with(tail)) word.remove_suffix(tail.size());
  }
  for (const std::string_view known : {"optimal", "solved", "success", "succeeded", "converged",
                                       "solvesucceeded", "optimizationterminatedsuccessfully"}) {
    if (word == known) return Status::optimal;
  }
  if (word == "infeasible" || word == "primalinfeasible") return Status::infeasible;
  if (word == "unbounded" || word == "dualinfeasible") return Status::unbounded;
  return std::nullopt;
}

Status status_claimed(const std::vector<AnswerLine>& lines) {
  bool below_values = false;
  for (const AnswerLine& line : lines) {
    // Below this line HiGHS says "Infeasible" of its point, and not of the problem.
    if (line.text == "# Primal solution values") break;
    below_values = below_values || !(is_wording(line.text) || is_remark(line));
    if (!is_wording(line.text)) continue;
    std::string_view said = line.text.substr(0, line.text.find(" - objective value"));
    const std::size_t mark = said.find_first_of(":=");
    if (mark == std::string_view::npos ? below_values
                                       : !keyword(said.substr(0, mark)).ends_with("status"))
      continue;
    if (const auto status = status_meant_by(said.substr(mark + 1))) return *status;
  }
  return Status::optimal;
}

}  // namespace ladder::detail
