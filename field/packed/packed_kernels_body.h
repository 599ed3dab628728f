#ifndef LACUNA_FIELD_PACKED_PACKED_KERNELS_BODY_H_
#define LACUNA_FIELD_PACKED_PACKED_KERNELS_BODY_H_

// The kernels of packed_kernels.h, written once on the compiler's vector types.
// The rules of field/kernels/kernels_body.h apply.

#include <utility>

#include "lacuna/field/packed/packed_kernels.h"

namespace lacuna::internal {

template <typename Isa>
struct PackedKernelBody {
  using Bits = typename Isa::Bits;      // Of 64-bit words.
  using Words = typename Isa::Words;    // Of 32-bit words.
  using Shorts = typename Isa::Shorts;  // Of 16-bit words.

  static constexpr size_t kBytes = sizeof(Bits);
  static constexpr size_t kWords = kBytes / 8;
  static constexpr size_t kParts = kLineBytes / kBytes;  // Of a line.

  template <typename Vector>
  [[gnu::always_inline]] static Vector Load(const void* from) {
    Vector vector;
    __builtin_memcpy(&vector, from, sizeof vector);
    return vector;
  }
  template <typename Vector>
  [[gnu::always_inline]] static void Store(void* to, Vector vector) {
    __builtin_memcpy(to, &vector, sizeof vector);
  }

  // Sixteen tables of four bits fit the first-level cache. Eight of eight bits
  // would halve the lookups, and more than double the time of each.
  static void BitProduct(const uint64_t* a, size_t rows, const uint64_t* lines,
                         uint64_t* sums) {
    alignas(kLineBytes) uint64_t tables[16][16 * kLineWords];
    for (size_t t = 0; t < 16; ++t) {
      for (size_t v = 0; v < kLineWords; v += kWords) {
        Bits sum = {};
#pragma GCC unroll 16
        for (size_t step = 0; step < 16; ++step) {  // In Gray's order.
          if (step > 0)
            sum ^= Load<Bits>(lines +
                              (4 * t + __builtin_ctz(step)) * kLineWords + v);
          Store(&tables[t][(step ^ step >> 1) * kLineWords + v], sum);
        }
      }
    }
    for (size_t i = 0; i < rows; ++i, sums += kLineWords) {
      if (a[i] == 0) continue;
      // Each byte becomes the place of a line in its table.
      constexpr uint64_t kPlaces = 0x7878787878787878;
      uint64_t low = a[i] << 3 & kPlaces, high = a[i] >> 1 & kPlaces;
      Bits sum[kParts];
#pragma GCC unroll 4
      for (size_t v = 0; v < kParts; ++v)
        sum[v] = Load<Bits>(sums + v * kWords);
#pragma GCC unroll 8
      for (size_t t = 0; t < 16; t += 2, low >>= 8, high >>= 8) {
#pragma GCC unroll 4
        for (size_t v = 0; v < kParts; ++v) {
          sum[v] ^= Load<Bits>(tables[t] + (low & 255) + v * kWords) ^
                    Load<Bits>(tables[t + 1] + (high & 255) + v * kWords);
          // Or GCC reorders the sums, and spills all sixteen places.
          Isa::KeepInRegister(sum[v]);
        }
      }
#pragma GCC unroll 4
      for (size_t v = 0; v < kParts; ++v) Store(sums + v * kWords, sum[v]);
    }
  }

  static void AddBits(const uint64_t* __restrict x, size_t words,
                      uint64_t* __restrict y) {
    for (size_t k = 0; k < words; ++k) y[k] ^= x[k];
  }

  static void BitRows(const SlotRows& shared, uint64_t* slots) {
    const SlotRows rows = shared;  // The stores cannot alias a copy.
    for (size_t i = 0, k = rows.start[0]; i < rows.count; ++i) {
      Bits sum[kParts] = {};
#pragma GCC unroll 2
      for (const size_t end = rows.start[i + 1]; k < end; ++k) {
        __builtin_prefetch(slots +
                           rows.source[k + SlotRows::kLookAhead] * kLineWords);
#pragma GCC unroll 4
        for (size_t v = 0; v < kParts; ++v)
          sum[v] ^=
              Load<Bits>(slots + rows.source[k] * kLineWords + v * kWords);
      }
#pragma GCC unroll 4
      for (size_t v = 0; v < kParts; ++v)
        Store(slots + rows.target[i] * kLineWords + v * kWords, sum[v]);
    }
  }

