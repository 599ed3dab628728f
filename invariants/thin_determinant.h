#ifndef LACUNA_INVARIANTS_THIN_DETERMINANT_H_
#define LACUNA_INVARIANTS_THIN_DETERMINANT_H_

#include <gmpxx.h>

#include <optional>

#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// The determinant of a band, an arrow, a tree or the like, whatever its
// numbering: exactly, in time about linear in the matrix and the result.
// Nothing if lifting would be quicker.
std::optional<mpz_class> ThinDeterminant(const IntegerMatrix& a,
                                         Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INVARIANTS_THIN_DETERMINANT_H_
