// Reads a case from CSV.
#include <algorithm>
#include <array>
#include <charconv>
#include <cstdint>
#include <utility>

#include "corpus/formats/cost_fields.hpp"
#include "corpus/formats/csv/export.hpp"
#include "corpus/formats/csv/sources.hpp"
#include "corpus/formats/limits.hpp"
#include "corpus/formats/readers.hpp"
#include "corpus/formats/text/messages.hpp"
#include "corpus/formats/text/typed_number.hpp"
#include "corpus/formats/text/utf8.hpp"
#include "corpus/formats/totals.hpp"
#include "model/large_arrays.hpp"

namespace ladder::detail {
namespace {

std::size_t count_line_feeds(std::string_view text) {
  // A count of one byte, in a block of fixed size, lets the compiler take sixteen at a time.
  constexpr std::size_t block = 240;
  std::size_t count = 0;
  for (; text.size() >= block; text.remove_prefix(block)) {
    std::uint8_t own = 0;
    for (std::size_t i = 0; i < block; ++i) own += text[i] == '\n' ? 1 : 0;
    count += own;
  }
  return count + static_cast<std::size_t>(std::ranges::count(text, '\n'));
}

/// A column with a number for each variable. Its list stays empty while its cells are.
struct CsvNumberColumn {
  std::string_view name;
  Number missing;
  FieldSource source;
  std::vector<Number> values;
};

struct PricesOfType {
  bool any_given = false;
  LineList blank;
};

ExportRows named_rows(const CsvHeader& header, const ReadOptions& options) {
  std::vector<std::size_t> numbers;
  std::vector<std::size_t> texts;
  for (const FieldText& entry : options.columns) {
    const std::string field = keyword(entry.field);
    if (const auto place = header.find_typed(entry.text); place && field != "note")
      (field == "name" ? texts : numbers).push_back(*place);
  }
  return {header, std::move(numbers), std::move(texts), options};
}

constexpr Parameter price_parameter = parameter_named("b");

class CsvProblemReader {
 public:
  CsvProblemReader(const CsvHeader& header, const ReadOptions& options)
      : header_(header),
        options_(options),
        body_(header),
        named_(named_rows(header, options)),
        numbers_(options.decimal, header.delimiter),
        type_(source_of("type", header, options)),
        name_(source_of("name", header, options)),
        price_(source_of("b", header, options).place) {
    if (!type_.is_given()) {
      refuse_input(ErrorCode::missing_field,
                   "line {}: {} column \"type\"; add it, or one type for all, as in --set "
                   "type=linear",
                   header.line, options.columns.empty() ? "there is no" : "no flag names the");
    }
    for (std::size_t i = 0; i < parameter_names.size(); ++i) {
      const FieldSource source = source_of(parameter_names[i], header, options);
      if (source.is_given()) parameters_.emplace_back(i, source);
    }
    for (CsvNumberColumn* column : number_columns())
      column->source = source_of(column->name, header, options);
    for (std::size_t i = 0; i < header.names.size() && options.columns.empty(); ++i) {
      if (header.names[i].empty()) unnamed_.push_back(i);
    }
    // A row takes about eight bytes at least, which bounds what blank lines can add.
    const std::size_t lines = count_line_feeds(header.body);
    expected_rows_ = std::min({lines + 1, header.body.size() / 8 + 1, most_file_variables});
  }

  Case read() && {
    ExactProblem& problem = case_.problem;
    problem.integer = options_.integer;
    reserve_large(problem.costs, expected_rows_);
    reserve_large(lines_, expected_rows_);
    while (body_.next([this] { return has_cost(); }, options_)) {
      ++rows_seen_;
      if (takes_row()) located([this] { return place(); }, [this] { read_row(); });
    }
    numbers_.finish();
    note_blank_prices();
    if (named_.finish() > 0 && problem.size() == 0) {
      refuse_input(ErrorCode::missing_field, "every row has a blank, so none is left");
    }
    if (problem.size() == 0) {
      refuse_input(ErrorCode::missing_field, "no row is below the header; give one per variable");
    }
    problem.lower = std::move(lower_.values);
    problem.upper = std::move(upper_.values);
    set_total(problem, read_sums(), options_,
              "give the last row equal prefix_min and prefix_max, or pass --total");
    validate_by_line();
    return std::move(case_);
  }

