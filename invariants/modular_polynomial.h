#ifndef LACUNA_INVARIANTS_MODULAR_POLYNOMIAL_H_
#define LACUNA_INVARIANTS_MODULAR_POLYNOMIAL_H_

#include <gmpxx.h>

#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/krylov/options.h"

namespace lacuna::internal {

enum class PolynomialKind { kMinimal, kCharacteristic };

// That polynomial of a square matrix modulo a prime. `dense_bytes` is what a
// dense copy may take. Fails: as the functions of polynomials.h do.
absl::StatusOr<Probable<std::vector<mpz_class>>> ModularPolynomial(
    PolynomialKind kind, const RationalMatrix& a, const mpz_class& modulus,
    const KrylovOptions& options, double dense_bytes);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_MODULAR_POLYNOMIAL_H_
