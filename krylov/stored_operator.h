#ifndef LACUNA_KRYLOV_STORED_OPERATOR_H_
#define LACUNA_KRYLOV_STORED_OPERATOR_H_

#include <utility>

#include "absl/status/statusor.h"
#include "lacuna/krylov/krylov_solver.h"

namespace lacuna::internal {

// A stored matrix as the fastest black box over each kind of prime field.
// Fails: DenominatorVanishes.
inline absl::StatusOr<MatrixOperator> StoredOperator(const PrimeField& field,
                                                     const RationalMatrix& a) {
  return MatrixOperator::Create(field, a);
}
absl::StatusOr<Operator<BigPrimeField>> StoredOperator(
    const BigPrimeField& field, const RationalMatrix& a);

// Compiled once, in stored_operator.cc.
extern template class KrylovSolver<BigPrimeField>;

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_STORED_OPERATOR_H_
