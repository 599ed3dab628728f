#ifndef LACUNA_INTEGER_SPARSE_HERMITE_H_
#define LACUNA_INTEGER_SPARSE_HERMITE_H_

#include <optional>

#include "lacuna/elimination/integer/operations.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// The Hermite basis by Euclid's algorithm on sparse rows, column after column.
// That suits a band or an arrow, however many generators its cokernel has.
// Entries stay below the cokernel's exponent, as in a Howell form. Other
// matrices fill, so it gives up after about `most_work` products of words.
// Requires: independent columns, and a positive multiple of that exponent.
std::optional<IntegerRows> SparseHermiteBasis(const IntegerMatrix& a,
                                              const mpz_class& exponent,
                                              double most_work,
                                              Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_SPARSE_HERMITE_H_
