#ifndef LACUNA_FIELD_KERNELS_KERNELS_ARITHMETIC_H_
#define LACUNA_FIELD_KERNELS_KERNELS_ARITHMETIC_H_

// Arithmetic mod p on the compiler's vector types, for the kernels. The rules
// of kernels_body.h apply.

#include "lacuna/field/kernels/kernels.h"

namespace lacuna {

template <typename Isa>
struct KernelArithmetic {
  using Sums = typename Isa::Sums;    // Signed 64-bit lanes.
  using Words = typename Isa::Words;  // Twice as many unsigned 32-bit lanes.
  using Bits = typename Isa::Bits;    // Sums, unsigned.

  static constexpr size_t kWords = sizeof(Words) / sizeof(uint32_t);

  // The sums for the even and the odd words of one vector.
  struct Pair {
    Sums even;
    Sums odd;
  };

  template <typename Vector>
  static Vector Load(const void* from) {
    Vector vector;
    __builtin_memcpy(&vector, from, sizeof vector);
    return vector;
  }
  template <typename Vector>
  static void Store(void* to, Vector vector) {
    __builtin_memcpy(to, &vector, sizeof vector);
  }
  static Words Spread(int32_t word) {
    return Words{} + static_cast<uint32_t>(word);
  }
  static Sums Factor(int32_t word) { return (Sums)Spread(word); }
  static Sums High(Sums sums) { return (Sums)((Bits)sums >> 32); }
  static Words Min(Words a, Words b) { return a < b ? a : b; }
  static Pair LoadPair(const void* from) {
    return {Load<Sums>(from), Isa::LoadOddWords(from)};
  }

  static void Accumulate(Pair& sums, Sums factor, const Pair& words) {
    sums.even += Isa::MultiplyLowWords(factor, words.even);
    sums.odd += Isa::MultiplyLowWords(factor, words.odd);
  }

  static Sums Folded(Sums sums, const KernelModulus& modulus) {
    return Isa::MultiplyLowWords(High(sums), Factor(modulus.two_32)) +
           (sums & 0xffffffff);
  }
  static void Fold(Pair& sums, const KernelModulus& modulus) {
    sums = {Folded(sums.even, modulus), Folded(sums.odd, modulus)};
  }

  // Leaves sums mod p, within (-p, p), in the high words. Scaling by 2^32 gives
  // less than 2^31 * p, and a signed Montgomery step takes the scale out.
  static Sums ReduceToHigh(Sums sums, const KernelModulus& modulus) {
    const Sums scaled =
        Isa::MultiplyLowWords(High(sums + 0x80000000), Factor(modulus.two_64)) +
        Isa::MultiplyLowWords(sums, Factor(modulus.two_32));
    const Sums quotient =
        Isa::MultiplyLowWords(scaled, Factor(modulus.inverse));
    return scaled - Isa::MultiplyLowWords(quotient, Factor(modulus.p));
  }

  static Words Reduce(const Pair& sums, const KernelModulus& modulus) {
    const auto words = (Words)(High(ReduceToHigh(sums.even, modulus)) |
                               ReduceToHigh(sums.odd, modulus));
    return Min(words, words + Spread(modulus.p));
  }

  static Words Join(Words old, Words product, Update update, Words p) {
    if (update == Update::kAdd) return Min(old + product, old + product - p);
    return Min(old - product, old - product + p);
  }

  // Updates the first `left` words at `to`, or a whole vector of them.
  static void Put(Words words, size_t left, const KernelModulus& modulus,
                  Update update, uint32_t* to) {
    const size_t count = left < kWords ? left : kWords;
    if (update != Update::kAssign)
      words = Join(Isa::LoadFirst(to, count), words, update, Spread(modulus.p));
    Isa::StoreFirst(to, count, words);
  }
};

}  // namespace lacuna

#endif  // LACUNA_FIELD_KERNELS_KERNELS_ARITHMETIC_H_
