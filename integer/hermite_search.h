#ifndef LACUNA_INTEGER_HERMITE_SEARCH_H_
#define LACUNA_INTEGER_HERMITE_SEARCH_H_

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/elimination/integer/operations.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// The nonzero rows of the Hermite form of an integer matrix. It is proved.
IntegerRows FindHermiteForm(const RationalMatrix& a, Context& context);

// A unimodular U for which U a is `form`, and then zeros. The rows that give
// zeros are in Hermite form themselves, on as many columns, and the others are
// reduced by them. So no entry is much longer than a minor of `a`.
IntegerRows FindHermiteTransform(const RationalMatrix& a,
                                 const IntegerRows& form, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_HERMITE_SEARCH_H_
