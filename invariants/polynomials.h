#ifndef LACUNA_INVARIANTS_POLYNOMIALS_H_
#define LACUNA_INVARIANTS_POLYNOMIALS_H_

#include <gmpxx.h>

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/invariants/options.h"
#include "lacuna/runtime/probable.h"
#include "lacuna/solver/options.h"

namespace lacuna {

// Both are monic, with the constant first; with a modulus p, the coefficients
// are integers in [0, p). They fail with InvalidArgument if `a` is not square.

// Proved if its degree is the size of `a`.
absl::StatusOr<Probable<std::vector<mpq_class>>> MinimalPolynomial(
    const RationalMatrix& a, const InvariantOptions& options = {},
    SolveStats* stats = nullptr);

// det(x I - a), always proved. Repeated eigenvalues may take a dense copy,
// unless the matrix is a mesh, a band, a tree or the like.
absl::StatusOr<std::vector<mpq_class>> CharacteristicPolynomial(
    const RationalMatrix& a, const InvariantOptions& options = {},
    SolveStats* stats = nullptr);

}  // namespace lacuna

#endif  // LACUNA_INVARIANTS_POLYNOMIALS_H_
