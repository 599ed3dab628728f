#ifndef LACUNA_LIFTING_SEARCH_DENOMINATOR_SEARCH_H_
#define LACUNA_LIFTING_SEARCH_DENOMINATOR_SEARCH_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>

#include "absl/types/span.h"
#include "lacuna/lifting/driver.h"
#include "lacuna/lifting/padic/team_primes.h"
#include "lacuna/lifting/search/padic_probes.h"
#include "lacuna/lifting/search/search_pace.h"
#include "lacuna/ratrecon/vector_reconstruct.h"

namespace lacuna::internal {

// Watches a few random combinations of p-adic numbers, as their digits arrive,
// for their common denominator.
class DenominatorSearch {
 public:
  // Makes no attempt before `first_attempt` digits. `radixes` are of this
  // member's primes. In a team, all make the same calls and get the same
  // answers.
  DenominatorSearch(const std::vector<Radix>& radixes,
                    const TeamPrimes& members, size_t count,
                    const SearchPace& pace, size_t first_attempt,
                    Random& random);

  // Takes the next digit of each number, in one of those primes.
  void Append(size_t prime, absl::Span<const int64_t> digits) {
    probes_[prime].Append(digits);
  }

  // The steps, in all, at which an attempt is next due.
  size_t next_attempt() const {
    return std::min(next_scalar_,
                    probes_[0].size() > 1 ? next_vector_ : SIZE_MAX);
  }

  // Makes the attempts that are due.
  std::optional<Candidate> Find();

  // For a denominator known to be below 2^bits. Unlike Find, it cannot be
  // misled by a shorter fraction, once there are digits enough for the
  // numerators too.
  std::optional<Candidate> FindWithin(size_t bits) const;

 private:
  size_t steps() const { return probes_[0].steps(); }
  // The sum of the probes, modulo the product.
  mpz_class Residue(const TeamModuli& moduli) const;
  std::optional<Candidate> FindScalar();
  std::optional<Candidate> FindVector();

  const TeamPrimes& members_;
  const SearchPace pace_;
  const double digit_bits_;
  std::vector<PadicProbes> probes_;  // With the same weights for each prime.
  std::optional<VectorReconstructor> vector_;
  size_t fed_ = 0;
  size_t next_scalar_;
  size_t next_vector_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_SEARCH_DENOMINATOR_SEARCH_H_
