#ifndef LACUNA_FIELD_KERNELS_KERNELS_TILE_BODY_H_
#define LACUNA_FIELD_KERNELS_KERNELS_TILE_BODY_H_

// Dense products on AMX, which multiplies tiles of bytes. The rules of
// kernels_body.h apply.
//
// AMX sums the products of four adjacent bytes, so a panel of plain residues
// is a tile as it stands: m = sum over t of byte_t(m) * 2^(8t). The powers of
// two go to the other factor. With x_t = x * 2^(8t) mod p,
//   x * m = sum over s of 2^(8s) * (sum over t of byte_s(x_t) * byte_t(m)).
// A row of x thus becomes four rows of a tile, one for each s.
//
// The tile instructions are written out, since GCC 12's intrinsics do not tell
// the optimiser what memory they read.

#include "lacuna/field/kernels/kernels_arithmetic.h"

namespace lacuna {

template <typename Isa>
struct TileKernelBody : KernelArithmetic<Isa> {
  using Base = KernelArithmetic<Isa>;
  using Base::kWords, Base::Store, Base::Spread, Base::High, Base::Reduce,
      Base::Put;
  using typename Base::Sums, typename Base::Words, typename Base::Pair;
  using Integers = int32_t __attribute__((vector_size(64)));
  using Floats = float __attribute__((vector_size(64)));

  static constexpr size_t kLine = sizeof(Words);
  // The rows of x in one tile. A strip is two tiles high, as a panel is two
  // wide.
  static constexpr size_t kHalfStrip = kStripRows / 2;
  // A slice of the strips and of two panels fits the second-level cache. Its
  // sums are below 2^29.
  static constexpr size_t kMaxSlice = 1024;
  static_assert(kWords == kStripStep && 2 * kWords == kMaxPanelWidth &&
                kExactRows == kMaxPanelWidth);

  static size_t Least(size_t a, size_t b) { return a < b ? a : b; }

  // A signed word within 0.6 p of zero that is congruent to x * scale, for a
  // residue x and a scale up to 2^16.
  static Words Scaled(Words x, uint32_t scale, int32_t p) {
    const Floats real = __builtin_convertvector((Integers)x, Floats) *
                        (static_cast<float>(scale) / static_cast<float>(p));
    const auto quotient =
        (Words) __builtin_convertvector(real + 0.5F, Integers);
    return x * scale - quotient * Spread(p);
  }

  // Exchanges the upper fields of `a` with the lower ones of `b`.
  template <int kBits>
  static void SwapFields(Words& a, Words& b) {
    constexpr uint32_t kLower = kBits == 8 ? 0x00ff00ff : 0x0000ffff;
    const Words lower = (a & kLower) | (b << kBits & ~kLower);
    b = (a >> kBits & kLower) | (b & ~kLower);
    a = lower;
  }

  static void SplitIntoStrips(const MatrixView<const uint32_t>& x,
                              const KernelModulus& modulus, uint32_t* to) {
    const Words p = Spread(modulus.p);
    for (size_t top = 0; top < x.rows; top += kStripRows) {
      const size_t bottom = Least(x.rows, top + kStripRows);
      for (size_t k = 0; k < x.cols; k += kWords) {
        for (size_t i = top; i < bottom; ++i, to += 4 * kWords) {
          Words first = Isa::LoadFirst(x.data + i * x.stride + k,
                                       Least(kWords, x.cols - k));
          Words second = Scaled(first, 1 << 8, modulus.p) + p;
          Words third = Scaled(first, 1 << 16, modulus.p);
          third = Base::Min(third, third + p);
          Words fourth = Scaled(third, 1 << 8, modulus.p) + p;
          SwapFields<8>(first, second);
          SwapFields<8>(third, fourth);
          SwapFields<16>(first, third);
          SwapFields<16>(second, fourth);
          Store(to, first);
          Store(to + kWords, second);
          Store(to + 2 * kWords, third);
          Store(to + 3 * kWords, fourth);
        }
      }
    }
  }

