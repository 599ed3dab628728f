#ifndef LACUNA_FIELD_PACKED_BYTE_PRODUCT_H_
#define LACUNA_FIELD_PACKED_BYTE_PRODUCT_H_

#include <cstdint>

#include "lacuna/field/kernels/kernels.h"
#include "lacuna/field/matrix.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// Updates c with a * b modulo an odd p <= kMaxBytePrime.
void MultiplyBytes(uint32_t p, MatrixView<const uint8_t> a,
                   MatrixView<const uint8_t> b, Update update,
                   MatrixView<uint8_t> c, ThreadPool& pool,
                   const Kernels& kernels);

// As PackedField::ProductNanoseconds.
double ByteProductNanoseconds(uint32_t p, double side);

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_PACKED_BYTE_PRODUCT_H_
