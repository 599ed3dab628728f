#ifndef LACUNA_POLYMATRIX_SIGMA_BASIS_H_
#define LACUNA_POLYMATRIX_SIGMA_BASIS_H_

// Sigma bases, also called order bases or minimal approximant bases.
//
// For an m x n series F, a left approximant is a row v of m polynomials with
// v F = 0 mod x^order. Its shifted degree is the largest deg v_j + shift_j. A
// left sigma basis is an m x m matrix whose rows generate all approximants and
// have the least shifted degrees that such rows can have. A right sigma basis
// is the transpose of a left one of F's transpose: n x n, with columns v such
// that F v = 0 mod x^order.
//
// Bases come in ordered weak Popov form: row i reaches its shifted degree in
// column i, and in no later column.

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/polymatrix/poly_matrix.h"
#include "lacuna/runtime/progress.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

enum class BasisSide { kLeft, kRight };

// All give the same basis.
enum class BasisMethod {
  kPmBasis,  // Divide and conquer, ending in M-Basis at small orders.
  kMBasis,   // One order at a time: quadratic in the order.
  // M-Basis on part of the basis, and one product for the rest. It needs
  // F = [G; -I] on the left, or F = [G | -I] on the right.
  kHalfColumn,
};

struct SigmaBasisOptions {
  BasisSide side = BasisSide::kLeft;
  // An entry for each row of the basis, within +-2^60. Empty means all 0.
  std::vector<int64_t> shift = {};
  BasisMethod method = BasisMethod::kPmBasis;
  // As in CallOptions.
  ProgressCallback progress = nullptr;
  uint64_t memory = 0;
};

template <typename Word>
struct SigmaBasis {
  PolyMatrix<Word> matrix;  // Trimmed.
  std::vector<int64_t>
      shifted_degrees;  // Of its rows, or on the right columns.
};

// `series` may have any shape, rank and length.
// Fails: InvalidArgument if an entry is not below p, if Word is too small for
// the field, if the options do not suit the series, or if the basis could pass
// 2^48 words. Cancelled. ResourceExhausted.
template <typename Word>
absl::StatusOr<SigmaBasis<Word>> ComputeSigmaBasis(
    const PrimeField& field, const PolyMatrix<Word>& series, size_t order,
    ThreadPool& pool, const SigmaBasisOptions& options = {});

}  // namespace lacuna

#endif  // LACUNA_POLYMATRIX_SIGMA_BASIS_H_
