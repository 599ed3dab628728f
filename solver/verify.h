// Checks of anyone's answer to a x = b, by plain multiplication.
//
// Both fail with InvalidArgument for shapes that disagree, or if a modulus is
// below 2 or shares a factor with a denominator; and with Cancelled or
// ResourceExhausted.

#ifndef LACUNA_SOLVER_VERIFY_H_
#define LACUNA_SOLVER_VERIFY_H_

#include <gmpxx.h>

#include <cstdint>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/runtime/progress.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

struct VerifyOptions {
  // Whether a solution must be integral.
  bool integer = false;
  // The rest are as in SolveOptions.
  std::optional<mpz_class> modulus = std::nullopt;
  bool transpose = false;
  int threads = 0;
  ThreadPool* pool = nullptr;
  uint64_t memory = 0;
  ProgressCallback progress = nullptr;
};

struct Verdict {
  bool holds = false;
  // For people: what was shown, or where it first fails, counting from 1.
  std::string text;
};

absl::StatusOr<Verdict> VerifySolution(const RationalMatrix& a,
                                       const RationalMatrix& b,
                                       const Solution& x,
                                       const VerifyOptions& options = {});

// Whether the one column y proves that there is no solution, or no integer one,
// as SolveStats::certificate does.
absl::StatusOr<Verdict> VerifyCertificate(const RationalMatrix& a,
                                          const RationalMatrix& b,
                                          const Solution& y,
                                          const VerifyOptions& options = {});

}  // namespace lacuna

#endif  // LACUNA_SOLVER_VERIFY_H_
