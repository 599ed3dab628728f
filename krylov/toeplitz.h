#ifndef LACUNA_KRYLOV_TOEPLITZ_H_
#define LACUNA_KRYLOV_TOEPLITZ_H_

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/operator.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/random.h"

namespace lacuna {

// The matrix whose entry (i, j) is diagonals[cols - 1 + i - j]. Applying it is
// one polynomial product.
// Fails: InvalidArgument unless rows and cols are at least 1, and there are
// rows + cols - 1 diagonals, each below p.
absl::StatusOr<Operator<PrimeField>> Toeplitz(
    const PrimeField& field, size_t rows, size_t cols,
    const std::vector<uint64_t>& diagonals);

// A random unit lower triangular Toeplitz matrix. With two of them, L and K,
// the product transpose(K) A L very likely has regular leading minors up to its
// rank, over a large field (Kaltofen and Saunders, 1991).
Operator<PrimeField> ToeplitzPreconditioner(const PrimeField& field,
                                            size_t size, Random& random);

}  // namespace lacuna

#endif  // LACUNA_KRYLOV_TOEPLITZ_H_