  static void BitColumns(const uint32_t* start, const uint16_t* lists,
                         size_t count, const uint64_t* slots, uint64_t* sums) {
    for (size_t j = 0, k = start[0]; j < count; ++j, slots += kLineWords) {
      Bits x[kParts];
#pragma GCC unroll 4
      for (size_t v = 0; v < kParts; ++v) x[v] = Load<Bits>(slots + v * kWords);
#pragma GCC unroll 2
      for (const size_t end = start[j + 1]; k < end; ++k) {
        uint64_t* const sum = sums + lists[k] * kLineWords;
#pragma GCC unroll 4
        for (size_t v = 0; v < kParts; ++v)
          Store(sum + v * kWords, Load<Bits>(sum + v * kWords) ^ x[v]);
      }
    }
  }

  // Barrett's reduction of 16-bit sums.
  class ByteModulus {
   public:
    explicit ByteModulus(uint32_t p)
        : p_(Shorts{} + static_cast<uint16_t>(p)),
          ratio_(Shorts{} + static_cast<uint16_t>(0x10000 / p)),
          products_((0x10000 - 2 * p) / ((p - 1) * (p - 1))) {}

    // How many products a folded sum has room for: at least four.
    size_t products() const { return products_; }
    // To below 2p.
    Shorts Fold(Shorts sum) const {
      return sum - Isa::MultiplyHigh(sum, ratio_) * p_;
    }
    Shorts Reduce(Shorts sum) const {
      const Shorts folded = Fold(sum), less = folded - p_;
      return less < folded ? less : folded;
    }

   private:
    Shorts p_, ratio_;
    size_t products_;
  };

  static void ByteProduct(const uint32_t* a, size_t pairs, const uint8_t* panel,
                          uint32_t p, uint8_t* out) {
    const ByteModulus modulus(p);
    const size_t run = modulus.products() / 2;
    uint16_t products[kByteTileRows][kLineBytes];
    for (size_t part = 0; part < kParts; ++part) {
      Shorts sums[kByteTileRows][2];
#pragma GCC unroll 6
      for (auto& row : sums) row[0] = row[1] = Shorts{};
      for (size_t k = 0; k < pairs;) {
        for (const size_t stop = pairs - k < run ? pairs : k + run; k < stop;
             ++k) {
          const uint8_t* from = panel + 2 * (k * kLineBytes + part * kBytes);
          const auto first = Load<Shorts>(from),
                     second = Load<Shorts>(from + kBytes);
#pragma GCC unroll 6
          for (size_t i = 0; i < kByteTileRows; ++i) {
            const auto factors = (Shorts)(Words{} + a[k * kByteTileRows + i]);
            sums[i][0] += Isa::MultiplyPairs(first, factors);
            sums[i][1] += Isa::MultiplyPairs(second, factors);
          }
        }
#pragma GCC unroll 6
        for (auto& row : sums) {
          row[0] = modulus.Fold(row[0]);
          row[1] = modulus.Fold(row[1]);
        }
      }
#pragma GCC unroll 6
      for (size_t i = 0; i < kByteTileRows; ++i) {
        Store(&products[i][part * kBytes], modulus.Reduce(sums[i][0]));
        Store(&products[i][part * kBytes + kBytes / 2],
              modulus.Reduce(sums[i][1]));
      }
    }
    for (size_t i = 0; i < kByteTileRows; ++i, out += kLineBytes) {
      for (size_t j = 0; j < kLineBytes; ++j) {
        const uint8_t sum = out[j] + products[i][j], less = sum - p;
        out[j] = less < sum ? less : sum;
      }
    }
  }

  static void AddBytes(uint32_t scalar, const uint8_t* x, size_t count,
                       uint32_t p, uint8_t* y) {
    const ByteModulus modulus(p);
    const Shorts factor = Shorts{} + static_cast<uint16_t>(scalar);
    const auto add = [&](const uint8_t* from, uint8_t* to) {
      const auto terms = Load<Shorts>(from), sums = Load<Shorts>(to);
      Store(to, modulus.Reduce((terms & 255) * factor + (sums & 255)) |
                    modulus.Reduce((terms >> 8) * factor + (sums >> 8)) << 8);
    };
    for (; count >= kBytes; count -= kBytes, x += kBytes, y += kBytes)
      add(x, y);
    uint8_t terms[kBytes] = {}, sums[kBytes] = {};
    __builtin_memcpy(terms, x, count);
    __builtin_memcpy(sums, y, count);
    add(terms, sums);
    __builtin_memcpy(y, sums, count);
  }

