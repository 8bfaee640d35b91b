#include "properties/problems/likeness.hpp"

#include <algorithm>
#include <cmath>

#include "ladder/error.hpp"
#include "ladder/number.hpp"
#include "properties/problems/assumptions.hpp"
#include "properties/problems/edit.hpp"
#include "properties/problems/inspect.hpp"

namespace ladder {
namespace detail {
namespace likening {
namespace {

bool is_uniform(std::span<const double> values) {
  return std::ranges::adjacent_find(values, std::not_equal_to{}) == values.end();
}

std::array<std::span<const double>, 7> bound_fields(const Problem& problem) {
  std::array<std::span<const double>, 7> fields{problem.lower, problem.upper, problem.prefix_min,
                                                problem.prefix_max};
  if (problem.total_range) {
    fields[low_field] = {&problem.total_range->low, 1};
    fields[high_field] = {&problem.total_range->high, 1};
  } else {
    fields[total_field] = {&problem.total, 1};
  }
  return fields;
}

std::map<ParameterField, std::vector<double>> parameter_fields(const Problem& problem) {
  std::map<ParameterField, std::vector<double>> fields;
  for (const Cost& cost : problem.costs) {
    for_each_field(cost, [&](double value, ParameterField at) { fields[at].push_back(value); });
  }
  return fields;
}

/// Those of `relations` that the problem has too.
Relations shared_with(Relations relations, const Problem& p) {
  for (std::size_t i = 0; i < p.size(); ++i) {
    relations.mirrored &= p.lower[i] == -p.upper[i];
    relations.never_fixed &= p.lower[i] < p.upper[i];
    relations.one_type &= p.costs[i].index() == p.costs[0].index();
  }
  for (std::size_t k = 0; k < p.prefix_min.size(); ++k) {
    const double change = p.prefix_max[k] - p.prefix_min[k] - (p.prefix_max[0] - p.prefix_min[0]);
    const double size = std::fabs(p.prefix_max[k]) + std::fabs(p.prefix_min[k]);
    relations.even_width &= std::isfinite(change) && std::fabs(change) <= 1e-12 * size;
  }
  relations.ends_within &= (!is_uniform(p.prefix_min) || p.total_max() >= p.prefix_min_at(0)) &&
                           (!is_uniform(p.prefix_max) || p.total_min() <= p.prefix_max_at(0));
  relations.ends_at_walls &= p.total_range == TotalRange{p.prefix_min_at(0), p.prefix_max_at(0)};
  return relations;
}

bool fits(const Trait& trait, std::span<const double> values, double least) {
  if (trait.uniform && !is_uniform(values)) return false;
  return std::ranges::all_of(values, [&](double value) {
    if (trait.constant()) return value == trait.only;
    if (std::isinf(value)) return trait.missing;
    if (value == 0) return trait.zero;
    return (value < 0 ? trait.negative : trait.positive) &&
           std::fabs(value) >= least * Likeness::footroom &&
           std::fabs(value) <= trait.sizes.greatest * Likeness::headroom;
  });
}

void learn(Likeness& likeness, const Problem& example) {
  const auto fields = bound_fields(example);
  for (std::size_t f = 0; f < fields.size(); ++f) likeness.bounds.at(f).add_example(fields.at(f));
  for (const auto& [field, values] : parameter_fields(example)) {
    likeness.parameters[field].add_example(values);
  }
  for (const Cost& cost : example.costs) {
    const auto* w = std::get_if<Piecewise>(&cost);
    if (w != nullptr) likeness.pieces.add(static_cast<double>(w->pieces.size()));
  }
  for_each_bound(example, [&](double bound) { likeness.amounts.add(bound); });
  likeness.relations = shared_with(likeness.relations, example);
  const auto n = static_cast<double>(example.size());
  likeness.sizes.add(n);
  likeness.points.push_back(point_near(example, std::vector(example.size(), example.total / n)));
  likeness.examples.push_back(example);
}

}  // namespace
}  // namespace likening

void Trait::add_example(std::span<const double> values) {
  if (values.empty()) return;
  if (examples++ == 0) only = values.front();
  for (const double value : values) {
    missing |= std::isinf(value);
    negative |= std::isfinite(value) && value < 0;
    positive |= std::isfinite(value) && value > 0;
    zero |= value == 0 || (negative && positive);
    sizes.add(value);
    if (only != value) only.reset();
  }
  uniform &= likening::is_uniform(values);
  rising &= std::ranges::is_sorted(values);
}

bool resembles(const Likeness& likeness, const Problem& problem) {
  const auto fields = likening::bound_fields(problem);
  for (std::size_t f = 0; f < fields.size(); ++f) {
    const Trait& trait = likeness.bounds.at(f);
    if (!likening::fits(trait, fields.at(f), likeness.amounts.least)) return false;
    const bool running = f == min_field || f == max_field;
    if (running && trait.rising && !std::ranges::is_sorted(fields.at(f))) return false;
  }
  for (const Cost& cost : problem.costs) {
    const auto* w = std::get_if<Piecewise>(&cost);
    if (w == nullptr) continue;
    const auto count = static_cast<double>(w->pieces.size());
    if (count < likeness.pieces.least || count > likeness.pieces.greatest) return false;
  }
  for (const auto& [field, values] : likening::parameter_fields(problem)) {
    const auto found = likeness.parameters.find(field);
    if (found == likeness.parameters.end()) return false;
    const Trait& trait = found->second;
    if (!likening::fits(trait, values, trait.sizes.least)) return false;
    if (field.role == Role::exponent && trait.only && values.front() != trait.only) return false;
  }
  return likening::shared_with(likeness.relations, problem) == likeness.relations;
}

}  // namespace detail

Filter filter_like(const std::vector<Problem>& examples) {
  using namespace detail;
  if (examples.empty()) throw Error(ErrorCode::missing_field, "there is no problem to learn from");
  auto likeness = std::make_shared<Likeness>();
  Filter filter{.one_sided = false, .two_sided = false, .real = false, .integer = false};
  bool feasible = true;
  for (const Problem& given : examples) {
    const ExactProblem exact = to_exact(given);
    validate(exact);
    feasible = feasible && is_exactly_feasible(given);
    Problem example = written_out(to_doubles(exact));
    example.prefix_min.resize(example.size() - 1);
    example.prefix_max.resize(example.size() - 1);
    if (example.total_range) {
      const ReachableSum reach = reachable_sums(example).back();
      example.total = std::min(std::max({0.0, reach.low, example.total_min()}),
                               std::min(reach.high, example.total_max()));
    }
    const auto is_copy = [hash = fingerprint(example)](const Problem& seen) {
      return fingerprint(seen) == hash;
    };
    // A copy is no evidence that anything is constant.
    if (likeness->examples.size() == 1 && is_copy(likeness->examples.front())) continue;
    likening::learn(*likeness, example);
    (example.two_sided() ? filter.two_sided : filter.one_sided) = true;
    (example.integer ? filter.integer : filter.real) = true;
  }
  for (const auto& [field, trait] : likeness->parameters) {
    const std::string_view type = cost_type_names.at(field.type);
    if (filter.costs.empty() || filter.costs.back() != type) filter.costs.emplace_back(type);
  }
  if (feasible) filter.assume = {"feasible"};
  const auto least = static_cast<std::size_t>(likeness->sizes.least);
  const auto most = static_cast<std::size_t>(likeness->sizes.greatest);
  const bool one_size = least == most && likeness->examples.size() > 1;
  filter.min_size = one_size ? least : std::min<std::size_t>(least, 2);
  filter.max_size = one_size || most == 1 ? most : 2 * most;
  filter.likeness = std::move(likeness);
  return filter;
}

}  // namespace ladder
