#ifndef LACUNA_PLANNER_MODULAR_RATIONAL_COST_H_
#define LACUNA_PLANNER_MODULAR_RATIONAL_COST_H_

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/field/packed/packed_field.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Whether lifting that many solutions on a largest minor of `a` over the
// rationals should beat finding `wanted` kernel vectors in the field, and fits
// the memory. Columns with large entries count as right-hand sides.
// Requires: an integer matrix.
bool RationalsAreCheaper(const PackedField& field, const RationalMatrix& a,
                         size_t solutions, size_t wanted, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_MODULAR_RATIONAL_COST_H_
