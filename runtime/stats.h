#ifndef LACUNA_RUNTIME_STATS_H_
#define LACUNA_RUNTIME_STATS_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "lacuna/runtime/method.h"

namespace lacuna {

// What a solve did.
struct SolveStats {
  // The method that really served the largest block.
  Method method = Method::kRational;
  // Lifting steps, over all blocks. One step may lift several columns.
  size_t steps = 0;
  // Those of them that a checkpoint supplied.
  size_t resumed_steps = 0;
  size_t blocks = 0;
  size_t largest_block = 0;
  // What sparse elimination left of the largest block.
  size_t core_size = 0;
  // If the method is kBlock: the block size, and the projections drawn.
  size_t block_size = 0;
  int projections = 0;
  // Every prime tried, in order.
  std::vector<uint64_t> primes = {};
  // If a solution was returned: whether it is the only one. Proved either way.
  bool unique = true;
  // If there is none: a y with y * a = 0 and y * b != 0, for some column of b.
  std::vector<mpq_class> certificate = {};
  // If SolveInteger finds only fractions for a column: the least denominator
  // that a solution can have. The certificate then has y * a integral, and y *
  // b a fraction with this denominator.
  std::optional<mpz_class> least_denominator = std::nullopt;
  // With `fixed_seed`, it repeats the call.
  uint64_t seed = 0;
  // The prime of a whole solution's last check, or 0 if there was none.
  uint64_t check_prime = 0;
  // The processes that did the work.
  size_t members = 1;
  // Where the time went. Set-up is whatever the other three are not.
  double set_up_seconds = 0;
  double step_seconds = 0;
  double reconstruction_seconds = 0;
  double proof_seconds = 0;
};

}  // namespace lacuna

#endif  // LACUNA_RUNTIME_STATS_H_
