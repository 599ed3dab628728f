#ifndef LACUNA_INVARIANTS_POLYNOMIALS_H_
#define LACUNA_INVARIANTS_POLYNOMIALS_H_

#include <gmpxx.h>

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/invariants/options.h"

namespace lacuna {

struct MatrixPolynomial {
  // Monic, with the constant first. With a modulus p, integers in [0, p).
  std::vector<mpq_class> coefficients;
  // Bounds the probability, over the seed, that they are wrong: at most 2^-64.
  // 0 means proved.
  double error_bound = 0;
  // Every prime tried, in order.
  std::vector<uint64_t> primes = {};
};

// Both fail with InvalidArgument if `a` is not square, if the modulus is no
// prime or divides a denominator, or if the thread count is out of range.

// Proved if its degree is the size of `a`.
absl::StatusOr<MatrixPolynomial> MinimalPolynomial(
    const RationalMatrix& a, const InvariantOptions& options = {});

// det(x I - a), always proved. A matrix with many repeated eigenvalues takes a
// dense copy. Fails: ResourceExhausted if that does not fit the memory.
absl::StatusOr<MatrixPolynomial> CharacteristicPolynomial(
    const RationalMatrix& a, const InvariantOptions& options = {});

}  // namespace lacuna

#endif  // LACUNA_INVARIANTS_POLYNOMIALS_H_
