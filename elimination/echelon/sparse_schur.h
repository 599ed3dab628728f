#ifndef LACUNA_ELIMINATION_ECHELON_SPARSE_SCHUR_H_
#define LACUNA_ELIMINATION_ECHELON_SPARSE_SCHUR_H_

// A Schur complement as a sparse matrix, found row by row.

#include <optional>

#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/elimination/lu/schur_complement.h"

namespace lacuna::internal {

// From a sample of rows: what SparseSchur would hold, and take.
struct SparseEstimate {
  double entries;
  double nanoseconds;
};
// It stops early once either is sure to pass what is `enough`.
SparseEstimate EstimateSparseSchur(const SchurComplement& schur,
                                   const SparseEstimate& enough);

// Its rows are not sorted. Nothing if it has more than `max_entries`.
std::optional<IntegerMatrix> SparseSchur(const SchurComplement& schur,
                                         double max_entries, double nanoseconds,
                                         ThreadPool& pool);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_ECHELON_SPARSE_SCHUR_H_
