#ifndef LACUNA_LIFTING_CHECKPOINT_FINGERPRINT_H_
#define LACUNA_LIFTING_CHECKPOINT_FINGERPRINT_H_

#include <gmpxx.h>

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "lacuna/blackbox/integer_matrix.h"
#include "lacuna/blackbox/rational_matrix.h"

namespace lacuna::internal {

// A 64-bit hash against accidents, not against forgery. Stored checkpoints
// depend on every detail of it, so it must never change.
class Fingerprint {
 public:
  Fingerprint& Add(uint64_t word);
  Fingerprint& Add(std::string_view bytes);
  Fingerprint& Add(mpz_srcptr value);
  Fingerprint& Add(const std::vector<mpz_class>& values);
  // Only the shape and the nonzeros count, not how they are stored.
  Fingerprint& Add(const IntegerMatrix& a,
                   const IntegerArray* denominators = nullptr);
  Fingerprint& Add(const RationalMatrix& a);

  uint64_t value() const { return state_; }

 private:
  uint64_t state_ = 0;
};

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_CHECKPOINT_FINGERPRINT_H_
