// The kinds of trouble that the generators aim at, recognised from the problem itself.
#pragma once

#include <cstddef>
#include <string_view>
#include <vector>

namespace ladder::detail {

class Instance;

const std::vector<std::string_view>& class_names();

/// Indices into class_names().
std::vector<std::size_t> classes_of(Instance& instance);

}  // namespace ladder::detail
