#ifndef LACUNA_INTEGER_PRIME_PART_H_
#define LACUNA_INTEGER_PRIME_PART_H_

#include <cstddef>
#include <vector>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/elimination/echelon/minor.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

// Entry v counts the invariant factors that p divides exactly v times, for an
// integer matrix of that rank whose factors have at most `most` p's in all.
// If they have exactly that many, the largest exponent follows from the others,
// which matters as lifting takes time cubic in it.
//
// Elimination mod p finds a largest minor that is a unit. Only its Schur
// complement, of small rank, is then needed modulo a power of p: lifting gives
// a random compression of it. That can only raise the exponents.
Probable<std::vector<size_t>> PrimePart(const RationalMatrix& a, size_t rank,
                                        const PrimeField& field, size_t most,
                                        bool exactly, Proof proof,
                                        Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_PRIME_PART_H_