  static void ByteRows(const SlotRows& shared, uint32_t p, uint8_t* slots) {
    const SlotRows rows = shared;
    const ByteModulus modulus(p);
    const size_t run = modulus.products();
    for (size_t i = 0, k = rows.start[0]; i < rows.count; ++i) {
      Shorts even[kParts] = {}, odd[kParts] = {};
      for (const size_t end = rows.start[i + 1];;) {
        for (const size_t stop = end - k < run ? end : k + run; k < stop; ++k) {
          __builtin_prefetch(slots + rows.source[k + SlotRows::kLookAhead] *
                                         kLineBytes);
          const auto factor = (Shorts)(Words{} + rows.factor[k]);
#pragma GCC unroll 4
          for (size_t v = 0; v < kParts; ++v) {
            const auto x =
                Load<Shorts>(slots + rows.source[k] * kLineBytes + v * kBytes);
            even[v] += (x & 255) * factor;
            odd[v] += (x >> 8) * factor;
          }
        }
        if (k == end) break;
#pragma GCC unroll 4
        for (size_t v = 0; v < kParts; ++v) {
          even[v] = modulus.Fold(even[v]);
          odd[v] = modulus.Fold(odd[v]);
        }
      }
#pragma GCC unroll 4
      for (size_t v = 0; v < kParts; ++v)
        Store(slots + rows.target[i] * kLineBytes + v * kBytes,
              modulus.Reduce(even[v]) | modulus.Reduce(odd[v]) << 8);
    }
  }

  // For kVectors registers of each slot, from word `at` on.
  template <size_t kVectors>
  static void SomeHalfWordSums(const SlotTerms& terms, const SlotTerms& more,
                               size_t words, size_t at, int64_t* low,
                               int64_t* high) {
    Bits lows[kVectors], highs[kVectors];
#pragma GCC unroll 4
    for (size_t v = 0; v < kVectors; ++v) lows[v] = highs[v] = Bits{};
    const auto add = [&](const SlotTerms list,
                         SlotTerms::Kind kind) __attribute__((always_inline)) {
      const uint64_t* const slots = list.slots + at;
      for (size_t k = kind == 0 ? 0 : list.ends[kind - 1],
                  end = list.ends[kind];
           k < end; ++k) {
        const uint64_t* from = slots + list.source[k] * words;
        const uint64_t* later =
            slots + list.source[k + SlotRows::kLookAhead / 2] * words;
#pragma GCC unroll 4
        for (size_t v = 0; v < kVectors; ++v) {
          const auto x = Load<Bits>(from + v * kWords);
          if (kind <= SlotTerms::kPlusOne) {
            if (v % kParts == 0) __builtin_prefetch(later + v * kWords);
            lows[v] += x;
            highs[v] += x >> 32;
          } else {
            const auto scalar = (Bits)(Words{} + list.factor[k]);
            lows[v] += Isa::MultiplyLowHalves(x, scalar);
            highs[v] += Isa::MultiplyLowHalves(x >> 32, scalar);
          }
        }
      }
    };
    const auto negate = [&]() __attribute__((always_inline)) {
#pragma GCC unroll 4
      for (size_t v = 0; v < kVectors; ++v) {
        lows[v] = -lows[v];
        highs[v] = -highs[v];
      }
    };
    add(terms, SlotTerms::kMinusOne);
    negate();
    add(terms, SlotTerms::kPlusOne);
    // Those were sums of whole words, modulo 2^64.
#pragma GCC unroll 4
    for (size_t v = 0; v < kVectors; ++v) lows[v] -= highs[v] << 32;
    negate();
    add(terms, SlotTerms::kNegative);
    negate();
    add(terms, SlotTerms::kPositive);
    add(more, SlotTerms::kPositive);
#pragma GCC unroll 4
    for (size_t v = 0; v < kVectors; ++v) {
      Store(low + at + v * kWords, lows[v]);
      Store(high + at + v * kWords, highs[v]);
    }
  }

