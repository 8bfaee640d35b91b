#include "corpus/formats/json/writer.hpp"

#include <algorithm>

#include "corpus/formats/cost_fields.hpp"
#include "corpus/formats/json/values.hpp"
#include "corpus/formats/readers.hpp"
#include "model/facts.hpp"
#include "model/floating_point.hpp"

namespace ladder {
namespace detail {
namespace {

/// Doubles where that is exact and shorter: 0.1 as a double has 55 digits.
Reading shortest_reading(const ExactProblem& problem) {
  bool all_doubles = true;
  bool any_long = false;
  const auto inspect = [&](const std::vector<Number>& values) {
    for (const Number& value : values) {
      all_doubles = all_doubles && value.is_double();
      if (all_doubles && !any_long)
        any_long = Number::parse(decimal_text(value.nearest())) != value;
    }
  };
  inspect({problem.total_min(), problem.total_max()});
  for (const auto* bounds :
       {&problem.lower, &problem.upper, &problem.prefix_min, &problem.prefix_max}) {
    inspect(*bounds);
  }
  CostFields fields;
  for (const ExactCost& cost : problem.costs) {
    fields.assign(cost);
    for (const std::vector<Number>& values : fields.values) inspect(values);
  }
  return all_doubles && any_long ? Reading::doubles : Reading::exact;
}

/// The oldest format that can state the case.
int format_needed(const Case& stored) {
  const bool core = is_core(stored.problem) && std::ranges::all_of(stored.earlier, is_core<Number>);
  return core && (!stored.expect || stored.expect->status != Status::unbounded) ? 1 : 2;
}

/// Writes an object with one field a line.
class CaseWriter {
 public:
  CaseWriter(std::string& out, std::size_t depth)
      : out_(out), indent_("\n" + std::string(depth, ' ')) {
    out_ += '{';
  }

  void close() { out_.append(indent_).append("}"); }

  std::string& field(std::string_view name) {
    if (out_.back() != '{') out_ += ',';
    return out_.append(indent_).append(" \"").append(name).append("\": ");
  }

  void problem(const ExactProblem& problem, Reading reading) {
    const ProblemWriter writer{out_, reading};
    if (writer.reading == Reading::doubles) field("doubles") += "true";
    if (problem.integer) field("integer") += "true";
    field("total");
    writer.total(problem);
    bounds(writer, "lower", problem.lower);
    bounds(writer, "upper", problem.upper);
    bounds(writer, "prefix_min", problem.prefix_min);
    bounds(writer, "prefix_max", problem.prefix_max);
    field("costs");
    writer.costs(problem, false, "," + indent_ + "           ");
  }

  void expectation(const Expectation& expect) {
    field("expect").append("{\"status\": ").append(json_string(status_word(expect.status)));
    if (!expect.x.empty()) {
      append_json_list(out_.append(", \"x\": "), expect.x.size(),
                       [&](std::size_t i) { append_json_number(out_, expect.x[i]); });
    }
    if (expect.objective) append_json_number(out_.append(", \"objective\": "), *expect.objective);
    if (expect.within != 0) append_json_number(out_.append(", \"within\": "), expect.within);
    out_ += '}';
  }

 private:
  void bounds(const ProblemWriter& writer, std::string_view name, const std::vector<Number>& list) {
    if (list.empty()) return;
    append_json_list(field(name), list.size(), [&](std::size_t i) { writer.bound(list[i]); });
  }

  std::string& out_;
  std::string indent_;
};

}  // namespace

void ProblemWriter::number(const Number& value) const {
  if (reading == Reading::doubles) return append_json_double(out, value.nearest());
  append_json_number(out, value);
}

void ProblemWriter::bound(const Number& value) const {
  if (value.is_finite()) return number(value);
  out += "null";
}

void ProblemWriter::total(const ExactProblem& problem) const {
  if (!problem.total_range) return number(problem.total);
  append_json_list(
      out, 2, [&](std::size_t i) { bound(i == 0 ? problem.total_min() : problem.total_max()); });
}

void ProblemWriter::costs(const ExactProblem& problem, bool complete,
                          std::string_view separator) const {
  CostFields fields;
  const auto append_cost = [&](std::size_t variable) {
    fields.assign(problem.costs[variable]);
    out.append(R"({"type": ")").append(type_name(problem.costs[variable])).append("\"");
    for (Parameter i = 0; i < parameter_names.size(); ++i) {
      if (!fields.type->takes(i)) continue;
      const std::vector<Number>& values = fields.values[i];
      if (!complete && fields.type->presence[i] == Presence::omitted_at_zero &&
          std::ranges::all_of(values, [](const Number& value) { return value == 0; })) {
        continue;
      }
      out.append(", \"").append(parameter_names[i]).append("\": ");
      if (fields.type->has_lists) {
        append_json_list(out, values.size(), [&](std::size_t j) { number(values[j]); });
      } else {
        number(values.front());
      }
    }
    out += '}';
  };
  append_json_list(out, problem.size(), append_cost, separator);
}

std::string certificate_json(const Certificate& certificate) {
  std::string out;
  CaseWriter writer(out, 0);
  CaseWriter inner(writer.field("problem"), 1);
  inner.problem(certificate.problem, Reading::exact);
  inner.close();
  append_json_string(writer.field("tolerance"), certificate.tolerance.relative.text());
  append_json_string(writer.field("absolute"), certificate.tolerance.absolute.text());
  if (certificate.rounded) writer.field("rounded") += "true";
  for (const auto& [name, values] : {std::pair("x", &certificate.x), {"y", &certificate.y}}) {
    append_json_list(writer.field(name), values->size(), [&, &values = values](std::size_t i) {
      append_json_string(out, (*values)[i].text());
    });
  }
  writer.close();
  return out += '\n';
}

}  // namespace detail

std::string to_json(const Case& stored) {
  const detail::DefaultFloatingPoint mode;
  std::string out;
  detail::CaseWriter writer(out, 0);
  writer.field("format") += std::to_string(detail::format_needed(stored));
  if (!stored.name.empty()) detail::append_json_string(writer.field("name"), stored.name);
  if (!stored.note.empty()) detail::append_json_string(writer.field("note"), stored.note);
  if (!stored.labels.empty()) {
    detail::append_json_list(writer.field("labels"), stored.labels.size(), [&](std::size_t i) {
      detail::append_json_string(out, stored.labels[i]);
    });
  }
  writer.problem(stored.problem, detail::shortest_reading(stored.problem));
  if (stored.expect) writer.expectation(*stored.expect);
  if (!stored.earlier.empty()) {
    detail::append_json_list(writer.field("earlier"), stored.earlier.size(), [&](std::size_t i) {
      detail::CaseWriter inner(out, 1);
      inner.problem(stored.earlier[i], detail::shortest_reading(stored.earlier[i]));
      inner.close();
    });
  }
  writer.close();
  out += '\n';
  return out;
}

}  // namespace ladder
