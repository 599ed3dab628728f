#ifndef LACUNA_INTEGER_SMITH_H_
#define LACUNA_INTEGER_SMITH_H_

#include <gmpxx.h>

#include <cstddef>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/invariants/options.h"
#include "lacuna/runtime/probable.h"
#include "lacuna/solver/options.h"

// All fail with InvalidArgument if an entry is no integer, or if there is a
// modulus.
namespace lacuna {

struct InvariantFactor {
  mpz_class value;
  size_t multiplicity = 0;

  bool operator==(const InvariantFactor&) const = default;
};

// The nonzero diagonal of the Smith form, rising. The multiplicities add up to
// the rank.
absl::StatusOr<Probable<std::vector<InvariantFactor>>> InvariantFactors(
    const RationalMatrix& a, const InvariantOptions& options = {},
    SolveStats* stats = nullptr);

// The torsion of Z^columns modulo the rows of a matrix.
struct CokernelGenerators {
  std::vector<InvariantFactor> factors;
  // A row for each factor above 1, rising. It has that order, and the torsion
  // is the direct sum of the groups that they generate.
  RationalMatrix generators;
};

// It takes a few solves more than InvariantFactors, and no transform.
absl::StatusOr<Probable<CokernelGenerators>> SmithGenerators(
    const RationalMatrix& a, const InvariantOptions& options = {},
    SolveStats* stats = nullptr);

// u * a * v is diagonal, with the factors first. u and v are unimodular.
struct SmithDecomposition {
  std::vector<InvariantFactor> factors;
  RationalMatrix u;
  RationalMatrix v;
};

// Always proved. It eliminates over the integers, and densely where no unit
// pivots are left, which is far slower than InvariantFactors.
absl::StatusOr<SmithDecomposition> SmithForm(
    const RationalMatrix& a, const InvariantOptions& options = {},
    SolveStats* stats = nullptr);

}  // namespace lacuna

#endif  // LACUNA_INTEGER_SMITH_H_
