#ifndef LACUNA_INTEGER_DENSE_HERMITE_H_
#define LACUNA_INTEGER_DENSE_HERMITE_H_

#include <gmpxx.h>

#include <cstddef>
#include <vector>

#include "absl/functional/function_ref.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/elimination/integer/operations.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Up to this many rows or columns, elimination over the integers beats the
// methods that solve systems.
inline constexpr size_t kMaxDirectSide = 12;

using DenseLines = std::vector<std::vector<mpz_class>>;

DenseLines DenseLinesOf(IntegerRows rows, size_t cols);

// How far MakeEchelon has come.
struct EchelonState {
  size_t lines_done = 0;
  std::vector<size_t> pivot_columns, pivot_lines;
};

// Inserts one line after another, and keeps the form reduced as it grows, which
// bounds the entries (Kannan and Bachem, 1979). Signs are left as they come.
//
// Leaves the nonzero lines and their `names` for the log, in the order of their
// pivots. It starts from `state`. With a checkpoint, it brings that up to date
// before each call of `between_lines`.
void MakeEchelon(DenseLines& lines, Indices& names, Operations& log,
                 EchelonState& state, absl::FunctionRef<void()> between_lines,
                 Context& context);

// The nonzero rows of the Hermite form, by that method.
IntegerRows DirectHermiteForm(IntegerRows rows, size_t cols, Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_DENSE_HERMITE_H_
