#ifndef LACUNA_PARAMETRIC_FUNCTIONS_BY_REPLAY_H_
#define LACUNA_PARAMETRIC_FUNCTIONS_BY_REPLAY_H_

#include <optional>

#include "lacuna/parametric/answers.h"
#include "lacuna/parametric/system.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

// The answer to any problem, by interpolation: the elimination is learned, and
// replayed at many points. Nothing if this attempt was unlucky.
// Ends the call with FailedPrecondition if there is no solution.
std::optional<Probable<GenericAnswer>> SolveByReplay(
    const AugmentedSystem& system, int attempt, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_FUNCTIONS_BY_REPLAY_H_
