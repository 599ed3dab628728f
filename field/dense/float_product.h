#ifndef LACUNA_FIELD_DENSE_FLOAT_PRODUCT_H_
#define LACUNA_FIELD_DENSE_FLOAT_PRODUCT_H_

#include "lacuna/field/kernels/kernels.h"

namespace lacuna {

// Updates c with a * b in doubles, on the calling thread, with the instruction
// set of `kernels`. Throws std::bad_alloc if its few megabytes are not there.
void MultiplyFloats(MatrixView<const double> a, MatrixView<const double> b,
                    Update update, MatrixView<double> c,
                    const Kernels& kernels = BestKernels());

}  // namespace lacuna

#endif  // LACUNA_FIELD_DENSE_FLOAT_PRODUCT_H_
