#include "lacuna/runtime/checkpoint/fingerprint.h"

#include <bit>
#include <cstring>

// Inlined, so that nothing has a further library to link or to install.
#define XXH_INLINE_ALL
#include <xxhash.h>

namespace lacuna::internal {
namespace {

static_assert(std::endian::native == std::endian::little);

// Format 1's step. It is one to one in either argument, so a change to a single
// word always shows.
uint64_t Mix(uint64_t state, uint64_t word) {
  return std::rotl((state ^ word) * 0x9e3779b97f4a7c15, 29) + 1;
}

}  // namespace

// Gathers words, as XXH3 is fast only on longer pieces.
class Fingerprint::Stream {
 public:
  Stream() { XXH3_128bits_reset(&state_); }

  void Add(uint64_t word) {
    words_[count_++] = word;
    if (count_ == words_.size()) Flush();
  }

  void Add(std::string_view bytes) {
    Flush();
    XXH3_128bits_update(&state_, bytes.data(), bytes.size());
  }

  Digest value() {
    Flush();
    const XXH128_hash_t hash = XXH3_128bits_digest(&state_);
    return {hash.low64, hash.high64};
  }

 private:
  void Flush() {
    XXH3_128bits_update(&state_, words_.data(), count_ * sizeof words_[0]);
    count_ = 0;
  }

  XXH3_state_t state_{};
  std::array<uint64_t, 256> words_{};
  size_t count_ = 0;
};

Fingerprint::Fingerprint(CheckpointFormat format)
    : stream_(format == CheckpointFormat::k1 ? nullptr
                                             : std::make_unique<Stream>()) {}

Fingerprint::~Fingerprint() = default;

Digest Fingerprint::value() {
  return stream_ != nullptr ? stream_->value() : Digest{state_, 0};
}

Fingerprint& Fingerprint::Add(uint64_t word) {
  if (stream_ != nullptr) {
    stream_->Add(word);
  } else {
    state_ = Mix(state_, word);
  }
  return *this;
}

Fingerprint& Fingerprint::Add(const Digest& digest) {
  Add(digest[0]);
  return stream_ != nullptr ? Add(digest[1]) : *this;
}

Fingerprint& Fingerprint::Add(std::string_view bytes) {
  Add(bytes.size());
  if (stream_ != nullptr) {
    stream_->Add(bytes);
    return *this;
  }
  std::array<uint64_t, 8> lanes{}, words{};
  const auto absorb = [&] {
    for (size_t k = 0; k < lanes.size(); ++k)
      lanes[k] = Mix(lanes[k], words[k]);
  };
  for (; bytes.size() >= sizeof words; bytes.remove_prefix(sizeof words)) {
    std::memcpy(words.data(), bytes.data(), sizeof words);
    absorb();
  }
  words = {};
  bytes.copy(reinterpret_cast<char*>(words.data()), bytes.size());
  absorb();
  for (const uint64_t lane : lanes) Add(lane);
  return *this;
}

Fingerprint& Fingerprint::Add(mpz_srcptr value) {
  Add(mpz_sgn(value) * mpz_size(value));
  for (size_t k = 0; k < mpz_size(value); ++k) Add(mpz_getlimbn(value, k));
  return *this;
}

Fingerprint& Fingerprint::Add(const std::vector<mpz_class>& values) {
  for (const mpz_class& value : values) Add(value.get_mpz_t());
  return *this;
}

}  // namespace lacuna::internal
