#include "lacuna/krylov/krylov_solver.h"

#include "lacuna/field/prime_field.h"

namespace lacuna::internal {

template class KrylovSolver<PrimeField>;

}  // namespace lacuna::internal
