#include "lacuna/lifting/checkpoint/fingerprint.h"

#include <bit>
#include <cstring>

namespace lacuna::internal {
namespace {

static_assert(std::endian::native == std::endian::little);

// One to one in either argument, so a change to one word always shows.
uint64_t Mix(uint64_t state, uint64_t word) {
  return std::rotl((state ^ word) * 0x9e3779b97f4a7c15, 29) + 1;
}

}  // namespace

Fingerprint& Fingerprint::Add(uint64_t word) {
  state_ = Mix(state_, word);
  return *this;
}

Fingerprint& Fingerprint::Add(std::string_view bytes) {
  Add(bytes.size());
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

Fingerprint& Fingerprint::Add(const IntegerMatrix& a,
                              const IntegerArray* denominators) {
  Add(a.rows()).Add(a.cols);
  for (size_t i = 0; i < a.rows(); ++i) {
    a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      if (a.value.word(entry) == 0) return;
      Add(i << 32 | j).Add(a.value[entry].get());
      if (denominators != nullptr && denominators->word(entry) != 1)
        Add((*denominators)[entry].get());
    });
  }
  return *this;
}

Fingerprint& Fingerprint::Add(const RationalMatrix& a) {
  return Add(a.internal_numerators(),
             a.is_integer() ? nullptr : &a.internal_denominators());
}

}  // namespace lacuna::internal
