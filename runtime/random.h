#ifndef LACUNA_RUNTIME_RANDOM_H_
#define LACUNA_RUNTIME_RANDOM_H_

#include <cstdint>

namespace lacuna {

// A seeded generator (SplitMix64) that gives the same numbers on every
// platform. Not for cryptography.
class Random {
 public:
  explicit Random(uint64_t seed) : state_(seed) {}

  uint64_t Next() {
    uint64_t z = state_ += 0x9e3779b97f4a7c15;
    z = (z ^ (z >> 30)) * 0xbf58476d1ce4e5b9;
    z = (z ^ (z >> 27)) * 0x94d049bb133111eb;
    return z ^ (z >> 31);
  }

  // Uniform in [0, bound), up to a bias of bound / 2^64.
  uint64_t Below(uint64_t bound) {
    return static_cast<uint64_t>((__uint128_t{Next()} * bound) >> 64);
  }

  // Uniform in [low, high].
  int64_t Between(int64_t low, int64_t high) {
    return low + static_cast<int64_t>(Below(high - low + 1));
  }

 private:
  uint64_t state_;
};

}  // namespace lacuna

#endif  // LACUNA_RUNTIME_RANDOM_H_
