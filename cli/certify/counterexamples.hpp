#pragma once

#include <vector>

#include "cli/certify/plan.hpp"
#include "cli/report/record.hpp"

namespace ladder::detail {

/// Saves each distinct failure under --out, and gives it a margin and a command that replays it.
std::vector<Counterexample> save_counterexamples(std::vector<Failure> failures,
                                                 const CertifyOptions& options,
                                                 const CertifyPlan& plan);

}  // namespace ladder::detail
