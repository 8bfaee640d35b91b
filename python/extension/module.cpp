// ladder._core. The package around it converts the arguments; _core.pyi lists what is here.
#include <pybind11/pybind11.h>
#include <pybind11/stl.h>
#include <sys/prctl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <csignal>
#include <map>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "corpus/formats/protocol.hpp"
#include "corpus/formats/readers.hpp"
#include "corpus/formats/text/messages.hpp"
#include "corpus/storage.hpp"
#include "ladder/bound.hpp"
#include "ladder/check.hpp"
#include "ladder/io.hpp"
#include "ladder/solve.hpp"
#include "model/algorithms.hpp"
#include "oracles/checker/words.hpp"
#include "oracles/numbers/scalar.hpp"
#include "python/extension/buffers.hpp"
#include "python/extension/cost_runs.hpp"
#include "python/extension/gil.hpp"
#include "solvers/isotonic.hpp"

namespace ladder::detail::python {

/// Never changed once it is made, so threads may share it.
struct Held {
  Problem problem;
  Case about;  ///< its problem is empty, unless a file gave the exact numbers

  [[nodiscard]] bool is_exact() const { return about.problem.size() > 0; }
};

/// As a file would have it: the float 0.1 is one tenth.
Number as_typed(std::string_view name, double value) {
  return located_at(name, [value] { return Number::parse(fmt::format("{}", value)); });
}

Held make_problem(const py::list& runs, std::pair<double, double> total, bool ranged,
                  const std::array<py::buffer, 4>& bounds, bool integer, std::string name,
                  std::vector<std::string> labels) {
  Held held{{costs_from_runs(runs), ranged ? 0 : total.first, copy_of(bounds[0]),
             copy_of(bounds[1]), copy_of(bounds[2]), copy_of(bounds[3]), integer},
            {.name = std::move(name), .labels = std::move(labels)}};
  if (ranged) held.problem.total_range = {total.first, total.second};
  without_gil([&] { validate(held.problem); });
  return held;
}

Held make_storage(const py::buffer& prices, double capacity, double power, double initial,
                  std::optional<double> final_level, double efficiency) {
  Store store{as_typed("capacity", capacity), as_typed("power", power),
              as_typed("initial", initial), std::nullopt, as_typed("efficiency", efficiency)};
  if (final_level) store.final_level = as_typed("final", *final_level);
  const Doubles values(prices);
  return {without_gil([&] { return storage_problem(values.span(), store); }), {}};
}

py::tuple bounds_of(const Held& held) {
  const Problem& problem = held.problem;
  return py::make_tuple(bytes_of(problem.lower), bytes_of(problem.upper),
                        bytes_of(problem.prefix_min), bytes_of(problem.prefix_max));
}

py::object total_of(const Held& held) {
  const Problem& problem = held.problem;
  if (!problem.total_range) return py::float_(problem.total);
  return py::make_tuple(problem.total_min(), problem.total_max());
}

py::tuple solve_held(const Held& held, const std::string& algorithm, double epsilon,
                     unsigned threads) {
  const Options options{
      static_cast<Algorithm>(index_named("algorithm", algorithm, algorithm_names())), epsilon,
      threads};
  const Solution solution = without_gil([&] {
    Solution found = solve(held.problem, options);
    // Rounding a file's numbers can hide a conflict.
    if (held.is_exact() && found.status != Status::infeasible) {
      found.conflict = explain_infeasibility(held.about.problem);
      if (!found.conflict.empty()) found.status = Status::infeasible;
    }
    if (found.status != Status::optimal) found.x.clear();
    return found;
  });
  const std::string reason = solution.status == Status::unbounded
                                 ? endless_text(*solution.endless_move, held.problem.size())
                                 : solution.conflict;
  return py::make_tuple(status_word(solution.status), bytes_of<py::bytearray>(solution.x),
                        algorithm_name(solution.algorithm), reason);
}

double objective_of(const Held& held, const py::buffer& x) {
  const Doubles values(x);
  return without_gil([&] { return objective(held.problem, values.span()); });
}

/// Calls judge(problem, answer) on the exact problem if there is one.
template <class Judge>
auto judged(const Held& held, const std::string& status, const py::buffer& x, const Judge& judge) {
  const Answer answer{status_named(status), copy_of(x)};
  return without_gil([&] {
    const bool has_nan = std::ranges::any_of(answer.x, [](double v) { return std::isnan(v); });
    return held.is_exact() && !has_nan ? judge(held.about.problem, to_exact(answer))
                                       : judge(held.problem, answer);
  });
}

std::optional<double> nearest_of(const std::optional<Number>& value) {
  return value ? std::optional(value->nearest()) : std::nullopt;
}

py::tuple check_held(const Held& held, const std::string& status, const py::buffer& x,
                     double tolerance, double absolute) {
  const CheckResult result = judged(held, status, x, [=](const auto& problem, const auto& answer) {
    return check(problem, answer, as_typed("tolerance", tolerance), as_typed("absolute", absolute));
  });
  const char* verdict = result.verdict == Verdict::certified ? "certified"
                        : result.verdict == Verdict::refuted ? "refuted"
                                                             : "inconclusive";
  return py::make_tuple(verdict, result.reason, nearest_of(result.slack));
}

/// The least absolute or relative tolerance, given the other.
std::optional<double> held_passes_at(const Held& held, const std::string& status,
                                     const py::buffer& x, bool absolute, double other) {
  return nearest_of(judged(held, status, x, [=](const auto& problem, const auto& answer) {
    return absolute ? passes_at_absolute(problem, answer, as_typed("tolerance", other))
                    : passes_at(problem, answer, as_typed("absolute", other));
  }));
}

/// The cost, the least cost rounded down, and the gap rounded up.
std::array<std::optional<double>, 3> bound_held(const Held& held, const py::buffer& x) {
  const OptimumBound bound = judged(held, "optimal", x, [](const auto& problem, const auto& given) {
    return bound_optimum(problem, given.x);
  });
  std::array<std::optional<double>, 3> figures;
  if (bound.cost) figures[0] = bound.cost->nearest();
  if (bound.least) figures[1] = 0 - double_at_least(-*bound.least);
  if (bound.gap) figures[2] = double_at_least(*bound.gap);
  return figures;
}

void fit_isotonic(const py::buffer& y, const py::buffer& weights, bool increasing, double y_min,
                  double y_max, const py::buffer& fit) {
  const Doubles values(y);
  const Doubles weighting(weights);
  const Doubles fitted(fit, true);
  if (fitted.span().size() != values.span().size()) throw py::value_error("fit is not like y");
  without_gil([&] {
    isotonic(values.span(), weighting.span(), {increasing, y_min, y_max}, fitted.span());
  });
}

using Notes = std::vector<std::string>;
using Fields = std::map<std::string, std::string>;

ReadOptions reading_options(const std::string& encoding, const std::string& decimal, Notes& notes) {
  static constexpr std::array<std::string_view, 3> marks{"detect", "point", "comma"};
  return {.encoding = encoding,
          .decimal = static_cast<DecimalMark>(index_named("decimal mark", decimal, marks)),
          .on_note = [&notes](const std::string& note) { notes.push_back(note); }};
}

std::pair<Held, Notes> parse_held(const std::string& bytes, const std::string& source,
                                  const std::string& encoding, const std::string& decimal,
                                  std::optional<std::pair<double, double>> total, bool integer,
                                  const Fields& columns, const Fields& values, bool skip_blank) {
  Notes notes;
  ReadOptions options = reading_options(encoding, decimal, notes);
  options.integer = integer;
  if (total) {
    const ExactTotalRange range{as_typed("total", total->first), as_typed("total", total->second)};
    if (range.low == range.high) {
      options.total = range.low;
    } else {
      options.total_range = range;
    }
  }
  for (const auto& [field, header] : columns) options.columns.push_back({field, header});
  for (const auto& [field, value] : values) options.values.push_back({field, value});
  options.skip_blank = skip_blank;
  Held held;
  without_gil([&] {
    held.about = parse_case(bytes, source, options);
    held.problem = located_at(source, [&] { return to_doubles(held.about.problem); });
  });
  return {std::move(held), std::move(notes)};
}

py::tuple parse_an_answer(const std::string& bytes, const std::string& source,
                          const std::string& encoding, const std::string& decimal,
                          const std::string& column, const Held* held) {
  Notes notes;
  ReadOptions options = reading_options(encoding, decimal, notes);
  options.answer_column = column;
  if (held != nullptr) {
    options.labels = held->about.labels;
    options.variables = held->problem.size();
  }
  const ExactAnswer answer = without_gil([&] { return parse_answer(bytes, source, options); });
  return py::make_tuple(status_word(answer.status),
                        bytes_of<py::bytearray>(nearest_doubles(answer.x)), notes);
}

std::string held_json(const Held& held) {
  return without_gil([&] {
    Case stored = held.about;
    if (!held.is_exact()) stored.problem = to_exact(held.problem);
    return to_json(stored);
  });
}

/// "a of variable 3: ..." becomes "a[2] (variable 3): ...", since Python counts from 0.
std::string with_index(const std::string& message) {
  constexpr std::string_view marker = " of variable ";
  const std::size_t field_end = message.find(' ');
  if (field_end == std::string::npos || message.compare(field_end, marker.size(), marker) != 0) {
    return message;
  }
  const std::size_t begin = field_end + marker.size();
  const std::size_t end = message.find_first_not_of("0123456789", begin);
  if (end == begin || end == std::string::npos || message[end] != ':') return message;
  const std::size_t variable = std::stoull(message.substr(begin, end - begin));
  return fmt::format("{}[{}] (variable {}){}", message.substr(0, field_end), variable - 1, variable,
                     message.substr(end));
}

void translate_error(std::exception_ptr thrown) {  // NOLINT(performance-unnecessary-value-param)
  try {
    if (thrown) std::rethrow_exception(thrown);
  } catch (const Error& error) {
    const std::string message = with_index(error.what());
    const auto text = py::reinterpret_steal<py::object>(
        PyUnicode_DecodeUTF8(message.data(), std::ssize(message), "replace"));
    PyErr_SetObject(error.code() == ErrorCode::io ? PyExc_OSError : PyExc_ValueError, text.ptr());
  }
}

void define_module(py::module_& core) {
  using DefaultMode = py::call_guard<DefaultFloatingPoint>;  // for work outside without_gil()
  py::register_local_exception_translator(translate_error);
  core.attr("version") = LADDER_VERSION;
  py::class_<Held>(core, "Problem")
      .def(py::init(&make_problem), DefaultMode())
      .def("size", [](const Held& held) { return held.problem.size(); })
      .def("integer", [](const Held& held) { return held.problem.integer; })
      .def("name", [](const Held& held) { return held.about.name; })
      .def("labels", [](const Held& held) { return held.about.labels; })
      .def("cost_runs", [](const Held& held) { return runs_from_costs(held.problem.costs); })
      .def("is_exact", &Held::is_exact)
      .def("bounds", bounds_of)
      .def("total", total_of)
      .def("to_json", held_json)
      .def("solve", solve_held)
      .def("objective", objective_of)
      .def("check", check_held, DefaultMode())
      .def("passes_at", held_passes_at, DefaultMode())
      .def("bound", bound_held, DefaultMode());
  core.def("storage", make_storage, DefaultMode());
  core.def("isotonic", fit_isotonic);
  core.def("parse", parse_held, DefaultMode());
  core.def("parse_answer", parse_an_answer);
  core.def(
      "read_request",
      [](const std::string& line) {
        return Held{read_request(line), {}};
      },
      DefaultMode());
  core.def("write_file", [](const std::string& path, const std::string& content) {
    without_gil([&] { write_file(path, content); });
  });
  core.def("end_with_parent", [](pid_t parent) {
    prctl(PR_SET_PDEATHSIG, SIGKILL);
    if (getppid() != parent) _exit(1);
  });
  core.def("raise_in_thread", [](unsigned long thread, const py::object& exception) {
    PyThreadState_SetAsyncExc(thread, exception.ptr());
  });
}

}  // namespace ladder::detail::python

PYBIND11_MODULE(_core, core) { ladder::detail::python::define_module(core); }
