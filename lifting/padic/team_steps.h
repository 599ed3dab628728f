#ifndef LACUNA_LIFTING_PADIC_TEAM_STEPS_H_
#define LACUNA_LIFTING_PADIC_TEAM_STEPS_H_

#include <memory>

#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/lifting/padic/padic_digits.h"

namespace lacuna::internal {

// PadicSteps around an inner solver that the context's team runs together. Each
// member saves its share of each step's digits, and a resumed run replays the
// steps that all members have. Requires: a narrow prime.
std::unique_ptr<PadicStepper> TeamSteps(const LiftingTask& task,
                                        InnerSolver& inner, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_TEAM_STEPS_H_
