#ifndef LACUNA_RATRECON_RADIX_H_
#define LACUNA_RATRECON_RADIX_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "absl/types/span.h"

namespace lacuna {

// Converts between integers and their digits in a word-size base, least
// significant first. A conversion of b bits costs O(M(b) log b), where M(b) is
// one b-bit product. Threads may share a Radix.
class Radix {
 public:
  // Caches the powers that conversions of up to `max_digits` digits need.
  // Longer ones work too, but compute the missing powers on every call.
  // Fails: InvalidArgument unless 2 <= base < 2^63.
  static absl::StatusOr<Radix> Create(uint64_t base, size_t max_digits);

  uint64_t base() const { return base_; }

  // Returns the sum of digits[i] * base^i. Digits may have any sign and size.
  mpz_class FromDigits(absl::Span<const int64_t> digits) const;

  // Writes the digits, each in [0, base), of value mod base^digits.size().
  // `value` may have any sign and size.
  void ToDigits(const mpz_class& value, absl::Span<int64_t> digits) const;

  // Returns base^exponent.
  mpz_class Power(size_t exponent) const;

 private:
  Radix(uint64_t base, size_t max_digits);

  size_t LeafDigits() const;
  // The level at which `count` > LeafDigits() digits are cut in two.
  int SplitLevel(size_t count) const;
  // base^(LeafDigits() * 2^level), from the cache or else in `storage`.
  const mpz_class& LevelPower(int level, mpz_class& storage) const;
  mpz_class FromLeaf(absl::Span<const int64_t> digits) const;
  void Split(mpz_class value, absl::Span<int64_t> digits) const;

  uint64_t base_;
  size_t group_digits_ = 1;  // As many digits as fit in 63 bits.
  uint64_t group_base_;      // base^group_digits_.
  std::vector<mpz_class> powers_;
};

}  // namespace lacuna

#endif  // LACUNA_RATRECON_RADIX_H_
