#ifndef LACUNA_RUNTIME_CHECKPOINT_FINGERPRINT_H_
#define LACUNA_RUNTIME_CHECKPOINT_FINGERPRINT_H_

#include <gmpxx.h>

#include <array>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/integer_matrix.h"

namespace lacuna::internal {

// The formats of docs/long-runs.md. They differ in their hash.
enum class CheckpointFormat : uint64_t {
  k1 = 1,  // 64 bits of lacuna's own, in which two changed bits can cancel.
  k2 = 2,  // XXH3's 128 bits.
};

// The low word and the high one, which is zero in format 1.
using Digest = std::array<uint64_t, 2>;

// A hash against accidents, not against forgery. Stored checkpoints depend on
// every detail of it, so a change needs a new format.
class Fingerprint {
 public:
  explicit Fingerprint(CheckpointFormat format);
  ~Fingerprint();

  Fingerprint& Add(uint64_t word);
  Fingerprint& Add(const Digest& digest);
  Fingerprint& Add(std::string_view bytes);
  Fingerprint& Add(mpz_srcptr value);
  Fingerprint& Add(const std::vector<mpz_class>& values);
  // Only the shape and the nonzeros count, not how they are stored.
  Fingerprint& Add(const IntegerMatrix& a,
                   const IntegerArray* denominators = nullptr);
  Fingerprint& Add(const RationalMatrix& a);

  Digest value();

 private:
  class Stream;

  std::unique_ptr<Stream> stream_;  // Null in format 1.
  uint64_t state_ = 0;              // Of format 1.
};

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_CHECKPOINT_FINGERPRINT_H_
