#include "lacuna/krylov/stored_operator.h"

#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {

absl::StatusOr<Operator<BigPrimeField>> StoredOperator(
    const BigPrimeField& field, const RationalMatrix& a) {
  LACUNA_ASSIGN_OR_RETURN(auto rows, ReduceRows(field, a));
  return SparseRows(field, a.cols(), std::move(rows));
}

template class KrylovSolver<BigPrimeField>;

}  // namespace lacuna::internal
