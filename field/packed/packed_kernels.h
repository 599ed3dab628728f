#ifndef LACUNA_FIELD_PACKED_PACKED_KERNELS_H_
#define LACUNA_FIELD_PACKED_PACKED_KERNELS_H_

// The vector kernels on packed entries, compiled once per instruction set from
// packed_kernels_body.h. They work on "lines" of 64 bytes, whatever the width
// of a register.

#include <cstddef>
#include <cstdint>

#include "lacuna/field/kernels/kernels.h"

namespace lacuna::internal {

inline constexpr size_t kLineBytes = 64;
inline constexpr size_t kLineWords = 8;
// The rows that byte_product treats at once.
inline constexpr size_t kByteTileRows = 6;
// The product of bytes takes one factor as signed.
inline constexpr uint32_t kMaxBytePrime = 127;

// Row i sets slot target[i] to the sum of factor[k] * slot source[k], for k
// from start[i] to start[i + 1]. The kernels look kLookAhead sources past the
// last.
struct SlotRows {
  static constexpr size_t kLookAhead = 24;

  size_t count;
  const uint32_t* start;
  const uint32_t* target;
  const uint32_t* source;
  const uint32_t* factor;
};

// Slots times factors below 2^32. The kernel looks past the last source.
struct SlotTerms {
  // The terms come by kind, in this order. Most factors of a sieve are 1, which
  // needs no product.
  enum Kind { kMinusOne, kPlusOne, kNegative, kPositive, kKinds };

  const uint64_t* slots;
  const uint32_t* source;
  const uint32_t* factor;
  const uint32_t* ends;  // Of each kind.
};

// A modulus p of `size` words.
struct KernelLimbs {
  size_t size;
  const int64_t* halves;  // Of its words, from the lowest on.
  // What the halves of the last word but one, and then of the last, weigh
  // against p.
  double weights[4];
};

struct PackedKernels {
  // Over GF(2): line i of `sums` gains the word a[i] times a matrix of 64
  // lines, by the method of the Four Russians.
  void (*bit_product)(const uint64_t* a, size_t rows, const uint64_t* lines,
                      uint64_t* sums);
  // y ^= x.
  void (*add_bits)(const uint64_t* x, size_t words, uint64_t* y);
  // A slot is a line, and there are no factors.
  void (*bit_rows)(const SlotRows& rows, uint64_t* slots);
  // The transposed form: adds each of `count` slots to the lines of `sums` that
  // its list names.
  void (*bit_columns)(const uint32_t* start, const uint16_t* lists,
                      size_t count, const uint64_t* slots, uint64_t* sums);

  // Modulo an odd p <= kMaxBytePrime, on kByteTileRows lines of sums: adds the
  // products of `pairs` pairs of columns of the left factor and of rows of the
  // right one. A word of `a` has one row's pair twice, and the tile's rows take
  // turns. `panel` has two lines for each pair, with its rows interleaved.
  void (*byte_product)(const uint32_t* a, size_t pairs, const uint8_t* panel,
                       uint32_t p, uint8_t* sums);
  // y += scalar * x.
  void (*add_bytes)(uint32_t scalar, const uint8_t* x, size_t count, uint32_t p,
                    uint8_t* y);
  // A slot is a line, and a factor has its residue in both halves.
  void (*byte_rows)(const SlotRows& rows, uint32_t p, uint8_t* slots);

  // The sum of two lists of terms over the integers, of which the second are
  // all kPositive. A slot has `words` words, and there is a sum for the low and
  // for the high half of each word. It reads and writes whole lines.
  void (*half_word_sums)(const SlotTerms& terms, const SlotTerms& more,
                         size_t words, int64_t* low, int64_t* high);
  // Carries and reduces those sums of `lanes` residues, whose factors had less
  // than 2^30 in all. It may give up, and then returns false.
  bool (*reduce_half_words)(const int64_t* low, const int64_t* high,
                            size_t lanes, const KernelLimbs& modulus,
                            uint64_t* out);
};

const PackedKernels& PackedKernelsFor(const Kernels& kernels);

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_PACKED_PACKED_KERNELS_H_
