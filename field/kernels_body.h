#ifndef LACUNA_FIELD_KERNELS_BODY_H_
#define LACUNA_FIELD_KERNELS_BODY_H_

// The kernels of kernels.h, written once on the compiler's vector types. `Isa`
// supplies those types and the few operations that need an intrinsic.
//
// Nothing here may call an inline function from another header: the linker
// could keep this file's AVX copy of it for callers on any CPU.

#include "lacuna/field/kernels.h"
#include "lacuna/field/kernels_float_body.h"

namespace lacuna {

template <typename Isa>
class KernelBody {
 public:
  static constexpr Kernels Table() {
    return {Isa::kInstructionSet,
            kPanelWidth,
            &Balance,
            &Product,
            &RowProduct,
            &ExactProduct,
            &ExactRows,
            &KernelBody<typename Isa::Narrower>::ExactFewRows,
            &CombineRows,
            &KernelBody<typename Isa::Narrower>::CombineFewRows,
            &Pointwise,
            &AddMultiple,
            &DivideFractions,
            &Floats::Dot,
            &Floats::Combine,
            &Floats::Scale,
            &Floats::DiagonalProduct};
  }

 private:
  template <typename>
  friend class KernelBody;

  using Floats = FloatKernelBody<Isa>;
  using Sums = typename Isa::Sums;    // Signed 64-bit lanes.
  using Words = typename Isa::Words;  // Twice as many unsigned 32-bit lanes.
  using Bits = typename Isa::Bits;    // Sums, unsigned.

  static constexpr size_t kWords = sizeof(Words) / sizeof(uint32_t);
  static constexpr size_t kPanelVectors = Isa::kPanelVectors;
  static constexpr size_t kPanelWidth = kWords * kPanelVectors;
  // Measured on a matrix streamed from memory: 1 to 4 KB ahead do equally well.
  static constexpr size_t kPrefetchWords = 512;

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

  static void Balance(const uint32_t* in, size_t count, uint32_t p,
                      int32_t* out) {
    for (size_t i = 0; i < count; ++i) {
      out[i] = static_cast<int32_t>(in[i] > p / 2 ? in[i] - p : in[i]);
    }
  }

  template <size_t kRows>
  [[gnu::always_inline]] static void AccumulateTile(
      const int32_t* a, size_t a_stride, size_t begin, size_t end,
      const int32_t* panel, Pair (&sums)[kRows][kPanelVectors]) {
#pragma GCC unroll 2
    for (size_t k = begin; k < end; ++k) {
      Pair words[kPanelVectors];
#pragma GCC unroll 2
      for (size_t v = 0; v < kPanelVectors; ++v) {
        const int32_t* from = panel + k * kPanelWidth + v * kWords;
        if (kRows < kTileRows) __builtin_prefetch(from + kPrefetchWords);
        words[v] = LoadPair(from);
      }
#pragma GCC unroll 6
      for (size_t i = 0; i < kRows; ++i) {
        const Sums factor = Factor(a[i * a_stride + k]);
#pragma GCC unroll 2
        for (size_t v = 0; v < kPanelVectors; ++v) {
          Accumulate(sums[i][v], factor, words[v]);
          Isa::KeepInRegisters(sums[i][v].even, sums[i][v].odd);
        }
      }
    }
  }

  template <size_t kRows>
  [[gnu::noinline]] static void ProductTile(const int32_t* a, size_t a_stride,
                                            size_t depth, const int32_t* panel,
                                            const KernelModulus& modulus,
                                            Update update, uint32_t* c,
                                            size_t c_stride, size_t width) {
    Pair sums[kRows][kPanelVectors];
#pragma GCC unroll 6
    for (size_t i = 0; i < kRows; ++i) {
      __builtin_prefetch(c + i * c_stride);
      __builtin_prefetch(c + i * c_stride + width - 1);
#pragma GCC unroll 2
      for (size_t v = 0; v < kPanelVectors; ++v)
        sums[i][v] = Pair{Sums{}, Sums{}};
    }
    for (size_t k = 0;;) {
      const size_t left = depth - k;
      const size_t run =
          left < modulus.products_per_fold ? left : modulus.products_per_fold;
      AccumulateTile(a, a_stride, k, k + run, panel, sums);
      k += run;
      if (k == depth) break;
#pragma GCC unroll 6
      for (size_t i = 0; i < kRows; ++i) {
#pragma GCC unroll 2
        for (size_t v = 0; v < kPanelVectors; ++v) Fold(sums[i][v], modulus);
      }
    }
    Words result[kRows][kPanelVectors];
#pragma GCC unroll 6
    for (size_t i = 0; i < kRows; ++i) {
#pragma GCC unroll 2
      for (size_t v = 0; v < kPanelVectors; ++v) {
        result[i][v] = Reduce(sums[i][v], modulus);
      }
    }
    for (size_t i = 0; i < kRows; ++i) {
      for (size_t v = 0; v < kPanelVectors && v * kWords < width; ++v)
        Put(result[i][v], width - v * kWords, modulus, update,
            c + i * c_stride + v * kWords);
    }
  }

