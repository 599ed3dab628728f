#ifndef LACUNA_FIELD_DENSE_DENSE_PRODUCT_H_
#define LACUNA_FIELD_DENSE_DENSE_PRODUCT_H_

#include "lacuna/field/kernels/kernels.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

// Updates c with a * b mod p, with delayed reduction.
// Requires: shapes that agree, c apart from a and b, and a narrow field if Word
// is uint32_t.
template <typename Word>
void MultiplyInto(const PrimeField& field, ConstView<Word> a, ConstView<Word> b,
                  Update update, MatrixView<Word> c, ThreadPool& pool,
                  const Kernels& kernels = BestKernels());

}  // namespace lacuna

#endif  // LACUNA_FIELD_DENSE_DENSE_PRODUCT_H_
