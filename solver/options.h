#ifndef LACUNA_SOLVER_OPTIONS_H_
#define LACUNA_SOLVER_OPTIONS_H_

#include <gmpxx.h>

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/runtime/call_options.h"
#include "lacuna/runtime/method.h"
#include "lacuna/runtime/progress.h"
#include "lacuna/runtime/stats.h"
#include "lacuna/runtime/team.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

// Of these, only `modulus` and `min_norm` change what a solution must satisfy.
struct SolveOptions {
  // Serves the largest block, and every other that is not tiny.
  Method method = Method::kAuto;
  // The unknowns wanted, counting from 0: the solution's rows are then these,
  // in this order. Empty means all.
  std::vector<size_t> entries = {};
  // The most to use: never more than the cores available. 0 means all of them.
  int threads = 0;
  // Fixes the primes and other random choices. 0 means that there is no seed,
  // unless `fixed_seed` is set: docs/proofs.md says what happens then.
  uint64_t seed = 0;
  // The bytes that the solve may take. 0 means what the machine, this
  // process's control group and its limit on addresses leave free.
  uint64_t memory = 0;
  // For Method::kBlock. 0 means the size that is predicted to be fastest.
  size_t block_size = 0;
  // Solve modulo this number, of any size: the entries are then integers below
  // it. kRational and kNumeric do not apply, and unless it is a prime, no
  // method but elimination does.
  std::optional<mpz_class> modulus = std::nullopt;
  // If there are many solutions, return the one of least Euclidean norm. Not
  // with a modulus.
  bool min_norm = false;
  // Solve with the transpose of the matrix.
  bool transpose = false;
  // Told how far the solve has come; it may cancel it.
  ProgressCallback progress = nullptr;
  // If not empty, a directory in which a long solve saves its work at this
  // interval, and from which the same call resumes.
  std::string checkpoint = {};
  double checkpoint_seconds = 600;
  // Whether a `seed` of 0 is a seed like any other.
  bool fixed_seed = false;
  // The caller's own threads, in place of `threads` new ones.
  ThreadPool* pool = nullptr;
  // Processes that share the solve. Each member passes the same system, and
  // gets its own share of the solution's rows: see Team::ShareStart. Where
  // SolveStats::members comes out as 1, the first member has them all.
  Team* team = nullptr;
  // Whether SolveStats::certificate must be set. If not, SolveInteger saves a
  // solve where a regular system has no integer solution.
  bool needs_certificate = true;
};

}  // namespace lacuna

#endif  // LACUNA_SOLVER_OPTIONS_H_
