#ifndef LACUNA_LIFTING_PADIC_AUXILIARY_LIFTING_H_
#define LACUNA_LIFTING_PADIC_AUXILIARY_LIFTING_H_

#include <functional>
#include <optional>

#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/lifting/padic/auxiliary_sides.h"
#include "lacuna/lifting/padic/team_primes.h"

namespace lacuna::internal {

// As LiftPadic, but with auxiliary sides: those of the checkpoint, or else the
// planned ones. Returns nothing if there are none, or if they do not fit or do
// not lead to the solution. LiftPadic must then find it.
//
// With a prime that the team shares, `free_inner` is called once the last step
// is taken, to make room for the solution.
std::optional<Columns> LiftWithAuxiliarySides(
    const LiftingTask& task, AuxiliarySides planned, InnerSolver& inner,
    const TeamPrimes& members, Context& context,
    const std::function<void()>& free_inner = nullptr);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_AUXILIARY_LIFTING_H_
