#ifndef LACUNA_INVARIANTS_ECHELON_H_
#define LACUNA_INVARIANTS_ECHELON_H_

#include <cstddef>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/invariants/options.h"
#include "lacuna/solver/options.h"

// Both results are sparse, and always proved, their pivots included. Indices
// count from 0.
namespace lacuna {

struct EchelonOptions : InvariantOptions {
  // These columns are eliminated first, in this order, and then the others from
  // left to right. None may repeat.
  std::vector<size_t> column_order = {};
  // If not empty: only the rows of these pivot columns, or only the basis
  // vectors of these free columns. Other columns among them are passed over.
  std::vector<size_t> entries = {};
  // For Nullspace, if not 0: any this many independent vectors, or all if there
  // are fewer, at the cost of those alone. The result then lists no pivots and
  // no rows. Not with the two above.
  size_t count = 0;
  // If false, `independent_rows` may be left empty. With a modulus that can
  // save most of the time and memory.
  bool list_rows = true;
  // If this is false too, `pivot_columns` may have only those among `entries`.
  // Then a few rows of the form cost a small share of all.
  bool list_pivots = true;
};

struct Echelon {
  RationalMatrix matrix;
  // All of them, in the order of elimination.
  std::vector<size_t> pivot_columns;
  // As many rows of the given matrix, rising, that span its row space.
  std::vector<size_t> independent_rows;
};

// The nonzero rows of the reduced row echelon form, in the order of their
// pivots. Columns keep their places.
absl::StatusOr<Echelon> ReducedEchelonForm(const RationalMatrix& a,
                                           const EchelonOptions& options = {},
                                           SolveStats* stats = nullptr);

// A basis of {x : a x = 0}, a vector a column. Each is positive in one free
// column, and zero in the others. Its entries are coprime integers, or with a
// modulus, scaled to 1 in that column.
//
// Modulo a number that is not a prime, they are generators of that module, with
// no pivots or rows, and `column_order` and `entries` do not apply.
absl::StatusOr<Echelon> Nullspace(const RationalMatrix& a,
                                  const EchelonOptions& options = {},
                                  SolveStats* stats = nullptr);

}  // namespace lacuna

#endif  // LACUNA_INVARIANTS_ECHELON_H_