  // Tiles 0 to 3 are sums, 4 and 5 a step of a strip, 6 and 7 one of a panel.
  static void Configure(size_t rows) {
    struct alignas(kLine) {
      uint8_t palette[16] = {1};
      uint16_t line_bytes[16] = {};
      uint8_t lines[16] = {};
    } shapes;
    for (size_t tile = 0; tile < 8; ++tile) {
      shapes.line_bytes[tile] = kLine;
      shapes.lines[tile] = tile < 6 ? 4 * Least(rows, kHalfStrip) : kStripStep;
    }
    asm volatile("ldtilecfg %0" : : "m"(shapes));
  }

  // Tiles in use would be saved at every context switch.
  static void Release() { asm volatile("tilerelease"); }

  // Sums by panel half, row and byte.
  using StripSums = Words[2][kStripRows][4];

  // Adds the products of a step's half strip, in tile 4 + kHalf.
  template <bool kSigned, int kHalf>
  static void MultiplyTiles() {
    // NOLINTNEXTLINE(bugprone-branch-clone): the check does not read assembly.
    if constexpr (kSigned) {
      asm volatile(
          "tdpbsud %%tmm6, %%tmm%c0, %%tmm%c1; tdpbsud %%tmm7, %%tmm%c0, "
          "%%tmm%c2"
          :
          : "i"(4 + kHalf), "i"(2 * kHalf), "i"(2 * kHalf + 1));
    } else {
      asm volatile(
          "tdpbuud %%tmm6, %%tmm%c0, %%tmm%c1; tdpbuud %%tmm7, %%tmm%c0, "
          "%%tmm%c2"
          :
          : "i"(4 + kHalf), "i"(2 * kHalf), "i"(2 * kHalf + 1));
    }
  }

  // Also fetches `lines` cache lines a step, from `ahead` on. kSigned is of the
  // strip's bytes.
  template <bool kSigned>
  static void SumStrip(const uint32_t* strip, size_t rows,
                       const uint32_t* panel, size_t steps,
                       const uint32_t* ahead, size_t lines, StripSums& sums) {
    asm volatile(
        "tilezero %tmm0; tilezero %tmm1; tilezero %tmm2; tilezero %tmm3");
    for (; steps > 0; --steps) {
      asm volatile(
          "tileloadd (%0,%1), %%tmm4\n"
          "tileloadd (%2,%1,2), %%tmm6\n"
          "tileloadd 64(%2,%1,2), %%tmm7"
          :
          : "r"(strip), "r"(kLine), "r"(panel)
          : "memory");
      MultiplyTiles<kSigned, 0>();
      if (rows > kHalfStrip) {
        asm volatile("tileloadd 1024(%0,%1), %%tmm5"
                     :
                     : "r"(strip), "r"(kLine)
                     : "memory");
        MultiplyTiles<kSigned, 1>();
      }
      for (size_t line = 0; line < lines; ++line, ahead += kWords)
        __builtin_prefetch(ahead, 0, 2);
      strip += rows * 4 * kWords;
      panel += kStripStep * kMaxPanelWidth;
    }
    asm volatile("tilestored %%tmm0, (%0,%2); tilestored %%tmm1, (%1,%2)"
                 :
                 : "r"(sums[0]), "r"(sums[1]), "r"(kLine)
                 : "memory");
    if (rows > kHalfStrip)
      asm volatile("tilestored %%tmm2, (%0,%2); tilestored %%tmm3, (%1,%2)"
                   :
                   : "r"(sums[0][kHalfStrip]), "r"(sums[1][kHalfStrip]),
                     "r"(kLine)
                   : "memory");
  }

  static Words Residues(const Words (&bytes)[4], const KernelModulus& modulus) {
    Pair sums = {(Sums)bytes[0] & 0xffffffff, High((Sums)bytes[0])};
#pragma GCC unroll 3
    for (int s = 1; s < 4; ++s)
      Base::Accumulate(sums, Base::Factor(1 << 8 * s),
                       Base::LoadPair(&bytes[s]));
    return Reduce(sums, modulus);
  }

