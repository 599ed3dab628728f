#include "lacuna/krylov/krylov_solver.h"

namespace lacuna::internal {

template class KrylovSolver<PrimeField>;

}  // namespace lacuna::internal
