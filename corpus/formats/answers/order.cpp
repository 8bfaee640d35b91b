// Which variable each listed value belongs to. Rows get sorted, and solvers add and omit some.
#include <algorithm>

#include "corpus/formats/answers/forms.hpp"
#include "corpus/formats/limits.hpp"
#include "corpus/formats/text/messages.hpp"
#include "corpus/formats/text/typed_number.hpp"
#include "corpus/formats/text/utf8.hpp"

namespace ladder::detail {
namespace {

using ListedValues = std::vector<ListedValue>;
/// A number for each listed value, or none if one of them has none.
using ListedPlaces = std::vector<std::size_t>;

template <class Find>
ListedPlaces places_by(const ListedValues& values, const Find& find) {
  ListedPlaces places;
  for (const ListedValue& value : values) {
    const std::optional<std::size_t> place = find(value);
    if (!place) return {};
    places.push_back(*place);
  }
  return places;
}

/// Without quotes, a closing colon, or the apostrophe that guards a formula.
std::string bare_name(std::string_view name) {
  std::string bare(trimmed(name.substr(0, name.size() - name.ends_with(':'))));
  std::erase(bare.erase(0, bare.find_first_not_of(" '")), '"');
  return bare;
}

std::string_view stem_of(const ListedValue& value) { return stem_and_subscript(value.name).first; }

/// The numbers' ranks. If they `must_count`, none unless they run from 0 or 1 without a gap.
ListedPlaces ranks_of(ListedPlaces numbers, bool must_count) {
  ListedPlaces sorted = numbers;
  std::ranges::sort(sorted);
  for (std::size_t i = 0; must_count && i < sorted.size(); ++i) {
    if (sorted[0] > 1 || sorted[i] != sorted[0] + i) return {};
  }
  for (std::size_t& number : numbers)
    number =
        must_count ? number - sorted[0] : std::ranges::lower_bound(sorted, number) - sorted.begin();
  return numbers;
}

/// A model may have other variables than x, such as the running sums s0, s1 and so on.
void keep_only_x(ListedValues& values, AnswerLabels& labels, const ReadOptions& options) {
  const std::string& column = options.answer_column;
  const std::string wanted = column.empty() ? "x" : column;
  const auto is_label = [&](const ListedValue& value) {
    return labels.place(value.name).has_value();
  };
  const bool by_label = column.empty() && std::ranges::any_of(values, is_label);
  const auto is_x = [&](const ListedValue& value) {
    return by_label ? is_label(value) : stem_of(value) == wanted;
  };
  const auto kept = static_cast<std::size_t>(std::ranges::count_if(values, is_x));
  if (kept == 0 && !column.empty()) {
    refuse_input(ErrorCode::missing_field,
                 "it has no column {0}, and no variables named {0} and a number; "
                 "correct or drop --answer-column",
                 excerpt(column));
  }
  if (kept == 0 || kept == values.size() || (by_label && !is_wording(values[0].name))) return;
  const std::string other = excerpt(std::ranges::find_if_not(values, is_x)->name);
  if (column.empty() && kept != options.variables) {
    refuse_input(ErrorCode::ambiguous,
                 "it is unclear whether {} is part of x; remove it, or give the "
                 "stem of x's names, as in --answer-column x",
                 other);
  }
  const std::size_t count = std::erase_if(values, [&](const auto& value) { return !is_x(value); });
  if (options.on_note)
    options.on_note(fmt::format("left out {} as not x, from {} on", count, other));
}

/// By the problem's names, which must agree with any `numbered` order.
ListedPlaces places_by_label(const ListedValues& values, const ListedPlaces& numbered,
                             AnswerLabels& labels) {
  ListedPlaces standing = places_by(values, [&](const ListedValue& value) {
    const std::size_t row = &value - values.data(), place = numbered.empty() ? row : numbered[row];
    return bare_name(value.name) == bare_name(labels.all[place]) ? std::optional(place)
                                                                 : std::nullopt;
  });
  if (standing.size() == labels.all.size()) return standing;
  ListedPlaces named = places_by(values, [&](const ListedValue& value) {
    const std::string_view subscript = stem_and_subscript(value.name).second;
    const auto place = labels.place(value.name);
    // The 1 in x1 counts, even if a variable has the name 1.
    return place || whole_number(subscript).value_or(SIZE_MAX) <= labels.all.size()
               ? place
               : labels.place(subscript);
  });
  if (std::ranges::count(named, labels.all.size()) > 0 || (!named.empty() && !numbered.empty())) {
    refuse_input(ErrorCode::ambiguous,
                 "the rows' names repeat, or disagree with their numbers; put "
                 "the rows in the problem's order, and remove the wrong column");
  }
  return named;
}

/// Among `count` variables. None if the rows are to be taken as they stand.
ListedPlaces places_of(const Listing& listing, std::size_t count, AnswerLabels& labels) {
  const ListedValues& values = listing.values;
  const ListedPlaces numbered = ranks_of(
      places_by(values, [](const auto& value) { return whole_number(value.index); }), true);
  ListedPlaces places =
      labels.all.size() == count ? places_by_label(values, numbered, labels) : numbered;
  if (!places.empty() || !numbered.empty() || listing.is_headed_x)
    return places.empty() ? numbered : places;
  places = places_by(values, [&](const ListedValue& value) {
    const auto [stem, subscript] = stem_and_subscript(value.name);
    return stem == stem_of(values[0]) ? whole_number(subscript) : std::nullopt;
  });
  if (places.empty() || count == values.size()) return ranks_of(places, false);
  // Only x0 or the very last variable shows where the count starts.
  const auto [least, most] = std::ranges::minmax(places);
  if (most > count || (least == 0) == (most == count)) return {};
  for (std::size_t& place : places) place -= least == 0 ? 0 : 1;
  return places;
}

/// A wrong length refutes an answer, so it must not come of a line that was mistaken.
void require_true_length(const Listing& listing, const ReadOptions& options) {
  const ListedValue &first = listing.values.front(), &last = listing.values.back();
  const std::size_t count = listing.values.size();
  const bool has_odd_end =
      count > options.variables && (is_wording(first.name) != is_wording(last.name) ||
                                    (!last.name.empty() && is_wording(last.name) &&
                                     (stem_of(last).empty() || stem_of(last) != stem_of(first))));
  // pandas writes 0 over a column without a name.
  const bool has_zero = count == options.variables + 1 && first.line == 1 && first.value == "0" &&
                        last.line == count && first.name.empty();
  if (!has_odd_end && !has_zero && listing.title == 0) return;
  refuse_input(ErrorCode::ambiguous,
               "line {}: it is unclear whether this is a variable, since there are {} values for "
               "{}; remove any title or total, or name x with --answer-column",
               has_odd_end ? last.line
               : has_zero  ? 1
                           : listing.title,
               count, options.variables);
}

}  // namespace

std::optional<std::size_t> AnswerLabels::place(std::string_view name) {
  if (all.empty() || name.empty()) return std::nullopt;
  for (std::size_t i = places.empty() ? 0 : all.size(); i < all.size(); ++i) {
    if (const auto [at, is_new] = places.emplace(bare_name(all[i]), i); !is_new)
      at->second = all.size();
  }
  const auto found = places.find(bare_name(name));
  return found == places.end() ? std::nullopt : std::optional(found->second);
}

std::pair<std::string_view, std::string_view> stem_and_subscript(std::string_view name) {
  if (name.ends_with(':')) name.remove_suffix(1);
  std::size_t end = name.find_first_of("[(#0123456789");
  if (end == std::string_view::npos) end = name.find('_');
  if (end == std::string_view::npos || end == 0) return {};
  name.remove_suffix(name.ends_with(']') || name.ends_with(')'));
  return {name.substr(0, end - (name[end - 1] == '_')),
          name.substr(end + (end < name.size() && !is_ascii_digit(name[end])))};
}

ExactAnswer answer_of(Listing listing, AnswerLabels& labels, const ReadOptions& options) {
  if (listing.status != Status::optimal) return {listing.status, {}};
  ListedValues& values = listing.values;
  if (!listing.has_column) keep_only_x(values, labels, options);
  const std::size_t count = std::max(values.size(), listing.omits_zeros ? options.variables : 0);
  if (count == 0) {
    refuse_input(ErrorCode::missing_field,
                 "it holds no answer; give one number a line, or CSV with a column \"x\"");
  }
  require_variable_count(count);
  const ListedPlaces places = places_of(listing, count, labels);
  if (places.size() != values.size() && values.size() < count) {
    refuse_input(ErrorCode::ambiguous,
                 "it lists {} of {} variables, and their names do not say which are left out; have "
                 "the solver print the zeros too",
                 values.size(), count);
  }
  ExactAnswer answer{Status::optimal, std::vector<Number>(count)};
  std::vector<bool> seen(count);
  CellNumbers numbers(listing.mark, listing.delimiter);
  for (std::size_t row = 0; row < values.size(); ++row) {
    const ListedValue& value = values[row];
    const std::size_t place = places.empty() ? row : places[row];
    require_not_cut_short(value.value, value.line);
    located(
        [&] {
          return value.line == 0 ? excerpt(value.name)
                                 : fmt::format("line {}, variable {}", value.line, place + 1);
        },
        [&] {
          if (seen[place])
            refuse_input(ErrorCode::duplicate_field, "{} has two values; keep only one",
                         excerpt(value.name));
          if (value.value.empty())
            refuse_input(ErrorCode::missing_field, "there is no value; add it");
          answer.x[place] = numbers.read(value.value, value.line, "x");
        });
    seen[place] = true;
  }
  numbers.finish();
  if (options.variables != 0 && count != options.variables) require_true_length(listing, options);
  if (!options.on_note) return answer;
  if (values.size() < count) {
    options.on_note(fmt::format("it lists {} of {} variables, and the rest are taken for 0",
                                values.size(), count));
  } else if (places.empty() && !values[0].name.empty() &&
             (is_wording(values[0].name) ||
              !std::ranges::is_sorted(
                  places_by(values, [](const auto& value) { return whole_number(value.name); })))) {
    options.on_note(
        "the rows match neither the variables' numbers nor their names, so they are taken in "
        "order");
  }
  return answer;
}

}  // namespace ladder::detail
