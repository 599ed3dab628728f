#ifndef LACUNA_BLACKBOX_STORED_REDUCE_H_
#define LACUNA_BLACKBOX_STORED_REDUCE_H_

#include <gmpxx.h>

#include <vector>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/sparse.h"
#include "lacuna/field/big_prime_field.h"
#include "lacuna/runtime/failure.h"

namespace lacuna::internal {

absl::Status DenominatorVanishes(const mpz_class& modulus);

bool DividesADenominator(const mpz_class& modulus, const RationalMatrix& a);

// The nonzero residues of each row, for F = PrimeField or BigPrimeField.
// Fails: DenominatorVanishes.
template <Field F>
absl::StatusOr<std::vector<SparseVector<F>>> ReduceRows(
    const F& field, const RationalMatrix& a);

// Calls use(field) with the faster of those two that holds `modulus`.
// Ends the call with InvalidArgument unless it is a prime.
template <typename Use>
auto WithPrimeField(const mpz_class& modulus, Use use)
    -> decltype(use(std::declval<PrimeField>())) {
  const BigPrimeField field = ValueOrFail(BigPrimeField::Create(modulus));
  if (!modulus.fits_slong_p()) return use(field);
  return use(*PrimeField::Create(modulus.get_ui()));
}

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_REDUCE_H_
