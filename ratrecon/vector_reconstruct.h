// Simultaneous rational reconstruction: the common denominator d of c fractions
// x_i = n_i / d, from about (1 + 1/c) log2 d bits of each instead of 2 log2 d.

#ifndef LACUNA_RATRECON_VECTOR_RECONSTRUCT_H_
#define LACUNA_RATRECON_VECTOR_RECONSTRUCT_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <memory>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "absl/types/span.h"

namespace lacuna {

namespace ratrecon_internal {
class Relations;
}

// Takes ever more digits of the fractions, and needs no bound on their size.
//
// With h = log2 max(d, |n_i|), generic fractions show their denominator after
// (1 + 1/c) h + 24 bits. (In the real case h = log2 d.) Fractions that are far
// below 1, or satisfy a linear relation with small coefficients, take longer or
// never show it, so keep scalar reconstruction as a fallback.
class VectorReconstructor {
 public:
  static constexpr int kMinCount = 2;
  static constexpr int kMaxCount = 8;

  // For `count` fractions known modulo a growing power of a prime, or of each
  // of several, whose bits then add up.
  // Fails: InvalidArgument unless count lies in [kMinCount, kMaxCount] and
  // `primes` are distinct primes below 2^63.
  static absl::StatusOr<VectorReconstructor> CreatePadic(
      int count, absl::Span<const uint64_t> primes);

  // For `count` fractions known as approximations N_i / 2^k, for a growing k.
  // An error of up to 2^e in each N_i costs about count * e more bits at most.
  // Fails: InvalidArgument unless count lies in [kMinCount, kMaxCount].
  static absl::StatusOr<VectorReconstructor> CreateReal(int count);

  // Roughly the time that one core takes to absorb `bits` bits of each of
  // `count` fractions, in a few dozen calls of Feed.
  static double EstimateNanoseconds(int count, double bits);

  VectorReconstructor(VectorReconstructor&&) noexcept;
  VectorReconstructor& operator=(VectorReconstructor&&) noexcept;
  ~VectorReconstructor();

  // Raises k, the number of digits known, by `digits`. From k = 0 and N_i = 0:
  //   p-adic: N_i += chunks[i] * prime^k, and then x_i = N_i mod prime^new_k;
  //   real:   N_i = N_i * 2^digits + chunks[i].
  // Chunks may have any sign and size. Each prime has its own k and N_i;
  // `which` is its place in the list. Cost: O(M(b) log b) for b new bits, where
  // M(b) is one b-bit product, plus products of the new bits by the old. So
  // feed a few percent of k at a time. Fails: InvalidArgument unless there is
  // one chunk for each fraction, and such a prime.
  absl::Status Feed(absl::Span<const mpz_class> chunks, size_t digits,
                    size_t which = 0);

  // Returns a candidate for the least common denominator, which the caller must
  // prove. Random digits yield one with probability about 2^(-16 count).
  // Cost: negligible if there is none, and otherwise a few products.
  // Fails: NotFound if none stands out yet.
  absl::StatusOr<mpz_class> Denominator() const;

  // Whether Feed has stopped having any effect, because the candidate is some
  // 400 bits past doubt or because the fractions are degenerate.
  bool finished() const;

 private:
  explicit VectorReconstructor(
      std::unique_ptr<ratrecon_internal::Relations> relations);

  std::unique_ptr<ratrecon_internal::Relations> relations_;
};

}  // namespace lacuna

#endif  // LACUNA_RATRECON_VECTOR_RECONSTRUCT_H_
