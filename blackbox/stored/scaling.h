#ifndef LACUNA_BLACKBOX_STORED_SCALING_H_
#define LACUNA_BLACKBOX_STORED_SCALING_H_

#include <gmpxx.h>

#include <vector>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/integer_matrix.h"

namespace lacuna::internal {

// A rational matrix made integer by scaling its rows, or its columns if that
// adds fewer bits. An integer matrix is borrowed, not copied.
class ScaledMatrix {
 public:
  // With kNothing, matrix() has the numerators.
  enum class Lines { kCheapest, kRows, kNothing };

  explicit ScaledMatrix(const RationalMatrix& a,
                        Lines lines = Lines::kCheapest);

  const IntegerMatrix& matrix() const {
    return borrowed_ ? *borrowed_ : owned_;
  }
  // At most one of them is not empty.
  const std::vector<mpz_class>& row_scales() const { return row_scales_; }
  const std::vector<mpz_class>& column_scales() const { return column_scales_; }

 private:
  const IntegerMatrix* borrowed_ = nullptr;
  IntegerMatrix owned_;
  std::vector<mpz_class> row_scales_;
  std::vector<mpz_class> column_scales_;
};

// Small fractions stay below 2^kMaxFractionBits, and so below any lifting
// prime.
inline constexpr int kMaxFractionBits = 29;

// For a dense matrix of small fractions, a bound on the bits that scaling adds
// to a row; for any other matrix, 0.
double SmallFractionScaleBits(const RationalMatrix& a);

}  // namespace lacuna::internal

#endif  // LACUNA_BLACKBOX_STORED_SCALING_H_