  static void HalfWordSums(const SlotTerms& terms, const SlotTerms& more,
                           size_t words, int64_t* low, int64_t* high) {
    // A short slot would straddle two lines with each wide load.
    if (words < kWords || words % kWords == kWords / 2) {
      if constexpr (kWords == 8)
        return PackedKernelBody<typename Isa::Narrower>::HalfWordSums(
            terms, more, words, low, high);
    }
    for (size_t at = 0; at < words; at += 4 * kWords) {
      const size_t vectors = (words - at + kWords - 1) / kWords;
      const auto some = vectors == 1   ? SomeHalfWordSums<1>
                        : vectors == 2 ? SomeHalfWordSums<2>
                        : vectors == 3 ? SomeHalfWordSums<3>
                                       : SomeHalfWordSums<4>;
      some(terms, more, words, at, low, high);
    }
  }

  // Takes kCount vectors for a matrix of that many rows, or with kBack of that
  // many columns, and transposes it.
  template <size_t kCount, bool kBack, size_t kVector = 0, typename Sums,
            size_t... kLane>
  [[gnu::always_inline]] static void Transpose(
      const Sums (&from)[4], Sums (&to)[4],
      std::index_sequence<kLane...> lanes) {
    constexpr size_t kLanes = sizeof...(kLane);
    constexpr auto place = [](size_t lane) {
      const size_t at = kVector * kLanes + lane;
      return kBack ? at % kCount * kLanes + at / kCount
                   : lane * kCount + kVector;
    };
    const Sums first = __builtin_shufflevector(from[0], from[1],
                                               place(kLane) % (2 * kLanes)...),
               second = __builtin_shufflevector(from[2], from[3],
                                                place(kLane) % (2 * kLanes)...);
    to[kVector] = __builtin_shufflevector(
        first, second, (place(kLane) < 2 * kLanes ? kLane : kLanes + kLane)...);
    if constexpr (kVector + 1 < kCount)
      Transpose<kCount, kBack, kVector + 1>(from, to, lanes);
  }

  // sum += x * weight. Only AVX-512 converts to doubles in one instruction.
  // Elsewhere each half becomes the end of a mantissa, whose leading bits are
  // then subtracted.
  template <typename Sums, typename Doubles>
  [[gnu::always_inline]] static void AddAsDoubles(const Sums& x, double weight,
                                                  Doubles& sum) {
    if constexpr (kBytes == sizeof(Sums) && kWords < 8) {
      const auto high = (Doubles)((Bits)x >> 32 ^ 0x4530000080000000),
                 low = (Doubles)((x & UINT32_MAX) | 0x4330000000000000);
      sum += (high - (0x1p84 + 0x1p63 + 0x1p52) + low) * weight;
    } else {
      sum += __builtin_convertvector(x, Doubles) * weight;
    }
  }

  // Makes a quotient positive, so that it multiplies as an unsigned half.
  static constexpr int64_t kBias = int64_t{1} << 31;

  // sum -= quotient * half. The biased quotient is in each word's low half.
  template <typename Sums>
  [[gnu::always_inline]] static void SubtractMultiple(const Sums& biased,
                                                      int64_t half, Sums& sum) {
    if constexpr (kBytes == sizeof(Sums)) {
      const auto halves = (Bits)(Sums{} + half);
      sum -=
          (Sums)(Isa::MultiplyLowHalves((Bits)biased, halves) - halves * kBias);
    } else {
      sum -= ((biased & UINT32_MAX) - kBias) * half;
    }
  }

