#ifndef LACUNA_LIFTING_PROOF_PROOF_H_
#define LACUNA_LIFTING_PROOF_PROOF_H_

#include <gmpxx.h>

#include "absl/types/span.h"
#include "lacuna/lifting/bounds.h"

namespace lacuna::internal {

// Given that x = y / d, with d the least common denominator as stored,
// satisfies a y = d b modulo some M >= 2^precision_bits: whether both sides are
// too small for a y - d b to be anything but zero. False decides nothing. Each
// member of the team brings its share of x.
bool ProvedBySize(const SystemBounds& bounds, const FractionVector& x,
                  double precision_bits, Team& team);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PROOF_PROOF_H_