 private:
  std::array<CsvNumberColumn*, 5> number_columns() {
    return {&lower_, &upper_, &alpha_, &prefix_min_, &prefix_max_};
  }

  [[nodiscard]] bool has_cost() const {
    if (type_.place) return is_cost_name(type_.cell(body_));
    return named_.has_value(body_) ||
           (price_ && is_number_like(body_.cell(*price_), options_.decimal));
  }

  bool takes_row() {
    if (!options_.columns.empty()) return named_.takes_row(body_);
    // A row of totals has no type, which gives it away unless --set has given it one.
    if (!type_.place) require_no_summary(body_, header_.names.size());
    const bool skipped = options_.skip_blank && price_ && is_blank_cell(body_.cell(*price_)) &&
                         keyword(type_.cell(body_)) == "linear";
    if (skipped) named_.leave_out(body_.line());
    return !skipped;
  }

  [[nodiscard]] std::string place() const {
    if (source_ != nullptr && !source_->place) return fmt::format("--set {}", column_);
    const std::string_view label = name_.cell(body_);
    return fmt::format("line {}, variable {}{}{}", body_.line(), lines_.size(),
                       label.empty() ? "" : " " + excerpt(label),
                       source_ == nullptr ? "" : ", column " + excerpt(column_));
  }

  /// The field's cell in this row. Messages name it from here on.
  std::string_view enter(std::string_view field, const FieldSource& source) {
    source_ = &source;
    column_ = source.place && !options_.columns.empty()
                  ? std::string_view(header_.typed[*source.place])
                  : field;
    return source.cell(body_);
  }

  /// A flag's number has a decimal point, whatever the file has.
  Number number_in(std::string_view cell) {
    return source_->place ? numbers_.read(cell, body_.line(), column_) : parse_typed_number(cell);
  }

  [[gnu::flatten]] void read_row() {
    lines_.push_back(static_cast<std::uint32_t>(body_.line()));
    if (name_.is_given()) case_.labels.emplace_back(name_.cell(body_));
    const std::string_view type = enter("type", type_);
    if (type.empty()) {
      refuse_input(ErrorCode::missing_field, "the cell is empty; name a cost, or delete the row");
    }
    if (cost_.type == nullptr || type != cost_.type->name) cost_.type = &file_cost_type_named(type);
    for (const auto& [parameter, source] : parameters_) read_parameter(parameter, source);
    for (CsvNumberColumn* column : number_columns()) read_number(*column);
    source_ = nullptr;
    for (const std::size_t at : unnamed_) require_no_data(at);
    if (price_ && cost_.type->takes(price_parameter)) count_price();
    case_.problem.costs.push_back(cost_.take());
  }

  void read_parameter(Parameter parameter, const FieldSource& source) {
    std::string_view cell = enter(parameter_names[parameter], source);
    if (!cost_.type->has_lists && cost_.type->takes(parameter) && !cell.empty()) {
      cost_.values[parameter].push_back(number_in(cell));
      return;
    }
    while (!cell.empty()) {
      const std::string_view item = cost_.type->has_lists ? cell.substr(0, cell.find(' ')) : cell;
      Number value = number_in(item);
      // A sheet may be filled with zeros where a type has no such parameter.
      if (cost_.type->takes(parameter) || value != 0) cost_.add(parameter, std::move(value));
      cell = trimmed(cell.substr(item.size()));
    }
  }

  void read_number(CsvNumberColumn& column) {
    if (!column.source.is_given()) return;
    const std::string_view cell = enter(column.name, column.source);
    if (column.values.empty()) {
      if (cell.empty()) return;
      reserve_large(column.values, expected_rows_);
      column.values.resize(lines_.size() - 1, column.missing);
    }
    column.values.push_back(cell.empty() ? column.missing : number_in(cell));
  }

