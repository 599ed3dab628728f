#ifndef LACUNA_SOLVER_SOLVED_H_
#define LACUNA_SOLVER_SOLVED_H_

#include <cstddef>
#include <variant>

#include "absl/status/status.h"
#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/runtime/failure.h"

namespace lacuna::internal {

// That right-hand side has no solution, as the statistics' certificate proves.
struct NoSolution {
  size_t column;
};

using Solved = std::variant<Columns, NoSolution>;

// Ends the call with FailedPrecondition, for that one of `columns` right-hand
// sides.
[[noreturn]] inline void FailForNoSolution(size_t column, size_t columns) {
  Fail(absl::FailedPreconditionError(absl::StrCat(
      "the system has no solution",
      columns > 1 ? absl::StrCat(" for right-hand side ", column + 1) : "")));
}

}  // namespace lacuna::internal

#endif  // LACUNA_SOLVER_SOLVED_H_
