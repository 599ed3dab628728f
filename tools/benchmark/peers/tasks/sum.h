#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_TASKS_SUM_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_TASKS_SUM_H_

// A read of memory that nothing but its bandwidth limits.

#include <cstddef>
#include <cstdint>
#include <numeric>

namespace bench {

inline constexpr size_t kSumLanes = 32;

// Sums blocks of kSumLanes words, with the widest vectors that there are.
#ifdef __x86_64__
[[gnu::target_clones("avx512f", "avx2", "default")]]
#endif
static uint64_t SumBlocks(const uint64_t* words, size_t blocks) {
  uint64_t sums[kSumLanes] = {};
  for (; blocks > 0; --blocks, words += kSumLanes) {
#pragma GCC unroll 16
    for (size_t k = 0; k < kSumLanes; ++k) sums[k] += words[k];
  }
  return std::accumulate(sums, sums + kSumLanes, uint64_t{0});
}

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_TASKS_SUM_H_
