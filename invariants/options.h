#ifndef LACUNA_INVARIANTS_OPTIONS_H_
#define LACUNA_INVARIANTS_OPTIONS_H_

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <string>

#include "lacuna/runtime/progress.h"
#include "lacuna/runtime/team.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

// Every function that takes these fails with InvalidArgument if the modulus
// is below 2, shares a factor with a denominator, or is no prime where one is
// needed, or if the thread count is out of range; with ResourceExhausted if no
// method fits the memory; and with Cancelled.
struct InvariantOptions {
  // Work modulo this number, of any size, and not over the rationals. Only
  // Determinant and Nullspace take one that is not a prime.
  std::optional<mpz_class> modulus = std::nullopt;
  // Prove a result that would otherwise only be probable.
  bool prove = false;
  // The rest are as in SolveOptions.
  int threads = 0;
  uint64_t seed = 0;
  uint64_t memory = 0;
  ProgressCallback progress = nullptr;
  bool fixed_seed = false;
  std::string checkpoint = {};
  double checkpoint_seconds = 600;
  ThreadPool* pool = nullptr;
  // Each member passes the same matrix, and gets the whole result.
  Team* team = nullptr;
};

}  // namespace lacuna

#endif  // LACUNA_INVARIANTS_OPTIONS_H_
