#ifndef LACUNA_KRYLOV_SCALAR_WIEDEMANN_SOLVER_H_
#define LACUNA_KRYLOV_SCALAR_WIEDEMANN_SOLVER_H_

#include <cstdint>
#include <memory>

#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/blackbox/lane_operator.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// A solver that keeps only a polynomial: the characteristic one of A R, for a
// random diagonal R. A solve is n products by A. Finding that polynomial, with
// a nonzero constant, proves A regular. Returns null if that fails: A is then
// singular, or the field small.
std::unique_ptr<InnerSolver> MakeWiedemannSolver(
    const PrimeField& field, std::unique_ptr<LaneOperator<uint32_t>> a,
    Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_SCALAR_WIEDEMANN_SOLVER_H_
