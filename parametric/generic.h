// Linear algebra over Q(d) or F_p(d), for one parameter d. docs/parameters.md
// has the methods. Example: examples/parameters.cc.

#ifndef LACUNA_PARAMETRIC_GENERIC_H_
#define LACUNA_PARAMETRIC_GENERIC_H_

#include "absl/status/statusor.h"
#include "lacuna/invariants/options.h"
#include "lacuna/parametric/answers.h"
#include "lacuna/parametric/problem.h"
#include "lacuna/runtime/probable.h"
#include "lacuna/runtime/stats.h"
#include "lacuna/solver/verify.h"

namespace lacuna {

// Checked at fresh random points, or proved if the options ask for that.
// Fails: InvalidArgument unless there is exactly one parameter.
// FailedPrecondition if there is no solution, or no inverse.
absl::StatusOr<Probable<GenericAnswer>> SolveGenerically(
    const ParametricProblem& problem, const InvariantOptions& options = {},
    SolveStats* stats = nullptr);

// Whether a x = b, by multiplying exactly. Fails: InvalidArgument as above.
absl::StatusOr<Verdict> VerifyGenerically(const ParametricMatrix& a,
                                          const ParametricMatrix& b,
                                          const ParametricMatrix& x,
                                          const InvariantOptions& options = {});

}  // namespace lacuna

#endif  // LACUNA_PARAMETRIC_GENERIC_H_
