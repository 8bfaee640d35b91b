// The evidence for a certified point, which oracles/verifier/verify.py can check again.
#pragma once

#include <optional>
#include <vector>

#include "ladder/check.hpp"
#include "oracles/verifier/tolerance.hpp"

namespace ladder::detail {

struct Certificate {
  ExactProblem problem;
  Tolerance tolerance;
  std::vector<Number> x;
  std::vector<Number> y;
  bool rounded = false;  ///< the problem and x are the nearest doubles of those given
};

/// check(), which also fills in the certificate if the answer is a certified point.
CheckResult check_with_certificate(const ExactProblem& problem, const ExactAnswer& answer,
                                   const Tolerance& tolerance,
                                   std::optional<Certificate>& certificate);

}  // namespace ladder::detail
