// What the public liftings share.

#ifndef LACUNA_LIFTING_INTEGER_SYSTEM_H_
#define LACUNA_LIFTING_INTEGER_SYSTEM_H_

#include <cstddef>
#include <optional>

#include "absl/functional/function_ref.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/lifting/lifting_task.h"
#include "lacuna/runtime/call.h"

namespace lacuna::internal {

// Ends the call with InvalidArgument unless `b` is integer and has that many
// rows.
IntegerColumns IntegerSides(const RationalMatrix& b, size_t rows);

// Runs `lift` on the square integer system a x = b, and makes the last check.
Solution SolveIntegerSystem(const RationalMatrix& a, const RationalMatrix& b,
                            absl::FunctionRef<Columns(const LiftingTask&)> lift,
                            Context& context);

// The settings of a public lifting.
template <typename Options>
CallSettings LiftingSettings(const Options& options, ThreadPool& pool) {
  return {
      .pool = &pool,
      .memory = options.memory,
      .progress = options.progress,
      .seed = options.seed != 0 ? std::optional(options.seed) : std::nullopt,
      .switches = {.early_stop = options.output_sensitive}};
}

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_INTEGER_SYSTEM_H_
