#ifndef LACUNA_ELIMINATION_FACTOR_H_
#define LACUNA_ELIMINATION_FACTOR_H_

#include <cstddef>
#include <memory>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/call_options.h"
#include "lacuna/runtime/thread_pool.h"

// Both take a square matrix, and fail with InvalidArgument for any other.
namespace lacuna {

struct DiagonalBlock {
  std::vector<size_t> rows;
  std::vector<size_t> columns;
};

// The finest lower block triangular form: the rows of a block involve only its
// own columns and those of earlier blocks. A matrix over two thirds full is one
// block. Fails: FailedPrecondition if its zeros alone make the matrix singular.
absl::StatusOr<std::vector<DiagonalBlock>> BlockTriangularForm(
    const RationalMatrix& a);

// A sparse LU factorisation mod p that ends in a dense core.
// Fails: InvalidArgument if p divides a denominator. FailedPrecondition if `a`
// is singular mod p.
absl::StatusOr<std::unique_ptr<InnerSolver>> FactorModulo(
    const PrimeField& field, const RationalMatrix& a, ThreadPool& pool,
    const CallOptions& options = {});

}  // namespace lacuna

#endif  // LACUNA_ELIMINATION_FACTOR_H_
