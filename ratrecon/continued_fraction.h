// Continued fractions: the fraction behind a real approximation.
//
// If |N/D - n/d| < 1 / (2 B^2) and d <= B, then n/d is the last convergent of
// N/D whose denominator is at most B.

#ifndef LACUNA_RATRECON_CONTINUED_FRACTION_H_
#define LACUNA_RATRECON_CONTINUED_FRACTION_H_

#include <gmpxx.h>

#include <cstddef>
#include <memory>

#include "absl/status/status.h"
#include "absl/status/statusor.h"

namespace lacuna {

// The expansion of an approximation N/D that keeps being refined. The Euclidean
// algorithm resumes where it stopped, after taking back the quotients that a
// refinement made wrong. Results never depend on the history of calls.
class ContinuedFraction {
 public:
  // Starts at N/D. Fails: InvalidArgument unless denominator >= 1.
  static absl::StatusOr<ContinuedFraction> Create(const mpz_class& numerator,
                                                  const mpz_class& denominator);

  ContinuedFraction(ContinuedFraction&&) noexcept;
  ContinuedFraction& operator=(ContinuedFraction&&) noexcept;
  ~ContinuedFraction();

  // Moves to (N * 2^shift + digit) / (D * 2^shift), for any digit.
  void Refine(size_t shift, const mpz_class& digit);

  // Moves to (N * alpha + digit) / (D * alpha), for any digit.
  // Fails: InvalidArgument unless alpha >= 1.
  absl::Status RefineByFactor(const mpz_class& alpha, const mpz_class& digit);

  // Returns the last convergent with a denominator up to `max_denominator`.
  // Cost: O(M(b) log b) for a b-bit D, where M(b) is one b-bit product; O(b)
  // if the answer is a few quotients away from the previous one.
  // Fails: InvalidArgument unless max_denominator >= 1.
  absl::StatusOr<mpq_class> Convergent(const mpz_class& max_denominator);

 private:
  struct State;

  explicit ContinuedFraction(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

// ContinuedFraction::Create and Convergent in one call.
absl::StatusOr<mpq_class> LastConvergent(const mpz_class& numerator,
                                         const mpz_class& denominator,
                                         const mpz_class& max_denominator);

}  // namespace lacuna

#endif  // LACUNA_RATRECON_CONTINUED_FRACTION_H_
