#ifndef LACUNA_INTEGER_HERMITE_H_
#define LACUNA_INTEGER_HERMITE_H_

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/invariants/options.h"
#include "lacuna/solver/options.h"

// The row Hermite form of an integer matrix of any shape and rank: an echelon
// form with positive pivots, and the entries above each in [0, pivot), whose
// rows span the same lattice.
//
// Both are proved, and no number on the way is longer than a few minors. Both
// fail with InvalidArgument if an entry is no integer, or if there is a
// modulus.
namespace lacuna {

// Its nonzero rows.
absl::StatusOr<RationalMatrix> HermiteForm(const RationalMatrix& a,
                                           const InvariantOptions& options = {},
                                           SolveStats* stats = nullptr);

// u * a is h, and then rows of zeros. u is unimodular, so its last rows are a
// basis of the integer left kernel.
struct HermiteDecomposition {
  RationalMatrix h;
  RationalMatrix u;
};

absl::StatusOr<HermiteDecomposition> HermiteFormWithTransform(
    const RationalMatrix& a, const InvariantOptions& options = {},
    SolveStats* stats = nullptr);

}  // namespace lacuna

#endif  // LACUNA_INTEGER_HERMITE_H_
