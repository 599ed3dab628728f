#ifndef LACUNA_LIFTING_NUMERIC_APPROXIMATION_H_
#define LACUNA_LIFTING_NUMERIC_APPROXIMATION_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/lifting/numeric/numeric_system.h"

namespace lacuna::internal {

// Wan's exact iterative refinement (J. Symbolic Computation, 2006) for one
// right-hand side. With N the integer vector of the digits so far and k the
// precision, it keeps
//
//     A N + r = 2^k b
//
// exactly, whatever the floating-point solver returns. A large b starts at a
// negative k and enters bit by bit; the equation holds from k = 0 on.
class Approximation {
 public:
  Approximation(const IntegerMatrix& a, const std::vector<mpz_class>& b,
                NumericSystem& system);

  // N = N * 2^shift() + digits(). Returns false once steps have stopped gaining
  // bits: the matrix is too ill-conditioned.
  bool Step(ThreadPool& pool);
  // The same with digits from an earlier run, in place of the solver's.
  bool Replay(int shift, absl::Span<const int64_t> digits, ThreadPool& pool);
  // Jumps to where an earlier run stood.
  void Restore(int64_t precision, std::vector<int64_t> residual);

  int64_t precision() const { return precision_; }
  int shift() const { return shift_; }
  const std::vector<int64_t>& digits() const { return digits_; }
  const std::vector<int64_t>& residual() const { return residual_; }
  const std::vector<int64_t>& previous_residual() const {
    return other_residual_;
  }
  // A bound on log2 of the digits' magnitudes.
  double digit_bits() const { return digit_bits_; }
  // A proved bound on log2 |r|.
  double residual_bits() const { return residual_bits_; }
  // A guess at log2 |N - 2^k x|.
  double error_bits() const { return error_bits_; }

 private:
  // Takes y_ at shift_, or at less.
  bool Accept(double largest_y, ThreadPool& pool);
  // Sets the digits and other_residual_ for a shift. False if that overflows.
  bool TryShift(int shift, double largest_y, ThreadPool& pool);
  void Feed(int shift);

  const IntegerMatrix& a_;
  const std::vector<mpz_class>& b_;
  NumericSystem& system_;
  int64_t precision_ = 0;
  int shift_ = 0;
  int next_shift_;
  int poor_steps_ = 0;
  double excess_bits_ = 0;  // Of the residual, over what rounding alone leaves.
  double digit_bits_ = 0;
  double residual_bits_ = 0;
  double error_bits_ = 0;
  std::vector<int64_t> digits_;
  std::vector<int64_t> residual_;
  std::vector<int64_t> other_residual_;
  FloatVector r_, y_, rounded_, product_, inverse_totals_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_NUMERIC_APPROXIMATION_H_
