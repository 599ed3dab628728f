#ifndef LACUNA_INTEGER_TORSION_GENERATORS_H_
#define LACUNA_INTEGER_TORSION_GENERATORS_H_

#include <gmpxx.h>

#include <cstddef>
#include <vector>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/elimination/integer/operations.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

struct CyclicSummand {
  mpz_class order;
  IntegerRow generator;
};

// The torsion of Z^columns modulo the rows, as a direct sum.
struct GeneratedTorsion {
  size_t rank = 0;  // Of the matrix.
  // Each order is above 1, and divides the next.
  std::vector<CyclicSummand> summands;
};

Probable<GeneratedTorsion> FindTorsionGenerators(const RationalMatrix& a,
                                                 Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_TORSION_GENERATORS_H_
