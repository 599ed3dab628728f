#ifndef LACUNA_INTEGER_SMITH_SEARCH_H_
#define LACUNA_INTEGER_SMITH_SEARCH_H_

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/integer/coprime_base.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

// Peels each component, and finishes its core by the method that suits its
// size.
Probable<CyclicOrders> FindInvariantFactors(const RationalMatrix& a,
                                            Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_SMITH_SEARCH_H_
