#ifndef LACUNA_IO_WRITE_SOLUTION_H_
#define LACUNA_IO_WRITE_SOLUTION_H_

#include <cstddef>
#include <cstdint>
#include <optional>
#include <ostream>

#include "absl/status/status.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/runtime/progress.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

// docs/formats.md shows each. In the four systems, one column is a vector.
enum class SolutionForm {
  kPlain,  // A row a line, with columns parted by a space.
  kMaple,
  kMathematica,
  kSage,
  kPari,
  kJson,
  kCommon,  // "denominator D" with the least D, then plain numerators.
};

struct WriteOptions {
  SolutionForm form = SolutionForm::kPlain;
  // Decimals, rounded to that many places after the point. A tie goes away from
  // zero.
  std::optional<size_t> digits = std::nullopt;
  // The rest are as in SolveOptions.
  int threads = 0;
  ThreadPool* pool = nullptr;
  uint64_t memory = 0;
  ProgressCallback progress = nullptr;
};

// Writes p/q in lowest terms, or p if q is 1. A failed write is left in the
// stream's state. Fails: InvalidArgument for `digits` with kCommon. Cancelled.
// ResourceExhausted.
absl::Status WriteSolution(const Solution& x, std::ostream& out,
                           const WriteOptions& options = {});

}  // namespace lacuna

#endif  // LACUNA_IO_WRITE_SOLUTION_H_