  void count_price() {
    PricesOfType& prices =
        prices_.at(static_cast<std::size_t>(cost_.type - file_cost_types().data()));
    if (cost_.values[price_parameter].empty()) {
      prices.blank.add(body_.line());
    } else {
      prices.any_given = true;
    }
  }

  /// A blank b looks like an oversight where it is the whole cost, or rows of its type have one.
  void note_blank_prices() const {
    for (std::size_t i = 0; i < prices_.size() && options_.on_note; ++i) {
      const bool is_linear = cost_type_names.at(i) == "linear";
      if (prices_.at(i).blank.count() == 0 || !(is_linear || prices_.at(i).any_given)) continue;
      options_.on_note(fmt::format(
          "\"b\" is blank on {}, and is taken for 0; type the 0{}", prices_.at(i).blank.text(),
          is_linear ? ", or pass --skip-blank to leave out such rows" : ""));
    }
  }

  /// R and pandas put the row numbers in a first column without a name.
  [[gnu::noinline]] void require_no_data(std::size_t at) const {
    const std::string_view cell = body_.cell(at);
    const std::size_t row = rows_seen_;
    if (cell.empty() ||
        (at == 0 && (cell == std::to_string(row) || cell == std::to_string(row - 1)))) {
      return;
    }
    refuse_input(ErrorCode::missing_field,
                 "cell {}, {}, is in a column without a name; name the column or delete it", at + 1,
                 excerpt(cell));
  }

  /// Sets the prefix bounds, and returns the file's total.
  std::optional<Number> read_sums() {
    ExactProblem& problem = case_.problem;
    problem.prefix_min = std::move(prefix_min_.values);
    problem.prefix_max = std::move(prefix_max_.values);
    if (!alpha_.values.empty()) {
      if (!problem.prefix_min.empty() || !problem.prefix_max.empty()) {
        refuse_input(ErrorCode::invalid_value,
                     R"("alpha" excludes "prefix_min" and "prefix_max"; use one form only)");
      }
      return apply_alpha(std::move(alpha_.values), problem);
    }
    Number last = problem.prefix_min_at(problem.size() - 1);
    if (last != problem.prefix_max_at(problem.size() - 1)) return std::nullopt;
    // One of the two columns may then be empty. Validation names the infinite bound.
    if (!last.is_finite()) validate_by_line();
    problem.prefix_min.pop_back();
    problem.prefix_max.pop_back();
    return last;
  }

  /// validate() names the variable at fault, and this adds its line.
  void validate_by_line() const {
    try {
      validate(case_.problem);
    } catch (const Error& error) {
      constexpr std::string_view lead = "variable ";
      const std::string_view message = error.what();
      std::size_t variable = 0;
      if (message.starts_with(lead))
        std::from_chars(message.begin() + lead.size(), message.end(), variable);
      if (variable == 0 || variable > lines_.size()) throw;
      refuse_input(error.code(), "line {}, {}", lines_[variable - 1], message);
    }
  }

  const CsvHeader& header_;
  const ReadOptions& options_;
  CsvBody body_;
  ExportRows named_;
  CellNumbers numbers_;
  std::size_t expected_rows_ = 0;

  FieldSource type_;
  FieldSource name_;
  std::optional<std::size_t> price_;
  std::vector<std::pair<Parameter, FieldSource>> parameters_;
  std::vector<std::size_t> unnamed_;
  CsvNumberColumn lower_{"lower", 0};
  CsvNumberColumn upper_{"upper", infinity};
  CsvNumberColumn alpha_{"alpha", 0};
  CsvNumberColumn prefix_min_{"prefix_min", -infinity};
  CsvNumberColumn prefix_max_{"prefix_max", infinity};

  // What is being read, for messages.
  const FieldSource* source_ = nullptr;
  std::string_view column_;

  std::size_t rows_seen_ = 0;
  std::array<PricesOfType, cost_type_names.size()> prices_;
  CostFields cost_;
  std::vector<std::uint32_t> lines_;
  Case case_;
};

}  // namespace

Case case_from_csv(std::string_view text, const ReadOptions& options) {
  const CsvHeader header = csv_problem_header(text, options);
  return CsvProblemReader(header, options).read();
}

}  // namespace ladder::detail
