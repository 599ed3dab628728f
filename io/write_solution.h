#ifndef LACUNA_IO_WRITE_SOLUTION_H_
#define LACUNA_IO_WRITE_SOLUTION_H_

#include <cstddef>
#include <optional>
#include <ostream>

#include "lacuna/blackbox/solution.h"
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

// Writes p/q in lowest terms, or p if q is 1. With `digits`, decimals rounded
// to that many places after the point, a tie going away from zero. Requires: no
// `digits` with kCommon.
void WriteSolution(const Solution& x, std::optional<size_t> digits,
                   ThreadPool& pool, std::ostream& out,
                   SolutionForm form = SolutionForm::kPlain);

}  // namespace lacuna

#endif  // LACUNA_IO_WRITE_SOLUTION_H_
