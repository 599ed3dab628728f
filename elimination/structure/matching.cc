#include "lacuna/elimination/structure/matching.h"

#include <algorithm>
#include <deque>
#include <numeric>

namespace lacuna::internal {
namespace {

// How many rows must move for each column to be vacated; n if it cannot be.
std::vector<uint32_t> Distances(const Pattern& transposed,
                                const std::vector<uint32_t>& row_of) {
  const uint32_t n = row_of.size();
  std::vector<uint32_t> distance(n, n), column_of(n, kNoIndex), reached;
  for (uint32_t j = 0; j < n; ++j) {
    if (row_of[j] != kNoIndex) {
      column_of[row_of[j]] = j;
    } else {
      distance[j] = 0;
      reached.push_back(j);
    }
  }
  for (size_t next = 0; next < reached.size(); ++next) {
    for (const uint32_t i : transposed.columns(reached[next])) {
      const uint32_t j = std::exchange(column_of[i], kNoIndex);
      if (j == kNoIndex) continue;
      distance[j] = distance[reached[next]] + 1;
      reached.push_back(j);
    }
  }
  return distance;
}

}  // namespace

std::optional<std::vector<uint32_t>> PerfectMatching(const Pattern& a,
                                                     ProgressMeter& progress) {
  const uint32_t n = a.rows();
  const Pattern transposed = a.Transposed();
  std::vector<uint32_t> row_of(n, kNoIndex), distance(n);  // Lower bounds.
  std::deque<uint32_t> waiting(n);
  std::iota(waiting.begin(), waiting.end(), 0);
  for (size_t work = 0; !waiting.empty(); waiting.pop_front()) {
    if (work > a.entries()) {
      progress.Poll();
      distance = Distances(transposed, row_of);
      work = 0;
    }
    const uint32_t i = waiting.front();
    uint32_t best = kNoIndex, least = n, second = n;
    for (const uint32_t j : a.columns(i)) {
      second = std::min(second, std::max(least, distance[j]));
      if (distance[j] >= least) continue;
      least = distance[j];
      best = j;
    }
    if (best == kNoIndex) return std::nullopt;
    work += a.columns(i).size();
    distance[best] = std::min(second + 1, n);
    if (const uint32_t evicted = std::exchange(row_of[best], i);
        evicted != kNoIndex)
      waiting.push_back(evicted);
  }
  return row_of;
}

}  // namespace lacuna::internal
