#ifndef LACUNA_FIELD_LANES_GCD_EACH_H_
#define LACUNA_FIELD_LANES_GCD_EACH_H_

#include <gmpxx.h>

#include <cstddef>
#include <utility>
#include <vector>

#include "absl/functional/function_ref.h"
#include "lacuna/field/lanes/lane_kernels.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

using IntegerPair = std::pair<mpz_srcptr, mpz_srcptr>;

// The gcd of each pair(k), k < count: in lanes where several have like lengths,
// and else by GMP. Threads may call `pair`.
std::vector<mpz_class> GcdEach(size_t count,
                               absl::FunctionRef<IntegerPair(size_t)> pair,
                               ThreadPool& pool,
                               const LaneKernels& kernels = BestLaneKernels());

}  // namespace lacuna::internal

#endif  // LACUNA_FIELD_LANES_GCD_EACH_H_
