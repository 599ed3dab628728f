#ifndef LACUNA_FIELD_DENSE_ALGEBRA_H_
#define LACUNA_FIELD_DENSE_ALGEBRA_H_

// Checked linear algebra on dense matrices mod p. Word is uint64_t, or uint32_t
// for a narrow field, which is many times faster.
//
// Every function fails with InvalidArgument if shapes disagree, if an entry is
// not below p, or if Word is too small for the field.

#include "absl/status/statusor.h"
#include "lacuna/field/matrix.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/call_options.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

template <typename Word>
absl::StatusOr<Matrix<Word>> Multiply(const PrimeField& field,
                                      const Matrix<Word>& a,
                                      const Matrix<Word>& b, ThreadPool& pool,
                                      const CallOptions& options = {});

// Fails: FailedPrecondition if `a` is singular.
template <typename Word>
absl::StatusOr<Matrix<Word>> Inverse(const PrimeField& field, Matrix<Word> a,
                                     ThreadPool& pool,
                                     const CallOptions& options = {});

// The x with a * x = b, by an LU factorisation.
// Fails: FailedPrecondition if `a` is singular.
template <typename Word>
absl::StatusOr<Matrix<Word>> Solve(const PrimeField& field, Matrix<Word> a,
                                   const Matrix<Word>& b, ThreadPool& pool,
                                   const CallOptions& options = {});

}  // namespace lacuna

#endif  // LACUNA_FIELD_DENSE_ALGEBRA_H_
