#ifndef LACUNA_INTEGER_INTEGER_KERNEL_H_
#define LACUNA_INTEGER_INTEGER_KERNEL_H_

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// A basis of the integer kernel, a vector a column.
RationalMatrix FindIntegerKernel(const RationalMatrix& a, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_INTEGER_KERNEL_H_
