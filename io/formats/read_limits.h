#ifndef LACUNA_IO_FORMATS_READ_LIMITS_H_
#define LACUNA_IO_FORMATS_READ_LIMITS_H_

// Limits that keep a reader's time and memory in proportion to its file.
// docs/formats.md lists them, with kMaxDimension.

#include <cstddef>
#include <cstdint>

namespace lacuna::internal {

// An empty row takes memory but no text, so entries must back large sizes.
inline constexpr size_t kFreeDimension = 2'000'000;
inline constexpr size_t kDimensionPerEntry = 16;
// Likewise for the number of vectors, each of which costs a whole solution.
inline constexpr size_t kFreeVectors = 10'000;

// The largest power of ten that a number may be written with.
inline constexpr int64_t kMaxExponent = 1'000'000;
// A file's exponents above kFreeExponent may add up to kMaxExponentSum.
inline constexpr int64_t kFreeExponent = 1'000;
inline constexpr int64_t kMaxExponentSum = 20'000'000;

// For the copies of a common denominator, against the size of the text.
inline constexpr size_t kFreeCopiedBytes = 16 << 20;
inline constexpr size_t kMaxCopyRatio = 200;

// Of calls, such as Matrix(...), around a list. Lists nest two deep.
inline constexpr int kMaxNesting = 8;

// No stretch of gzip data may unpack to more than kFreeGzipBytes plus
// kMaxGzipRatio times its size.
inline constexpr size_t kFreeGzipBytes = 32 << 20;
inline constexpr size_t kMaxGzipRatio = 200;

}  // namespace lacuna::internal

#endif  // LACUNA_IO_FORMATS_READ_LIMITS_H_
