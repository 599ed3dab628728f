// The lattice L that the rows of an integer matrix span, when its columns are
// independent. Z^n / L is then finite, and nearly always has few generators. So
// a few characters describe L, and those come from solving linear systems.

#ifndef LACUNA_INTEGER_ROW_LATTICE_H_
#define LACUNA_INTEGER_ROW_LATTICE_H_

#include <vector>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/elimination/integer/operations.h"
#include "lacuna/runtime/probable.h"
#include "lacuna/solver/general.h"

namespace lacuna::internal {

// Fractions f such that x . f is an integer for every x in L. Their numerators
// are in [0, denominator).
using Character = CommonFractions;

// Z^n / L needs at least this many generators, as its ranks modulo a few small
// primes show. Each takes a character, and their cost grows as the cube.
size_t LeastGenerators(const RationalMatrix& a, Context& context);

// The Hermite basis of L, given rows that are independent and span over the
// rationals. It is proved if their determinant is. No entry on the way is
// longer than that determinant squared.
Probable<IntegerRows> HermiteBasis(const RationalMatrix& a,
                                   const Indices& independent_rows,
                                   Context& context);

// Of a Hermite basis: the columns whose pivot is not 1. Their unit vectors
// generate Z^n / L.
Indices EssentialColumns(const IntegerRows& basis);

// Of a Hermite basis: one for each essential column. Only L satisfies them all.
std::vector<Character> CharactersOf(const IntegerRows& basis, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_ROW_LATTICE_H_
