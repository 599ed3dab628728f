#ifndef LACUNA_LIFTING_NUMERIC_REAL_ENTRIES_H_
#define LACUNA_LIFTING_NUMERIC_REAL_ENTRIES_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "lacuna/lifting/lifting_task.h"
#include "lacuna/lifting/numeric/approximation.h"

namespace lacuna::internal {

// The wanted unknowns of one right-hand side, refined until their proved error
// leaves only one fraction with a denominator within the determinant's bound.
class RealEntries {
 public:
  // Requires: system.dominance(), which bounds the error.
  RealEntries(const LiftingTask& task, const std::vector<mpz_class>& b,
              const NumericSystem& system, const Approximation& approximation);

  // Takes the approximation's latest step.
  void Append(ThreadPool& pool);

  // Reaches 1 when the entries are proved.
  double Progress() const;
  FractionVector Reconstruct() const;

  // All that it has gathered.
  std::vector<mpz_class>& values() { return values_; }

 private:
  const LiftingTask& task_;
  const std::vector<mpz_class>& b_;
  const Approximation& approximation_;
  const double inverse_bits_;
  const size_t determinant_bits_;
  const bool halved_;
  std::vector<mpz_class> values_;  // Over 2^k, or over 4^k if steps are halved.
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_NUMERIC_REAL_ENTRIES_H_
