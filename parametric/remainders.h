#ifndef LACUNA_PARAMETRIC_REMAINDERS_H_
#define LACUNA_PARAMETRIC_REMAINDERS_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/ratrecon/crt.h"

namespace lacuna::internal {

// A list of rationals, known modulo a growing product of primes.
class Remainders {
 public:
  // Requires: a new prime, and as many residues as before.
  void Add(const PrimeField& field, absl::Span<const uint64_t> residues);

  double bits() const { return bits_; }
  double bytes() const {
    return moduli_.empty() ? 0 : 8.0 * moduli_.size() * residues_[0].size();
  }

  // Candidates for `count` of them from `first` on, times `scale`, which grows
  // by the least factor that makes them integers. Nothing if they need more
  // primes. Threads may call it at once.
  std::optional<std::vector<mpz_class>> Scaled(size_t first, size_t count,
                                               mpz_class& scale) const;

 private:
  // Two narrow primes share a word.
  std::vector<uint64_t> moduli_;
  std::vector<std::vector<uint64_t>> residues_;
  std::optional<Crt> crt_;
  double bits_ = 0;
};

}  // namespace lacuna::internal

#endif  // LACUNA_PARAMETRIC_REMAINDERS_H_
