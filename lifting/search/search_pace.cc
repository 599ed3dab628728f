#include "lacuna/lifting/search/search_pace.h"

#include <algorithm>
#include <cmath>

#include "lacuna/ratrecon/vector_reconstruct.h"

namespace lacuna::internal {
namespace {

// Fitted to ReconstructUnbounded, with its radix conversion, up to 10^6 bits.
double ScalarAttemptNanoseconds(double bits) {
  return 1500 + 5 * bits + 0.08 * std::pow(bits, 1.55);
}

}  // namespace

int SearchPace::VectorCount(size_t available) const {
  int best = 1;
  double least = 2 * expected_bits * bit_nanoseconds +
                 3 * ScalarAttemptNanoseconds(2 * expected_bits);
  const int most = std::min<size_t>(available, VectorReconstructor::kMaxCount);
  for (int count = 3; allow_vector && count <= most; ++count) {
    const double bits = (1 + 1.0 / count) * expected_bits;
    const double cost =
        bits * bit_nanoseconds + 2 * ScalarAttemptNanoseconds(bits) +
        1.3 * VectorReconstructor::EstimateNanoseconds(count, bits);
    if (cost < least) best = count;
    least = std::min(least, cost);
  }
  return best;
}

double SearchPace::NextScalarAttempt(double bits, bool backup) const {
  if (backup) return 2 * bits;
  // This gap balances the attempts that fail against the steps past the need.
  const double gap =
      std::sqrt(1.5 * bits * ScalarAttemptNanoseconds(bits) / bit_nanoseconds);
  return bits + std::min(gap, bits);
}

}  // namespace lacuna::internal
