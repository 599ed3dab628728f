#ifndef LACUNA_LIFTING_SEARCH_PADIC_PROBES_H_
#define LACUNA_LIFTING_SEARCH_PADIC_PROBES_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/types/span.h"
#include "lacuna/ratrecon/radix.h"
#include "lacuna/runtime/random.h"

namespace lacuna::internal {

// A few random combinations of many p-adic numbers, each of its own share of
// them.
class alignas(64) PadicProbes {
 public:
  PadicProbes(const Radix& radix, size_t numbers, size_t probes,
              Random& random);

  size_t size() const { return probes_.size(); }
  size_t steps() const { return probes_[0].digits.size(); }

  // Takes the next digit of each number.
  void Append(absl::Span<const int64_t> digits);

  // For each probe, the number that its digits from `first` on make.
  std::vector<mpz_class> Chunks(size_t first) const;
  // Of all probes, up to a multiple of base^steps.
  mpz_class Sum() const;

 private:
  struct Probe {
    std::vector<int64_t> digits;
    __int128_t carry = 0;
  };

  const Radix& radix_;
  std::vector<int32_t> weights_;
  std::vector<Probe> probes_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_SEARCH_PADIC_PROBES_H_
