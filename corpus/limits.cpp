#include "corpus/limits.hpp"

#include "corpus/messages.hpp"

namespace ladder::detail {

void require_variable_count(std::size_t count) {
  if (count <= most_file_variables) return;
  refuse_input(ErrorCode::limit, "more than the limit of {} variables; split the problem",
               most_file_variables);
}

}  // namespace ladder::detail
