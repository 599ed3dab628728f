// Rational reconstruction: the fraction behind a residue.

#ifndef LACUNA_RATRECON_RECONSTRUCT_H_
#define LACUNA_RATRECON_RECONSTRUCT_H_

#include <gmpxx.h>

#include "absl/status/statusor.h"

namespace lacuna {

struct FractionBounds {
  mpz_class numerator;    // Largest |n| allowed. At least 0.
  mpz_class denominator;  // Largest d allowed. At least 1.
};

// Returns the one reduced n/d within `bounds` with n = d * residue mod modulus.
// Bounds that were guessed make it a candidate only: the caller must prove it.
// Requires: 0 <= residue < modulus, 2 * numerator * denominator < modulus.
// Cost: O(M(b) log b) for a b-bit modulus, where M(b) is one b-bit product.
// Fails: InvalidArgument if a requirement or a bound's range is broken.
// NotFound if no fraction fits; lift further and try again.
absl::StatusOr<mpq_class> Reconstruct(const mpz_class& residue,
                                      const mpz_class& modulus,
                                      const FractionBounds& bounds);

// Returns a reduced n/d with n = d * residue mod modulus and
// |n| * d * 2^margin_bits <= modulus, however the size is split between n and
// d. It finds one whenever some fraction meets that with two bits to spare.
// Among several it picks the one before the largest Euclidean quotient, except
// that the first to follow a quotient of 2^64 or more ends the search.
// Residue 0 gives 0.
//
// The result is a candidate only: a random residue yields one with probability
// about b / 2^margin_bits, for a b-bit modulus.
// Requires: 0 <= residue < modulus, margin_bits >= 0.
// Cost: O(M(b) log b); about linear if d is tiny and 66 bits are to spare.
// Fails: InvalidArgument if a requirement is broken. NotFound if none is found.
absl::StatusOr<mpq_class> ReconstructUnbounded(const mpz_class& residue,
                                               const mpz_class& modulus,
                                               int margin_bits);

}  // namespace lacuna

#endif  // LACUNA_RATRECON_RECONSTRUCT_H_