  // A residue in each lane. The quotient by p is estimated in doubles, to
  // within 2^-19. It is not too small unless that estimate is just under an
  // integer, and not too large unless the remainder is negative.
  template <size_t kSize, typename Sums, typename Doubles>
  [[gnu::always_inline]] static bool ReduceLanes(const int64_t* low,
                                                 const int64_t* high, size_t k,
                                                 const KernelLimbs& modulus,
                                                 uint64_t* out) {
    constexpr size_t kLanes = sizeof(Sums) / 8;
    // Up to four words are transposed in registers, and more are fetched one by
    // one.
    constexpr std::make_index_sequence<kLanes> kEach;
    Sums low_words[4] = {}, high_words[4] = {}, results[4] = {}, given[4] = {};
    if constexpr (kSize > 0) {
#pragma GCC unroll 4
      for (size_t v = 0; v < kSize; ++v)
        __builtin_memcpy(&given[v], low + v * kLanes, sizeof(Sums));
      Transpose<kSize, false>(given, low_words, kEach);
#pragma GCC unroll 4
      for (size_t v = 0; v < kSize; ++v)
        __builtin_memcpy(&given[v], high + v * kLanes, sizeof(Sums));
      Transpose<kSize, false>(given, high_words, kEach);
    }
    Sums lows = {}, highs = {};
    const auto fetch = [&](size_t w) __attribute__((always_inline)) {
      if constexpr (kSize > 0) {
        lows = low_words[w];
        highs = high_words[w];
      } else {
#pragma GCC unroll 8
        for (size_t l = 0; l < kLanes; ++l) {
          lows[l] = low[l * k + w];
          highs[l] = high[l * k + w];
        }
      }
    };
    Doubles estimate = Doubles{} + static_cast<double>(kBias);
#pragma GCC unroll 2
    for (size_t w = k > 1 ? k - 2 : 0; w < k; ++w) {
      fetch(w);
      const double* const weights = modulus.weights + 2 * (w + 2 - k);
      AddAsDoubles(lows, weights[0], estimate);
      AddAsDoubles(highs, weights[1], estimate);
    }
    // The floor ends up in the low half of the mantissa.
    const Doubles floor = estimate + (0x1p52 - 0.5);
    Sums carry = {};
#pragma GCC unroll 4
    for (size_t w = 0; w < k; ++w) {
      fetch(w);
      SubtractMultiple((Sums)floor, modulus.halves[2 * w], lows);
      SubtractMultiple((Sums)floor, modulus.halves[2 * w + 1], highs);
      lows += carry;
      highs += lows >> 32;
      carry = highs >> 32;
      const Sums words = (lows & UINT32_MAX) | (highs & UINT32_MAX) << 32;
      if constexpr (kSize > 0) {
        results[w] = words;
      } else {
#pragma GCC unroll 8
        for (size_t l = 0; l < kLanes; ++l) out[l * k + w] = words[l];
      }
    }
    if constexpr (kSize > 0) {
      Transpose<kSize, true>(results, given, kEach);
#pragma GCC unroll 4
      for (size_t v = 0; v < kSize; ++v)
        __builtin_memcpy(out + v * kLanes, &given[v], sizeof(Sums));
    }
    carry |= (Sums)(estimate - (floor - 0x1p52) > 1 - 0x1p-16);
    int64_t doubts = 0;
#pragma GCC unroll 8
    for (size_t l = 0; l < kLanes; ++l) doubts |= carry[l];
    return doubts == 0;
  }

  template <size_t kSize>
  static bool ReduceWithSize(const int64_t* low, const int64_t* high,
                             size_t lanes, const KernelLimbs& modulus,
                             uint64_t* out) {
    using FourSums = int64_t __attribute__((vector_size(32)));
    using FourDoubles = double __attribute__((vector_size(32)));
    using EightSums = int64_t __attribute__((vector_size(64)));
    using EightDoubles = double __attribute__((vector_size(64)));
    const size_t k = kSize > 0 ? kSize : modulus.size;
    bool sure = true;
    size_t at = 0;
    if constexpr (kWords == 8) {
      for (; lanes >= 8; lanes -= 8, at += 8 * k)
        sure &= ReduceLanes<kSize, EightSums, EightDoubles>(
            low + at, high + at, k, modulus, out + at);
    }
    for (; lanes > 0; lanes -= 4, at += 4 * k)
      sure &= ReduceLanes<kSize, FourSums, FourDoubles>(low + at, high + at, k,
                                                        modulus, out + at);
    return sure;
  }

  static bool ReduceHalfWords(const int64_t* low, const int64_t* high,
                              size_t lanes, const KernelLimbs& modulus,
                              uint64_t* out) {
    const size_t k = modulus.size;
    const auto reduce = k == 1   ? ReduceWithSize<1>
                        : k == 2 ? ReduceWithSize<2>
                        : k == 3 ? ReduceWithSize<3>
                        : k == 4 ? ReduceWithSize<4>
                                 : ReduceWithSize<0>;
    return lanes % 4 == 0 && reduce(low, high, lanes, modulus, out);
  }

  static constexpr PackedKernels Table() {
    return {.bit_product = BitProduct,
            .add_bits = AddBits,
            .bit_rows = BitRows,
            .bit_columns = BitColumns,
            .byte_product = ByteProduct,
            .add_bytes = AddBytes,
            .byte_rows = ByteRows,
            .half_word_sums = HalfWordSums,
            .reduce_half_words = ReduceHalfWords};
  }
};

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_PACKED_PACKED_KERNELS_BODY_H_
