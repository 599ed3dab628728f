#include "lacuna/ratrecon/reconstruct.h"

#include <algorithm>

#include "absl/status/status.h"
#include "lacuna/ratrecon/half_gcd.h"
#include "lacuna/ratrecon/words.h"

// At every step of the Euclidean algorithm on (modulus, residue),
//   (-1)^k b = Q00 * residue mod modulus   and   modulus = Q00 a + Q01 b,
// so the candidates are +-b / Q00, and modulus / 2a < Q00 <= modulus / a.

namespace lacuna {
namespace {

using ratrecon_internal::BitLength;
using ratrecon_internal::Euclid;

// A quotient with more bits than this is no accident.
constexpr int64_t kDecisiveQuotientBits = 64;

absl::Status CheckResidue(const mpz_class& residue, const mpz_class& modulus) {
  if (residue >= 0 && residue < modulus) return absl::OkStatus();
  return absl::InvalidArgumentError("the residue must lie in [0, modulus)");
}

bool IdentifiesOneFraction(const FractionBounds& bounds,
                           const mpz_class& modulus) {
  return BitLength(bounds.numerator) + BitLength(bounds.denominator) + 1 <
             BitLength(modulus) ||
         2 * bounds.numerator * bounds.denominator < modulus;
}

bool CandidateIsReduced(const Euclid& euclid) {
  return gcd(euclid.b, euclid.q[0][0]) == 1;
}

mpq_class Candidate(const Euclid& euclid) {
  mpq_class fraction(euclid.b, euclid.q[0][0]);
  if (euclid.odd) fraction = -fraction;
  return fraction;
}

}  // namespace

absl::StatusOr<mpq_class> Reconstruct(const mpz_class& residue,
                                      const mpz_class& modulus,
                                      const FractionBounds& bounds) {
  if (absl::Status status = CheckResidue(residue, modulus); !status.ok()) {
    return status;
  }
  if (bounds.numerator < 0 || bounds.denominator < 1) {
    return absl::InvalidArgumentError(
        "the numerator bound must be at least 0, and the denominator bound at "
        "least 1");
  }
  if (!IdentifiesOneFraction(bounds, modulus)) {
    return absl::InvalidArgumentError(
        "the modulus must exceed twice the product of the bounds");
  }

  Euclid euclid(modulus, residue, 1);
  const mpz_class& denominator = euclid.q[0][0];
  euclid.Advance(std::max(BitLength(bounds.numerator),
                          BitLength(modulus) - BitLength(bounds.denominator)));
  while (euclid.b > bounds.numerator && denominator <= bounds.denominator) {
    euclid.Step();
  }
  if (denominator > bounds.denominator || !CandidateIsReduced(euclid)) {
    return absl::NotFoundError("no fraction lies within the bounds");
  }
  return Candidate(euclid);
}

absl::StatusOr<mpq_class> ReconstructUnbounded(const mpz_class& residue,
                                               const mpz_class& modulus,
                                               int margin_bits) {
  if (absl::Status status = CheckResidue(residue, modulus); !status.ok()) {
    return status;
  }
  if (margin_bits < 0) {
    return absl::InvalidArgumentError("the margin must not be negative");
  }
  if (residue == 0) return mpq_class(0);

  // The next quotient q has q <= modulus / (|n| d) < q + 2.
  Euclid euclid(modulus, residue, 1);
  mpq_class best;
  mpz_class best_quotient;
  int64_t bits = margin_bits;  // Only quotients from 2^bits on matter.
  while (true) {
    euclid.Advance(0, bits);
    if (euclid.b == 0 || BitLength(euclid.a) <= bits) break;
    // Its operands' sizes can show that a quotient is decisive without the
    // division, which would cost more than all the steps before it.
    const int64_t gap = BitLength(euclid.a) - BitLength(euclid.b);
    if (gap > std::max(bits, kDecisiveQuotientBits)) {
      if (CandidateIsReduced(euclid)) return Candidate(euclid);
    } else if (mpz_class quotient = euclid.a / euclid.b;
               BitLength(quotient) > bits && quotient > best_quotient &&
               CandidateIsReduced(euclid)) {
      best = Candidate(euclid);
      if (BitLength(quotient) > kDecisiveQuotientBits) return best;
      bits = BitLength(quotient) - 1;
      best_quotient = std::move(quotient);
    }
    euclid.Step();
  }
  if (best == 0) return absl::NotFoundError("no fraction meets the margin");
  return best;
}

}  // namespace lacuna
