#ifndef LACUNA_PARAMETRIC_SYSTEM_H_
#define LACUNA_PARAMETRIC_SYSTEM_H_

#include <cstddef>
#include <optional>

#include "lacuna/blackbox/stored/expression_table.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/parametric/problem.h"

namespace lacuna::internal {

// A problem as one matrix to eliminate, [A | B]. Some rows of an inverse are a
// solve with the transpose.
struct AugmentedSystem {
  // Ends the call if the problem is malformed.
  explicit AugmentedSystem(const ParametricProblem& problem);

  const ExpressionMatrix& matrix() const { return whole.storage(); }
  size_t unknowns() const { return a.cols(); }
  size_t sides() const { return whole.cols() - a.cols(); }
  bool solves() const {
    return job == ParametricJob::kSolve || job == ParametricJob::kInverse;
  }

  ParametricJob job;
  ParametricMatrix a;
  ParametricMatrix whole;
  // The unknowns that the answer is for, in its order if it solves.
  Indices wanted;
  // Of A's columns, if the job fixes it.
  std::optional<Indices> order;
  // Whether the answer has a row for each side, and not a column.
  bool transposed = false;
  // Bounds every minor, once each row is multiplied by its denominators, and
  // the product of those too.
  PolynomialSize minors;
};

// [A | B]. Ends the call unless they have the same rows and parameters.
ParametricMatrix SideBySide(const ParametricMatrix& a,
                            const ParametricMatrix& b);

// Ends the call: that expression of `a` has no value modulo the modulus.
[[noreturn]] void RefuseDivision(const ExpressionMatrix& a,
                                 uint32_t expression);

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_SYSTEM_H_
