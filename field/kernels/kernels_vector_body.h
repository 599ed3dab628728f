#ifndef LACUNA_FIELD_KERNELS_KERNELS_VECTOR_BODY_H_
#define LACUNA_FIELD_KERNELS_KERNELS_VECTOR_BODY_H_

// The kernels of kernels.h that work entry by entry. The rules of
// kernels_body.h apply.

#include "lacuna/field/kernels/kernels_arithmetic.h"

namespace lacuna {

template <typename Isa>
struct VectorKernelBody : KernelArithmetic<Isa> {
  using Base = KernelArithmetic<Isa>;
  using Base::kWords, Base::Spread, Base::Factor, Base::High, Base::Accumulate,
      Base::Reduce, Base::Put;
  using typename Base::Sums, typename Base::Words, typename Base::Pair;

  static void Balance(const uint32_t* in, size_t count, uint32_t p,
                      int32_t* out) {
    for (size_t i = 0; i < count; ++i) {
      out[i] = static_cast<int32_t>(in[i] > p / 2 ? in[i] - p : in[i]);
    }
  }

  static void Pointwise(const uint32_t* a, const uint32_t* x, size_t count,
                        const KernelModulus& shared, Update update,
                        uint32_t* out) {
    const KernelModulus modulus = shared;
    for (size_t i = 0; i < count; i += kWords) {
      const size_t some = count - i < kWords ? count - i : kWords;
      const Words product =
          MultiplyWords(Isa::LoadFirst(a + i, some),
                        Isa::LoadFirst(x + i, some), Words{}, modulus);
      Put(product, some, modulus, update, out + i);
    }
  }

  static void PointwiseSums(const MatrixView<const uint32_t>& a,
                            const MatrixView<const uint32_t>& x,
                            const KernelModulus& shared, uint32_t* out) {
    const KernelModulus modulus = shared;
    // A folded sum is below 2^61 + 2^32, and a product below 2^60 or 2^62.
    const size_t per_fold = modulus.p < (1 << 30) ? 5 : 1;
    for (size_t i = 0; i < a.cols; i += kWords) {
      const size_t some = a.cols - i < kWords ? a.cols - i : kWords;
      Pair sums = {};
      for (size_t k = 0, left = per_fold; k < a.rows; ++k) {
        const auto first =
                       (Sums)Isa::LoadFirst(a.data + k * a.stride + i, some),
                   second =
                       (Sums)Isa::LoadFirst(x.data + k * x.stride + i, some);
        sums.even += Isa::MultiplyLowWords(first, second);
        sums.odd += Isa::MultiplyLowWords(High(first), High(second));
        if (--left > 0) continue;
        Base::Fold(sums, modulus);
        left = per_fold;
      }
      Put(Reduce(sums, modulus), some, modulus, Update::kAdd, out + i);
    }
  }

  static Words MultiplyWords(Words a, Words b, Words added,
                             const KernelModulus& modulus) {
    const Sums one = Factor(1);
    return Reduce({Isa::MultiplyLowWords((Sums)a, (Sums)b) +
                       Isa::MultiplyLowWords((Sums)added, one),
                   Isa::MultiplyLowWords(High((Sums)a), High((Sums)b)) +
                       Isa::MultiplyLowWords(High((Sums)added), one)},
                  modulus);
  }

  static FractionSums DivideFractions(const KernelFractions& fractions,
                                      const int32_t* y, size_t count,
                                      const KernelModulus& shared) {
    const KernelModulus modulus = shared;
    Sums digits = {}, carried = {};
    for (size_t i = 0; i < count; i += kWords) {
      const size_t some = count - i < kWords ? count - i : kWords;
      const auto load = [&](const int32_t* from) {
        return Isa::LoadFirst(reinterpret_cast<const uint32_t*>(from + i),
                              some);
      };
      const Words numerator = load(fractions.numerators), digit = load(y),
                  carry = load(fractions.carries);
      const Words t =
          MultiplyWords(MultiplyWords(numerator, digit, carry, modulus),
                        load(fractions.inverses), Words{}, modulus);
      // The quotient fits a word, so it can be found modulo 2^32.
      const Words next =
          (numerator * digit + carry - t * load(fractions.denominators)) *
          Spread(modulus.inverse);
      Isa::StoreFirst(reinterpret_cast<uint32_t*>(fractions.carries + i), some,
                      next);
      const Words owed =
          MultiplyWords(next, load(fractions.inverses), Words{}, modulus);
      digits += ((Sums)t & 0xffffffff) + High((Sums)t);
      carried += ((Sums)owed & 0xffffffff) + High((Sums)owed);
    }
    FractionSums sums = {0, 0};
    for (size_t l = 0; l < kWords / 2; ++l)
      sums = {sums.digits + digits[l], sums.carried + carried[l]};
    return sums;
  }

  static void AddMultiple(int32_t scalar, const uint32_t* x, size_t count,
                          const KernelModulus& shared, uint32_t* sums) {
    const KernelModulus modulus = shared;
    for (size_t i = 0; i < count; i += kWords) {
      const size_t some = count - i < kWords ? count - i : kWords;
      const auto words = (Sums)Isa::LoadFirst(x + i, some);
      Pair product = {};
      Accumulate(product, Factor(scalar), {words, High(words)});
      Put(Reduce(product, modulus), some, modulus, Update::kAdd, sums + i);
    }
  }
};

}  // namespace lacuna

#endif  // LACUNA_FIELD_KERNELS_KERNELS_VECTOR_BODY_H_
