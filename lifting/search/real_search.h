#ifndef LACUNA_LIFTING_SEARCH_REAL_SEARCH_H_
#define LACUNA_LIFTING_SEARCH_REAL_SEARCH_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/lifting/search/search_pace.h"
#include "lacuna/ratrecon/continued_fraction.h"
#include "lacuna/ratrecon/vector_reconstruct.h"
#include "lacuna/runtime/random.h"

namespace lacuna::internal {

// Watches a few random combinations of real numbers N / 2^k, as their digits
// arrive, for their common denominator.
class RealSearch {
 public:
  // Starts at precision k = `precision`, which may be negative, with N = 0.
  // Makes no attempt before k = `first_attempt`.
  RealSearch(size_t count, int64_t precision, const SearchPace& pace,
             double first_attempt, bool warm_start, Random& random);

  // N = N * 2^shift + digits.
  void Append(int shift, absl::Span<const int64_t> digits);

  // Makes the attempts that are due, taking each N to be off by 2^error_bits at
  // most. The result is a guess, and may lack a small factor.
  std::optional<mpz_class> Find(double error_bits);

 private:
  mpz_class Sum() const;
  std::optional<mpz_class> ScalarGuess(int64_t error_bits);
  std::optional<mpz_class> VectorGuess();

  const SearchPace pace_;
  const bool warm_start_;
  int64_t precision_;
  std::vector<int32_t> weights_;
  // Each probe is settled * 2^recent_bits_ + recent, so that a step does not
  // shift the whole of it.
  std::vector<mpz_class> settled_;
  std::vector<mpz_class> recent_;
  size_t recent_bits_ = 0;
  double next_scalar_;
  double next_vector_;

  // Each remembers the values and the precision that it has been given.
  std::optional<ContinuedFraction> expansion_;
  mpz_class expanded_;
  int64_t expanded_precision_ = 0;
  std::optional<VectorReconstructor> vector_;
  std::vector<mpz_class> fed_;
  int64_t fed_precision_ = 0;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_SEARCH_REAL_SEARCH_H_
