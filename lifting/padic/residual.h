#ifndef LACUNA_LIFTING_PADIC_RESIDUAL_H_
#define LACUNA_LIFTING_PADIC_RESIDUAL_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "lacuna/elimination/fractions/rational_solve.h"
#include "lacuna/lifting/padic/fraction_products.h"
#include "lacuna/lifting/padic/packed_integers.h"

namespace lacuna::internal {

// The exact residual r = (b - A x) / p^k of a p-adic solution x with k digits.
//
// Every division by p is checked. So A x = b mod p^k holds whatever the inner
// solver did, and the proofs rest on that alone.
class Residual {
 public:
  // Requires: an odd prime. `a` must outlive this object. `denominators` is as
  // in LiftingTask.
  Residual(const IntegerMatrix& a, const IntegerColumns& b,
           const PrimeField& field, ThreadPool& pool,
           const IntegerArray* denominators);

  // The rough single-thread time of Advance for one right-hand side.
  static double Nanoseconds(const IntegerMatrix& a, double row_sum_bits,
                            bool narrow);

  // r mod p, a right-hand side a row.
  MatrixView<const uint64_t> residues() const { return residues_.view(); }

  // r itself, if row sums are below 2^60 and b's entries at most that.
  MatrixView<const int64_t> words() const { return words_.view(); }

  // Appends the balanced digits y: r = (r - A y) / p. Returns false, and is of
  // no further use, if A y = r mod p does not hold.
  bool Advance(MatrixView<const int64_t> y, ThreadPool& pool);

 private:
  // The base-p digits of a large entry of b. They enter one a step, so that the
  // residual stays small.
  struct Feed {
    uint32_t column;
    uint32_t row;
    std::vector<int64_t> digits;
  };

  void ClassifyRows(ThreadPool& pool);
  void LoadRightHandSides(const IntegerColumns& b);
  void AddFeeds();

  template <typename Sum>
  bool AdvanceRows(size_t c, size_t begin, size_t end, const int64_t* y);
  bool AdvanceLargeRow(size_t c, size_t i, const int64_t* y,
                       Buffer<mp_limb_t>& scratch);
  bool AdvancePacked(size_t begin, size_t end);
  bool AdvanceInLanes(MatrixView<const int64_t> y, ThreadPool& pool);

  const IntegerMatrix& a_;
  const PrimeField field_;
  const uint64_t inverse_;  // Of p, mod 2^64.
  size_t step_ = 0;
  double nanoseconds_ = 0;

  // A "large" row's magnitudes sum to 2^60 or more, and its residual is an mpz.
  std::vector<uint32_t> large_index_;  // kNoIndex for the other rows.
  std::vector<uint32_t> large_limbs_;  // Of each large row's longest entry.
  std::vector<mpz_class> large_;       // Column after column.
  bool sums_fit_a_word_ = false;
  bool in_lanes_ = false;
  std::optional<FractionProducts> fractions_;
  std::optional<PackedIntegers> packed_;
  // If in_lanes_: kFewLanes right-hand sides a row, interleaved.
  Matrix<int32_t> lane_digits_;

  Matrix<int64_t> words_;
  Matrix<uint64_t> residues_;
  std::vector<Feed> feeds_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_RESIDUAL_H_
