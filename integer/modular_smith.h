#ifndef LACUNA_INTEGER_MODULAR_SMITH_H_
#define LACUNA_INTEGER_MODULAR_SMITH_H_

#include <cstddef>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/integer/coprime_base.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

// The torsion of an integer matrix's cokernel, as some sum of cyclic groups.
struct Torsion {
  size_t rank = 0;
  CyclicOrders orders;
};

// Finds the primes that matter from a largest minor, and their exponents by
// eliminating modulo their powers.
Probable<Torsion> ModularSmith(const RationalMatrix& a, Context& context);

// The same for a regular matrix of known determinant, up to its sign, where
// only primes of `repeated` can be in two invariant factors.
Probable<Torsion> SmithOfRegular(const RationalMatrix& a,
                                 const Probable<mpz_class>& determinant,
                                 const mpz_class& repeated, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_MODULAR_SMITH_H_
