#include "lacuna/invariants/modular_determinant.h"

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/krylov/stored_operator.h"
#include "lacuna/planner/minors.h"

namespace lacuna::internal {

ModularDeterminant DeterminantModulo(const RationalMatrix& a,
                                     const mpz_class& modulus,
                                     Context& context) {
  if (const auto minor =
          TryMinor(a, modulus, LimitsFor(a, context, Proof::kAlways), context,
                   context.modulus ? Needed::kDeterminant : Needed::kMinor)) {
    if (minor->rank() < a.rows())
      return {0, minor->dense_rank, minor->nanoseconds};
    return {(modulus + PermutationSign(minor->rows, minor->columns) *
                           minor->determinant) %
                modulus,
            minor->dense_rank, minor->nanoseconds};
  }
  if (context.stats.largest_block == 0) context.stats.method = Method::kBlock;
  const mpz_class value = WithPrimeField(modulus, [&]<Field F>(const F& field) {
    const auto matrix = ValueOrFail(StoredOperator(field, a));
    return mpz_class(KrylovSolver<F>(matrix, context).Determinant());
  });
  return {value, 0, 3.0 * a.rows() * a.nonzeros()};
}

}  // namespace lacuna::internal
