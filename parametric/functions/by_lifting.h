#ifndef LACUNA_PARAMETRIC_FUNCTIONS_BY_LIFTING_H_
#define LACUNA_PARAMETRIC_FUNCTIONS_BY_LIFTING_H_

#include <optional>

#include "lacuna/parametric/answers.h"
#include "lacuna/parametric/system.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

// The solution or the determinant of a regular system, from power series.
// Nothing if the system is of another kind, a replay is likely to be quicker,
// or this attempt was unlucky.
std::optional<Probable<GenericAnswer>> SolveByLifting(
    const AugmentedSystem& system, int attempt, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_FUNCTIONS_BY_LIFTING_H_
