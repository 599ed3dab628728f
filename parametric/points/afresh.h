#ifndef LACUNA_PARAMETRIC_POINTS_AFRESH_H_
#define LACUNA_PARAMETRIC_POINTS_AFRESH_H_

#include <gmpxx.h>

#include <vector>

#include "lacuna/invariants/options.h"
#include "lacuna/parametric/answers.h"
#include "lacuna/parametric/problem.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

// By the numeric methods, with no record. It fails as a point of a replay does,
// or as those methods do.
absl::StatusOr<Probable<PointAnswer>> AnswerAfresh(
    const ParametricProblem& problem, const std::vector<mpq_class>& point,
    const InvariantOptions& options);

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_POINTS_AFRESH_H_
