#ifndef LACUNA_LIFTING_PROOF_NUMERATORS_H_
#define LACUNA_LIFTING_PROOF_NUMERATORS_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/lifting/digit_table.h"
#include "lacuna/ratrecon/radix.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// What to make of each row of some tables, whose numbers are X_t. Let N_j be
// the value of least magnitude that equals the sum of X_t * F(t, j) modulo
// `modulus`. The row's numerator is the sum of N_j * weights[j].
struct NumeratorRule {
  absl::Span<const DigitTable> tables;
  size_t steps;  // How many of their digits count.
  // Each serves as many tables, one run after another.
  absl::Span<const Radix> radixes;
  std::vector<mpz_class> factors;  // F, row after row.
  mpz_class modulus;
  std::vector<mpz_class> weights = {1};
  // No N_j may be longer.
  size_t most_bits = SIZE_MAX;
};

struct RowNumerators {
  std::vector<mpz_class> values;
  // If not empty: some N_j that are too long, and the values are of no use.
  std::vector<mpz_class> too_long = {};
};

RowNumerators NumeratorsOfRows(const NumeratorRule& rule, ThreadPool& pool);

// For each number x of the table, the value of least magnitude that equals
// denominator * x modulo base^steps.
std::vector<mpz_class> ScaleByDenominator(const DigitTable& table, size_t steps,
                                          const Radix& radix,
                                          const mpz_class& denominator,
                                          ThreadPool& pool);

// The single-thread time for `rows` numerators of `bits` bits, each from
// `width` tables.
double NumeratorsNanoseconds(double rows, size_t width, double bits);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PROOF_NUMERATORS_H_