  // One slice of the depth against one panel, while the next is fetched.
  static void MultiplyPanel(const uint32_t* strips, size_t depth, size_t k,
                            size_t steps, const uint32_t* panel,
                            const uint32_t* next, const KernelModulus& modulus,
                            Update update, const MatrixView<uint32_t>& c) {
    const size_t count = (c.rows + kStripRows - 1) / kStripRows;
    const size_t lines = (2 * kStripStep + count - 1) / count;
    for (size_t top = 0; top < c.rows; top += kStripRows) {
      const size_t rows = Least(kStripRows, c.rows - top);
      uint32_t* const corner = c.data + top * c.stride;
      for (size_t i = 0; i < rows; ++i) {
        __builtin_prefetch(corner + i * c.stride);
        __builtin_prefetch(corner + i * c.stride + c.cols / 2);
        __builtin_prefetch(corner + i * c.stride + c.cols - 1);
      }
      StripSums sums;
      SumStrip<false>(strips + 4 * (top * depth + rows * k), rows, panel, steps,
                      next, lines, sums);
      next += steps * lines * kWords;
      for (size_t i = 0; i < rows; ++i) {
        for (size_t v = 0; v * kWords < c.cols; ++v)
          Put(Residues(sums[v][i], modulus), c.cols - v * kWords, modulus,
              update, corner + i * c.stride + v * kWords);
      }
    }
  }

  static void Product(const uint32_t* strips, size_t depth,
                      const uint32_t* panels, const KernelModulus& modulus,
                      Update update, bool backwards,
                      const MatrixView<uint32_t>& c) {
    Configure(c.rows);
    const size_t slices = (depth + kMaxSlice - 1) / kMaxSlice;
    const size_t count = (c.cols + kMaxPanelWidth - 1) / kMaxPanelWidth;
    const auto left_of = [&](size_t turn) {
      return (backwards ? count - 1 - turn : turn) * kMaxPanelWidth;
    };
    const auto panel_at = [&](size_t turn, size_t k) {
      return panels + left_of(turn) * depth + k * kMaxPanelWidth;
    };
    for (size_t slice = 0, k = 0; slice < slices; ++slice) {
      const size_t steps = (depth - k) / kStripStep / (slices - slice);
      const size_t end = k + steps * kStripStep;
      for (size_t turn = 0; turn < count; ++turn) {
        const size_t left = left_of(turn);
        MultiplyPanel(
            strips, depth, k, steps, panel_at(turn, k),
            turn + 1 < count ? panel_at(turn + 1, k) : panel_at(0, end % depth),
            modulus, update,
            {c.data + left, c.rows, Least(kMaxPanelWidth, c.cols - left),
             c.stride});
      }
      k = end;
      if (update == Update::kAssign) update = Update::kAdd;
    }
    Release();
  }

  static void ByteRows(const uint8_t* a, size_t quads, const uint32_t* strips,
                       size_t count, int64_t* out) {
    constexpr size_t kLanes = kWords / 2, kAheadSteps = 8;
    Configure(count);
    for (size_t i = 0; i < count * kExactRows; ++i) out[i] = 0;
    for (size_t k = 0; k < quads; k += kMaxSlice) {
      const auto* panel = reinterpret_cast<const uint32_t*>(a) + k * kExactRows;
      const size_t steps = Least(kMaxSlice, quads - k) / kStripStep;
      for (size_t top = 0; top < count; top += kStripRows) {
        const size_t rows = Least(kStripRows, count - top);
        StripSums sums;
        SumStrip<true>(strips + 4 * (top * quads + rows * k), rows, panel,
                       steps, panel + kAheadSteps * kStripStep * kExactRows,
                       top == 0 ? 2 * kStripStep : 0, sums);
        for (size_t at = 0; at < rows * kExactRows; at += kLanes) {
          const size_t i = at / kExactRows, j = at % kExactRows;
          int64_t* to = out + top * kExactRows + at;
          auto total = Base::template Load<Sums>(to);
          for (int s = 0; s < 4; ++s)
            total += Isa::Widen(reinterpret_cast<const int32_t*>(
                                    &sums[j / kWords][i][s]) +
                                j % kWords) *
                     (1 << 8 * s);
          Store(to, total);
        }
      }
    }
    Release();
  }
};

}  // namespace lacuna

#endif  // LACUNA_FIELD_KERNELS_KERNELS_TILE_BODY_H_
