#ifndef LACUNA_BLACKBOX_STORED_LIMB_PROGRAM_H_
#define LACUNA_BLACKBOX_STORED_LIMB_PROGRAM_H_

#include "lacuna/blackbox/stored/sparse_program.h"
#include "lacuna/field/packed/limb_field.h"

namespace lacuna::internal {

// Small values are used as they are: each multiplies the half words of a whole
// slot on the vector units, and a row is carried and reduced once. Only large
// values, and divisors other than 1 and -1, cost products in the field.
std::unique_ptr<const SparseProgram> CompileForLimbs(const LimbField& field,
                                                     const SlotSums& sums);

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_LIMB_PROGRAM_H_
