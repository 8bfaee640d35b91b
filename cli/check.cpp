// `ladder check`
#include "ladder/check.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <cstdlib>

#include "cli/commands.hpp"
#include "cli/input.hpp"
#include "cli/move_json.hpp"
#include "cli/terminal.hpp"
#include "cli/verdict.hpp"
#include "corpus/formats/json/values.hpp"
#include "corpus/formats/json/writer.hpp"
#include "corpus/formats/text/messages.hpp"
#include "ladder/bound.hpp"
#include "model/words.hpp"
#include "oracles/bound/rounded_text.hpp"
#include "oracles/costs/objective.hpp"
#include "oracles/numbers/brief_text.hpp"
#include "oracles/verifier/endless.hpp"

namespace ladder::detail::cli {
namespace {

std::string exact_json(const Number& value) { return json_string(value.text()); }

std::string check_witness_json(const CheckResult& result, std::size_t n) {
  if (const auto& broken = result.broken) {
    return fmt::format(
        R"({{"kind": "constraint", "field": {}, "variable": {}, "value": {}, "bound": {}}})",
        json_string(broken->field), broken->index + 1, exact_json(broken->value),
        exact_json(broken->bound));
  }
  if (const auto& pair = result.pair) {
    return fmt::format(R"({{"kind": "pair", {}, "amount": {}, "saving": {}}})",
                       move_members({pair->from, pair->to}, n), exact_json(pair->amount),
                       json_string(pair->saving));
  }
  if (!result.endless_move) return "null";
  return fmt::format(R"({{"kind": "endless", {}}})", move_members(*result.endless_move, n));
}

/// What is known of an answer besides its verdict. The strings are decimals, "inf", or empty.
struct Findings {
  std::string cost;
  std::string cost_note;
  std::string least;
  std::string gap;
  std::string no_optimum;  ///< "infeasible", "unbounded" or empty
  bool below_optimum = false;
  std::optional<Number> passes_at;
  std::optional<Number> passes_at_absolute;
  std::string rounding;
};

void find_cost(Findings& findings, const ExactProblem& problem, const ExactAnswer& answer,
               const OptimumBound& bound, Verdict verdict) {
  if (bound.cost) {
    const bool fits = std::isnormal(bound.cost->nearest()) || *bound.cost == 0;
    findings.cost =
        fits ? decimal_text(bound.cost->nearest()) : objective_at(problem, answer.x).text;
    return;
  }
  if (answer.x.size() != problem.size()) return;
  for (std::size_t i = 0; i < problem.size(); ++i) {
    if (!answer.x[i].is_finite()) return;
    if (!domain_end_passed(problem, i, answer.x[i])) continue;
    if (verdict == Verdict::certified) {
      findings.cost = objective_at(problem, answer.x).text;
      findings.cost_note = fmt::format(", reading variable {} at the end of its domain", i + 1);
    } else {
      findings.cost_note =
          fmt::format("undefined: variable {} is outside its cost's domain", i + 1);
    }
    return;
  }
}

Findings findings_for(const ExactProblem& problem, const ExactAnswer& answer, Verdict verdict) {
  const OptimumBound bound = bound_optimum(problem, answer.x);
  Findings findings;
  find_cost(findings, problem, answer, bound, verdict);
  if (!bound.least) {
    if (find_endless_move(problem)) findings.no_optimum = "unbounded";
    return findings;
  }
  if (!bound.least->is_finite()) {
    if (explain_infeasibility(problem).empty()) {
      findings.least = "inf";
    } else {
      findings.no_optimum = "infeasible";
    }
    return findings;
  }
  findings.least = decimal_beside(*bound.least, Side::below);
  if (bound.gap) {
    findings.gap = bound.gap->is_finite() ? decimal_beside(*bound.gap, Side::above) : "inf";
    findings.below_optimum = *bound.gap < 0;
  }
  return findings;
}

/// A decimal that a double cannot hold is quoted, as "inf" is.
std::string decimal_json(const std::string& decimal) {
  if (decimal.empty()) return "null";
  const double value = std::strtod(decimal.c_str(), nullptr);
  return std::isfinite(value) && (value != 0 || decimal == "0") ? decimal : json_string(decimal);
}

std::string number_json(const std::optional<Number>& value) {
  if (!value) return "null";
  std::string json;
  append_json_number(json, *value);
  return json;
}

std::string passing_flags(const Findings& findings) {
  std::vector<std::string> flags;
  if (findings.passes_at) flags.push_back("--tolerance " + brief_text(*findings.passes_at));
  if (findings.passes_at_absolute)
    flags.push_back("--absolute " + brief_text(*findings.passes_at_absolute));
  return flags.empty() ? "no tolerance below 1" : fmt::to_string(fmt::join(flags, ", or "));
}

/// Empty unless an error in the answer's last decimal is as large as the `absolute` that passes it.
std::string rounding_remark(const ExactAnswer& answer, const std::optional<Number>& absolute) {
  if (!absolute) return "";
  std::size_t decimals = 0;
  for (const Number& value : answer.x) {
    const std::string text = value.text();
    if (text.find_first_of("/e") != std::string::npos) return "";
    if (const std::size_t point = text.find('.'); point != std::string::npos)
      decimals = std::max(decimals, text.size() - point - 1);
  }
  if (decimals == 0 || *absolute > Number::parse(fmt::format("1e-{}", decimals))) return "";
  return fmt::format("the answer has only {}; print more, or pass --absolute {}",
                     counted(decimals, "decimal"), brief_text(*absolute));
}

std::string findings_text(const Findings& findings, const CheckResult& result) {
  const Verdict verdict = result.verdict;
  std::string text;
  const auto line = [&](std::string_view label, const std::string& value) {
    if (!value.empty()) text += fmt::format("  {:<9}  {}\n", label, value);
  };
  line("cost", findings.cost + findings.cost_note);
  if (!findings.no_optimum.empty()) {
    if (verdict != Verdict::certified)
      line("optimum", "none: the problem is " + findings.no_optimum);
  } else {
    line("optimum", findings.least.empty() ? "no bound was proved" : "at least " + findings.least);
  }
  const bool explained = findings.below_optimum && verdict != Verdict::certified;
  line("gap", findings.gap + (explained ? ", since the answer breaks a constraint" : ""));
  if (result.slack) line("slack", rounded_text(*result.slack, 3));
  if (verdict != Verdict::certified) line("passes at", passing_flags(findings));
  line("rounding", findings.rounding);
  return text;
}

CheckResult check_and_write(const ExactProblem& problem, const ExactAnswer& answer,
                            const Tolerance& tolerance, const std::string& path) {
  std::optional<Certificate> certificate;
  CheckResult result = check_with_certificate(problem, answer, tolerance, certificate);
  if (certificate) {
    write_file(path, certificate_json(*certificate));
  } else {
    print_error(fmt::format(
        "ladder: note: {} was not written; only a certified point has a certificate\n", path));
  }
  return result;
}

}  // namespace

Exit run_check(const CheckOptions& options) {
  require_distinct_files(options.input.problem, "the problem", "",
                         {{"--certificate", options.certificate}});
  require_distinct_files(options.answer, "the answer", "",
                         {{"--certificate", options.certificate}});
  if (options.input.problem == "-" && options.answer == "-") {
    refuse_input(ErrorCode::invalid_value,
                 "standard input can hold the problem or the answer, not both; name a file");
  }
  const Number tolerance = tolerance_flag(options.tolerance);
  const Number absolute = nonnegative_flag("--absolute", options.absolute);
  ReadOptions reading = read_options(options.input);
  Case stored = read_case(options.input.problem, reading);
  reading.labels = std::move(stored.labels);
  reading.variables = stored.problem.size();
  reading.answer_column = options.answer_column;
  const ExactAnswer answer = read_answer(options.answer, reading);
  const CheckResult result =
      options.certificate.empty()
          ? check(stored.problem, answer, tolerance, absolute)
          : check_and_write(stored.problem, answer, {tolerance, absolute}, options.certificate);
  const Ending ending = ending_for(result.verdict);
  Findings findings = findings_for(stored.problem, answer, result.verdict);
  if (options.json || result.verdict != Verdict::certified) {
    findings.passes_at = passes_at(stored.problem, answer, absolute);
  }
  if (result.verdict == Verdict::refuted) {
    findings.passes_at_absolute = passes_at_absolute(stored.problem, answer, tolerance);
    findings.rounding = rounding_remark(answer, findings.passes_at_absolute);
  }
  if (options.json) {
    print(fmt::format(R"({{"verdict": "{}", "reason": {}, "tolerance": {}, "absolute": {}, )"
                      R"("witness": {}, "objective": {}, "least_objective": {}, "gap": {}, )"
                      R"("slack": {}, "passes_at": {}, "passes_at_absolute": {}}})"
                      "\n",
                      ending.word, json_string(result.reason), number_json(tolerance),
                      number_json(absolute), check_witness_json(result, stored.problem.size()),
                      decimal_json(findings.cost), decimal_json(findings.least),
                      decimal_json(findings.gap),
                      decimal_json(result.slack ? rounded_text(*result.slack, 6) : ""),
                      number_json(findings.passes_at), number_json(findings.passes_at_absolute)));
  } else {
    print(fmt::format("{}: {}\n{}", ending.painted(), result.reason,
                      findings_text(findings, result)));
  }
  return ending.exit;
}

}  // namespace ladder::detail::cli
