#ifndef LACUNA_LIFTING_PADIC_PADIC_ENTRIES_H_
#define LACUNA_LIFTING_PADIC_PADIC_ENTRIES_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/field/matrix.h"
#include "lacuna/lifting/lifting_task.h"
#include "lacuna/lifting/padic/team_primes.h"
#include "lacuna/ratrecon/reconstruct.h"

namespace lacuna::internal {

// The p-adic digits of the wanted unknowns, up to the bound that proves them.
class PadicEntries {
 public:
  PadicEntries(const LiftingTask& task, const TeamPrimes& members);

  // Takes a step's digits in one of this member's primes, and the residual
  // after it. Each prime may have a thread.
  void Append(size_t prime, MatrixView<const int64_t> y,
              MatrixView<const int64_t> residual);

  double Progress() const { return 1.0 * own_[0].digits[0].size() / needed_; }

  // Every member gets them all.
  // Requires: Progress() >= 1, and a regular matrix.
  Columns Reconstruct() const;

 private:
  // In one prime.
  struct alignas(64) Expansion {
    std::vector<std::vector<int64_t>> digits;  // Column after column.
    std::vector<int64_t> last_residual;        // If steps are halved.
    mpz_class carry;
  };

  const LiftingTask& task_;
  const TeamPrimes& members_;
  FractionBounds bounds_;
  size_t needed_;
  std::vector<Expansion> own_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_PADIC_ENTRIES_H_
