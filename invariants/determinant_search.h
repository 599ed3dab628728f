#ifndef LACUNA_INVARIANTS_DETERMINANT_SEARCH_H_
#define LACUNA_INVARIANTS_DETERMINANT_SEARCH_H_

#include <gmpxx.h>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

// Block by block. `divisor`, if given, is known to divide the determinant of an
// integer matrix, and saves a solve.
Probable<mpq_class> FindDeterminant(const RationalMatrix& a, Context& context,
                                    const mpz_class* divisor = nullptr);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_DETERMINANT_SEARCH_H_
