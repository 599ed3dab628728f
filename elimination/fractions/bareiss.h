#ifndef LACUNA_ELIMINATION_FRACTIONS_BAREISS_H_
#define LACUNA_ELIMINATION_FRACTIONS_BAREISS_H_

#include <gmpxx.h>

#include <cstddef>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/runtime/progress_meter.h"

namespace lacuna::internal {

// Fraction-free elimination of a small dense integer matrix (Bareiss, 1968).
// Reusing one object for many matrices reuses its numbers' memory.
class Bareiss {
 public:
  // Starts on the zero matrix of this size.
  void Reset(size_t size);
  mpz_class& at(size_t i, size_t j) { return entries_[i * size_ + j]; }

  // Returns false if the matrix is singular.
  bool Factor(ProgressMeter& progress);
  // Requires: Factor() returned true.
  mpz_class Determinant();

  // Replaces b by the numerators of the solution, and returns their least
  // common denominator, which lasts until the next call.
  const mpz_class& Solve(absl::Span<mpz_class> b);

 private:
  // target = (target * pivot k - left * above) / pivot (k - 1).
  void Update(mpz_class& target, size_t k, const mpz_class& left,
              const mpz_class& above);

  size_t size_ = 0;
  std::vector<mpz_class> entries_;
  std::vector<size_t> swapped_with_;
  mpz_class scratch_;
  mpz_class denominator_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_FRACTIONS_BAREISS_H_
