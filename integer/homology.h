#ifndef LACUNA_INTEGER_HOMOLOGY_H_
#define LACUNA_INTEGER_HOMOLOGY_H_

#include <cstddef>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/integer/simplicial_complex.h"
#include "lacuna/integer/smith.h"
#include "lacuna/invariants/options.h"
#include "lacuna/runtime/probable.h"
#include "lacuna/solver/options.h"

namespace lacuna {

struct HomologyOptions : InvariantOptions {
  // Find generators too. That proves the result. It costs little more if
  // few cells are critical, as in a manifold, and else what SmithForm does.
  bool generators = false;
};

struct HomologyGroup {
  // The Betti number.
  size_t rank = 0;
  // The orders of the finite summands, rising. Empty with a modulus.
  std::vector<InvariantFactor> torsion = {};
  // If asked for, a cycle a column: for each free summand, and then each finite
  // one.
  RationalMatrix generators = {};
};

// boundaries[k] maps chains of dimension k + 1, its columns, to those of
// dimension k, its rows. Returns the groups from H0 up: one more than there are
// matrices, unless the last has no columns. Fails: InvalidArgument unless the
// matrices are integral, their shapes agree, and each times the next is zero
// (modulo the modulus, if there is one).
absl::StatusOr<Probable<std::vector<HomologyGroup>>> Homology(
    const std::vector<RationalMatrix>& boundaries,
    const HomologyOptions& options = {}, SolveStats* stats = nullptr);

// The same for complex.Boundaries(), which need no check.
absl::StatusOr<Probable<std::vector<HomologyGroup>>> SimplicialHomology(
    const SimplicialComplex& complex, const HomologyOptions& options = {},
    SolveStats* stats = nullptr);

}  // namespace lacuna

#endif  // LACUNA_INTEGER_HOMOLOGY_H_
