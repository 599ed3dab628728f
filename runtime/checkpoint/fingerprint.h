#ifndef LACUNA_RUNTIME_CHECKPOINT_FINGERPRINT_H_
#define LACUNA_RUNTIME_CHECKPOINT_FINGERPRINT_H_

#include <gmpxx.h>

#include <array>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

namespace lacuna::internal {

// The formats of docs/long-runs.md. They differ in their hash.
enum class CheckpointFormat : uint64_t {
  k1 = 1,  // 64 bits of lacuna's own, in which two changed bits can cancel.
  k2 = 2,  // XXH3's 128 bits.
};

// The low word and the high one, which is zero in format 1.
using Digest = std::array<uint64_t, 2>;

template <typename T>
std::string_view BytesOf(const T* items, size_t count = 1) {
  return {reinterpret_cast<const char*>(items), count * sizeof(T)};
}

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
  // For types that have a function AddTo(Fingerprint&, const T&).
  template <typename T>
    requires requires(Fingerprint& to, const T& value) { AddTo(to, value); }
  Fingerprint& Add(const T& value) {
    AddTo(*this, value);
    return *this;
  }

  CheckpointFormat format() const {
    return stream_ == nullptr ? CheckpointFormat::k1 : CheckpointFormat::k2;
  }

  Digest value();

 private:
  class Stream;

  std::unique_ptr<Stream> stream_;  // Null in format 1.
  uint64_t state_ = 0;              // Of format 1.
};

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_CHECKPOINT_FINGERPRINT_H_