  // One panel at a time would spend as much on loading x as on the products.
  static void RowProduct(const int32_t* x, size_t depth, const int32_t* panels,
                         const KernelModulus& modulus, Update update,
                         uint32_t* y, size_t cols) {
    constexpr size_t kVectors = kWords < 8 ? 2 : kMaxPanelWidth / kWords;
    constexpr size_t kStepsPerLine = 16 / (kWords < 16 ? kWords : 16);
    for (; cols >= kVectors * kWords; cols -= kVectors * kWords) {
      Pair sums[kVectors] = {};
      for (size_t k = 0;;) {
        const size_t stop = depth - k < modulus.products_per_fold
                                ? depth
                                : k + modulus.products_per_fold;
        const auto add = [&](size_t at, bool prefetch) {
          const Sums factor = Factor(x[at]);
#pragma GCC unroll 4
          for (size_t v = 0; v < kVectors; ++v) {
            const int32_t* from =
                panels + (v / kPanelVectors * depth + at) * kPanelWidth +
                v % kPanelVectors * kWords;
            if (prefetch)
              __builtin_prefetch(from +
                                 kPrefetchWords * kPanelVectors / kVectors);
            Accumulate(sums[v], factor, LoadPair(from));
            Isa::KeepInRegisters(sums[v].even, sums[v].odd);
          }
        };
        for (; k + kStepsPerLine <= stop; k += kStepsPerLine) {
#pragma GCC unroll 4
          for (size_t step = 0; step < kStepsPerLine; ++step)
            add(k + step, step == 0);
        }
        for (; k < stop; ++k) add(k, false);
        if (k == depth) break;
#pragma GCC unroll 4
        for (size_t v = 0; v < kVectors; ++v) Fold(sums[v], modulus);
      }
#pragma GCC unroll 4
      for (size_t v = 0; v < kVectors; ++v, y += kWords)
        Put(Reduce(sums[v], modulus), kWords, modulus, update, y);
      panels += kVectors * kWords * depth;
    }
    for (size_t left = 0; left < cols; left += kPanelWidth) {
      ProductTile<1>(x, depth, depth, panels + left * depth, modulus, update,
                     y + left, 0,
                     cols - left < kPanelWidth ? cols - left : kPanelWidth);
    }
  }

  static void Product(const int32_t* a, size_t a_stride, size_t depth,
                      const int32_t* panel, const KernelModulus& modulus,
                      Update update, const MatrixView<uint32_t>& c) {
    for (size_t i = 0; i < c.rows;) {
      const size_t left = c.rows - i;
      const size_t rows = left >= 6 ? 6 : left >= 4 ? 4 : left >= 2 ? 2 : 1;
      const auto tile = rows == 6   ? &ProductTile<6>
                        : rows == 4 ? &ProductTile<4>
                        : rows == 2 ? &ProductTile<2>
                                    : &ProductTile<1>;
      tile(a + i * a_stride, a_stride, depth, panel, modulus, update,
           c.data + i * c.stride, c.stride, c.cols);
      i += rows;
    }
  }

  template <size_t kRows>
  [[gnu::noinline]] static void ExactTile(const int32_t* a, size_t a_stride,
                                          size_t depth, const int32_t* panel,
                                          int64_t* c, size_t c_stride) {
    Pair sums[kRows][kPanelVectors] = {};
    AccumulateTile(a, a_stride, 0, depth, panel, sums);
#pragma GCC unroll 6
    for (size_t i = 0; i < kRows; ++i) {
#pragma GCC unroll 2
      for (size_t v = 0; v < kPanelVectors; ++v) {
        int64_t* to = c + i * c_stride + v * kWords;
        const Sums even = sums[i][v].even;
        const Sums odd = sums[i][v].odd;
        Store(to, Load<Sums>(to) + Isa::ZipLow(even, odd));
        to += kWords / 2;
        Store(to, Load<Sums>(to) + Isa::ZipHigh(even, odd));
      }
    }
  }

  static void ExactProduct(const int32_t* a, size_t a_stride, size_t depth,
                           const int32_t* panel, const MatrixView<int64_t>& c) {
    for (size_t i = 0; i < c.rows;) {
      const bool whole = c.rows - i >= kTileRows;
      (whole ? &ExactTile<kTileRows>
             : &ExactTile<1>)(a + i * a_stride, a_stride, depth, panel,
                              c.data + i * c.stride, c.stride);
      i += whole ? kTileRows : 1;
    }
  }

