#ifndef LACUNA_INTEGER_LEAST_DENOMINATOR_H_
#define LACUNA_INTEGER_LEAST_DENOMINATOR_H_

#include <gmpxx.h>

#include "lacuna/elimination/echelon/minor.h"
#include "lacuna/solver/general.h"

namespace lacuna::internal {

struct LeastDenominator {
  // A solution whose denominator divides that of every other.
  CommonFractions x;
  // If that is not 1: a y with y a integral, and y b of that denominator.
  CommonFractions certificate;
};

// For integer `a` and one column b, on the rows of a largest minor mod p alone.
//
// The free unknowns must make the others integers, which is a system of
// congruences. It is solved for a few free columns only. If that leaves a
// denominator, its dual gives a certificate, or else shows which columns help.
LeastDenominator SolveForLeastDenominator(const RationalMatrix& a,
                                          const RationalMatrix& b,
                                          const Minor& minor, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_LEAST_DENOMINATOR_H_
