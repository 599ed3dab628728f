// The steps of MultiplyWithFft.

#ifndef LACUNA_POLYMATRIX_FFT_SPLIT_H_
#define LACUNA_POLYMATRIX_FFT_SPLIT_H_

#include <cstddef>
#include <optional>

#include "lacuna/field/prime_field.h"
#include "lacuna/polymatrix/poly_matrix.h"
#include "lacuna/polymatrix/product_plan.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

struct FftSplit {
  int digits;
  int bits;  // A digit is at most 2^(bits - 1) in magnitude.
};

// Bounds the distance of each computed sum from the true integer.
double FftErrorBound(FftSplit split, size_t inner, size_t a_length,
                     size_t b_length);
inline constexpr double kMaxFftError = 0.25;

// The split for a product that the FFT takes less than that long for.
std::optional<FftSplit> SplitIfFaster(const PrimeField& field,
                                      ProductShape shape, size_t a_length,
                                      size_t b_length, double nanoseconds);

template <typename Word>
struct FftOutcome {
  PolyMatrix<Word> product;
  double largest_rounding = 0;
  bool fell_back = false;
};

// Requires: valid factors that are not empty, 1 <= bits <= 31, and
// p < 2^(digits * bits).
template <typename Word>
FftOutcome<Word> MultiplyBySplit(const PrimeField& field,
                                 const PolyMatrix<Word>& a,
                                 const PolyMatrix<Word>& b, FftSplit split,
                                 Random& random, ThreadPool& pool);

}  // namespace lacuna::internal

#endif  // LACUNA_POLYMATRIX_FFT_SPLIT_H_
