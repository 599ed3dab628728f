#include "lacuna/field/vectors.h"

#include <bit>

#include "lacuna/field/kernels/vector_arithmetic.h"
#include "lacuna/field/montgomery.h"

namespace lacuna::internal {
namespace {

// Shorter arrays do not repay setting up the kernels' constants.
constexpr size_t kMinKernelCount = 24;

bool UsesKernels(const PrimeField& field, size_t count) {
  return field.is_narrow() && count >= kMinKernelCount;
}

// To the kernels, a narrow element is a pair of words of which one is zero, and
// stays so. They read and write memory as bytes.
const uint32_t* AsHalves(const uint64_t* x) {
  return reinterpret_cast<const uint32_t*>(x);
}
uint32_t* AsHalves(uint64_t* x) { return reinterpret_cast<uint32_t*>(x); }

}  // namespace

uint64_t Dot(const PrimeField& field, const uint64_t* x, const uint64_t* y,
             size_t count) {
  if (2 * std::bit_width(field.modulus()) + std::bit_width(count) <= 64) {
    uint64_t sum = 0;
    for (size_t i = 0; i < count; ++i) sum += x[i] * y[i];
    return field.Reduce(sum);
  }
  const size_t run = ProductsPerWideSum(field);
  __uint128_t sum = 0;
  for (size_t i = 0; i < count; sum = field.ReduceWide(sum)) {
    for (const size_t stop = std::min(count, i + run); i < stop; ++i)
      sum += __uint128_t{x[i]} * y[i];
  }
  return static_cast<uint64_t>(sum);
}

void AddMultiple(const PrimeField& field, uint64_t scalar, const uint64_t* x,
                 size_t count, uint64_t* y) {
  if (UsesKernels(field, count)) {
    VectorArithmetic<uint32_t>(field).AddMultiple(scalar, AsHalves(x),
                                                  2 * count, AsHalves(y));
  } else {
    VectorArithmetic<uint64_t>(field).AddMultiple(scalar, x, count, y);
  }
}

void Scale(const PrimeField& field, const uint64_t* scales, const uint64_t* x,
           size_t count, uint64_t* y) {
  if (UsesKernels(field, count)) {
    VectorArithmetic<uint32_t>(field).Pointwise(
        AsHalves(scales), AsHalves(x), 2 * count, Update::kAssign, AsHalves(y));
  } else {
    VectorArithmetic<uint64_t>(field).Pointwise(scales, x, count,
                                                Update::kAssign, y);
  }
}

}  // namespace lacuna::internal