  template <typename Entry>
  static void ExactRowsOf(const Entry* a, size_t depth, const int32_t* x,
                          int64_t* out) {
    constexpr size_t kLanes = kWords / 2;
    Sums sums[kExactRows / kLanes] = {};
    for (size_t k = 0; k < depth; ++k, a += kExactRows) {
      const Sums factor = Factor(x[k]);
#pragma GCC unroll 16
      for (size_t v = 0; v < kExactRows / kLanes; ++v) {
        sums[v] += Isa::MultiplyLowWords(factor, Isa::Widen(a + v * kLanes));
      }
    }
#pragma GCC unroll 16
    for (size_t v = 0; v < kExactRows / kLanes; ++v) {
      Store(out + v * kLanes, sums[v]);
    }
  }

  static void ExactRows(const void* a, size_t entry_bytes, size_t depth,
                        const int32_t* x, int64_t* sums) {
    if (entry_bytes == 1) {
      ExactRowsOf(static_cast<const int8_t*>(a), depth, x, sums);
    } else if (entry_bytes == 2) {
      ExactRowsOf(static_cast<const int16_t*>(a), depth, x, sums);
    } else {
      ExactRowsOf(static_cast<const int32_t*>(a), depth, x, sums);
    }
  }

  static void ExactFewRows(const KernelIntegerRows& shared, const int32_t* x,
                           int64_t* out) {
    constexpr size_t kLanes = kWords / 2, kVectors = kFewLanes / kLanes;
    const KernelIntegerRows rows = shared;
    for (size_t i = 0; i < rows.count; ++i) {
      Sums sums[kVectors] = {};
#pragma GCC unroll 2
      for (size_t k = rows.start[i]; k < rows.start[i + 1]; ++k) {
        const int32_t* from = x + size_t{rows.column[k]} * kFewLanes;
        for (size_t v = 0; v < kVectors; ++v)
          sums[v] += Isa::MultiplyLowWords(Sums{} + rows.value[k],
                                           Isa::Widen(from + v * kLanes));
      }
      for (size_t v = 0; v < kVectors; ++v)
        Store(out + i * kFewLanes + v * kLanes, sums[v]);
    }
  }

  static void CombineRows(const KernelRows& rows, const KernelModulus& shared,
                          const uint32_t* input, uint32_t* output) {
    constexpr size_t kVectors = kRowLanes / kWords;
    const KernelModulus modulus = shared;  // The stores cannot alias a copy.
    // The inputs are not balanced, so a product is twice as large.
    const size_t run = modulus.products_per_fold / 2;
    for (size_t i = 0; i < rows.count; ++i) {
      Pair sums[kVectors] = {};
      const size_t end = rows.start[i + 1];
      for (size_t k = rows.start[i];;) {
        for (const size_t stop = end - k < run ? end : k + run; k < stop; ++k) {
          const uint32_t* from = input + size_t{rows.source[k]} * kRowLanes;
          const Sums factor = Factor(rows.value[k]);
#pragma GCC unroll 8
          for (size_t v = 0; v < kVectors; ++v) {
            Accumulate(sums[v], factor, LoadPair(from + v * kWords));
          }
        }
        if (k == end) break;
#pragma GCC unroll 8
        for (size_t v = 0; v < kVectors; ++v) Fold(sums[v], modulus);
      }
      uint32_t* to = output + size_t{rows.target[i]} * kRowLanes;
#pragma GCC unroll 8
      for (size_t v = 0; v < kVectors; ++v) {
        Store(to + v * kWords, Reduce(sums[v], modulus));
      }
    }
  }

  static void CombineFewRows(const KernelRows& shared_rows,
                             const KernelModulus& shared, const uint32_t* input,
                             uint32_t* output) {
    constexpr size_t kLanes = kWords / 2, kVectors = kFewLanes / kLanes;
    const KernelRows rows = shared_rows;
    const KernelModulus modulus = shared;
    const size_t run = modulus.products_per_fold / 2;
    const auto* words = reinterpret_cast<const int32_t*>(input);
    for (size_t i = 0; i < rows.count; ++i) {
      Sums sums[kVectors] = {};
      const size_t end = rows.start[i + 1];
      for (size_t k = rows.start[i];;) {
        for (const size_t stop = end - k < run ? end : k + run; k < stop; ++k) {
          const int32_t* from = words + size_t{rows.source[k]} * kFewLanes;
          for (size_t v = 0; v < kVectors; ++v)
            sums[v] += Isa::MultiplyLowWords(Factor(rows.value[k]),
                                             Isa::Widen(from + v * kLanes));
        }
        if (k == end) break;
        for (size_t v = 0; v < kVectors; ++v)
          sums[v] = Folded(sums[v], modulus);
      }
      for (size_t v = 0; v < kVectors; ++v) {
        const auto high = (Words)ReduceToHigh(sums[v], modulus);
        Isa::StoreOddWords(
            output + size_t{rows.target[i]} * kFewLanes + v * kLanes,
            Min(high, high + Spread(modulus.p)));
      }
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

#endif  // LACUNA_FIELD_KERNELS_BODY_H_
