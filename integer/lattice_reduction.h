#ifndef LACUNA_INTEGER_LATTICE_REDUCTION_H_
#define LACUNA_INTEGER_LATTICE_REDUCTION_H_

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Returns an LLL-reduced basis for the independent integer columns of `basis`,
// and takes from each of `targets` the lattice vector that Babai's nearest
// plane finds. Requires: targets whose denominators are 1.
RationalMatrix ReduceLattice(const RationalMatrix& basis, Columns& targets,
                             Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_LATTICE_REDUCTION_H_
