#include "lacuna/field/packed/packed_kernels_body.h"

namespace lacuna::internal {
namespace {

struct Portable {
  using Bits = uint64_t __attribute__((vector_size(16)));
  using Words = uint32_t __attribute__((vector_size(16)));
  using Shorts = uint16_t __attribute__((vector_size(16)));

  static void KeepInRegister(Bits&) {}
  static Bits MultiplyLowHalves(Bits a, Bits b) {
    return Bits{(a[0] & UINT32_MAX) * (b[0] & UINT32_MAX),
                (a[1] & UINT32_MAX) * (b[1] & UINT32_MAX)};
  }
  static Shorts MultiplyHigh(Shorts a, Shorts b) {
    for (size_t k = 0; k < 8; ++k) a[k] = uint32_t{a[k]} * b[k] >> 16;
    return a;
  }
  // The dot product of the two bytes in each word.
  static Shorts MultiplyPairs(Shorts a, Shorts b) {
    return (a & 255) * (b & 255) + (a >> 8) * (b >> 8);
  }
};

}  // namespace

extern constinit const PackedKernels kPortablePackedKernels =
    PackedKernelBody<Portable>::Table();

}  // namespace lacuna::internal
