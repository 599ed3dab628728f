#ifndef LACUNA_SOLVER_OPTIONS_H_
#define LACUNA_SOLVER_OPTIONS_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "absl/status/statusor.h"
#include "lacuna/runtime/progress.h"

namespace lacuna {

// How a block of the system is solved. See docs/architecture.md.
enum class Method {
  kAuto,
  kRational,
  kSparseLu,
  kDense,
  kBlock,
  kNumeric,
  kWiedemann
};

// The names that `lacuna solve --method` takes.
std::string_view MethodName(Method method);
// Fails: InvalidArgument, listing the names.
absl::StatusOr<Method> MethodNamed(std::string_view name);

inline constexpr int kMaxThreads = 1024;

// Of these, only `modulus` and `min_norm` change what a solution must satisfy.
struct SolveOptions {
  // Serves the largest block, and every other that is not tiny.
  Method method = Method::kAuto;
  // The unknowns wanted, counting from 0: the solution's rows are then these,
  // in this order. Empty means all.
  std::vector<size_t> entries = {};
  // 0 means every core available.
  int threads = 0;
  // Fixes the primes and other random choices. 0 means that there is no seed,
  // unless `fixed_seed` is set: docs/proofs.md says what happens then.
  uint64_t seed = 0;
  // The bytes that the solve may take. 0 means what the machine, this
  // process's control group and its limit on addresses leave free.
  uint64_t memory = 0;
  // For Method::kBlock. 0 means the size that is predicted to be fastest.
  size_t block_size = 0;
  // Solve modulo this prime, of any size: the entries are then integers in [0,
  // p). kRational and kNumeric do not apply.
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
};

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
};

}  // namespace lacuna

#endif  // LACUNA_SOLVER_OPTIONS_H_
