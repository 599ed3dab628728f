#ifndef LACUNA_LIFTING_PROOF_MATRIX_FRACTION_H_
#define LACUNA_LIFTING_PROOF_MATRIX_FRACTION_H_

#include <gmpxx.h>

#include <cstddef>
#include <optional>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/lifting/digit_table.h"
#include "lacuna/lifting/padic/team_primes.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

inline constexpr int kMaxPrimeBits = 60;

// Some rows of a matrix X of p-adic numbers, with m columns.
struct PadicMatrix {
  const TeamPrimes& members;
  // The digits of column l for prime r are in table m * r + l.
  absl::Span<const DigitTable> tables;
  size_t steps;  // How many of them count.

  size_t width() const { return tables.size() / members.primes.size(); }
};

// The longest factor that FirstColumn adds to a denominator.
inline constexpr int kMaxMissingBits = 30;

struct FirstColumn {
  mpz_class denominator;
  std::vector<mpz_class> numerators;
};

// Let M be the modulus of X, and N the matrix of least magnitude that is
// congruent to X U. Here U is the m x m `denominator`, row after row, times any
// small factor that it lacks. Returns the first column of N U^-1, if U is
// regular and every member of the team has proved |N| <= M / 2^slack_bits.
std::optional<FirstColumn> FirstColumnOfFraction(
    const PadicMatrix& x, std::vector<mpz_class> denominator, size_t slack_bits,
    ThreadPool& pool);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PROOF_MATRIX_FRACTION_H_
