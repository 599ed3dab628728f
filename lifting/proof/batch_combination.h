#ifndef LACUNA_LIFTING_PROOF_BATCH_COMBINATION_H_
#define LACUNA_LIFTING_PROOF_BATCH_COMBINATION_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>

#include "absl/functional/function_ref.h"
#include "absl/types/span.h"
#include "lacuna/field/matrix.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// Many integer combinations of the same long numbers, as one matrix product:
//
//   sums[i] += sum over k of digit(i, k) * term(k),     k < terms.
//
// That is quadratic, but runs on the vector kernels, and so beats a radix
// conversion and a modular product per number up to some 300,000 bits.
//
// next_term() gives the terms in order, each in [0, 2^term_bits).
// copy_digits(i, k, out) fills `out` from digit(i, k) on; |digit| < 2^30.
void AddCombinations(
    size_t terms, size_t term_bits,
    absl::FunctionRef<const mpz_class&()> next_term,
    absl::FunctionRef<void(size_t, size_t, MatrixView<int32_t>)> copy_digits,
    absl::Span<mpz_class> sums, ThreadPool& pool);

// The single-thread time of that, per number.
double CombinationNanoseconds(size_t terms, size_t term_bits);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PROOF_BATCH_COMBINATION_H_
