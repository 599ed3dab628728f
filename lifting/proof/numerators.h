#ifndef LACUNA_LIFTING_PROOF_NUMERATORS_H_
#define LACUNA_LIFTING_PROOF_NUMERATORS_H_

#include <gmpxx.h>

#include <cstddef>
#include <vector>

#include "lacuna/lifting/digit_table.h"
#include "lacuna/ratrecon/radix.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// For each number x of the table, the value of least magnitude that equals
// denominator * x modulo base^steps.
std::vector<mpz_class> ScaleByDenominator(const DigitTable& table, size_t steps,
                                          const Radix& radix,
                                          const mpz_class& denominator,
                                          ThreadPool& pool);

// The single-thread time of that, per number of `bits` bits.
double ScalingNanoseconds(double bits, bool narrow);
// The same by GMP alone: a radix conversion, a product and a division.
double OneByOneNanoseconds(double bits);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PROOF_NUMERATORS_H_
