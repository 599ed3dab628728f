#include "lacuna/field/kernels/kernels_body.h"

namespace lacuna {
namespace {

static_assert(__BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__,
              "the kernels take even words to be the low halves of sums");

struct Portable {
  using Narrower = Portable;
  static constexpr InstructionSet kInstructionSet = InstructionSet::kPortable;
  static constexpr size_t kPanelVectors = 1;
  using Sums = int64_t __attribute__((vector_size(16)));
  using Doubles = double __attribute__((vector_size(16)));
  using Bits = uint64_t __attribute__((vector_size(16)));
  using Words = uint32_t __attribute__((vector_size(16)));

  static Sums MultiplyLowWords(Sums a, Sums b) {
    return Sums{
        int64_t{static_cast<int32_t>(a[0])} * static_cast<int32_t>(b[0]),
        int64_t{static_cast<int32_t>(a[1])} * static_cast<int32_t>(b[1])};
  }
  static Sums LoadOddWords(const void* from) {
    const auto* words = static_cast<const int32_t*>(from);
    return Sums{words[1], words[3]};
  }
  static void KeepInRegisters(Sums&, Sums&) {}
  static Words LoadFirst(const uint32_t* from, size_t count) {
    Words words = {};
    __builtin_memcpy(&words, from, count * sizeof *from);
    return words;
  }
  static void StoreFirst(uint32_t* to, size_t count, Words words) {
    __builtin_memcpy(to, &words, count * sizeof *to);
  }
  static void StoreOddWords(uint32_t* to, Words words) {
    to[0] = words[1];
    to[1] = words[3];
  }
  template <typename Entry>
  static Sums Widen(const Entry* from) {
    return Sums{from[0], from[1]};
  }
};

}  // namespace

extern constinit const Kernels kPortableKernels = KernelTable<Portable>();

}  // namespace lacuna
