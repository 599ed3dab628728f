#include "lacuna/lifting/dixon.h"

#include <utility>

#include "lacuna/lifting/padic/padic.h"
#include "lacuna/lifting/proof/modular_check.h"
#include "lacuna/runtime/seed.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna {

absl::StatusOr<Solution> DixonSolve(const RationalMatrix& a,
                                    const RationalMatrix& b, InnerSolver& inner,
                                    ThreadPool& pool,
                                    const DixonOptions& options) {
  if (a.rows() != a.cols() || b.rows() != a.rows()) {
    return absl::InvalidArgumentError(
        "lifting needs a square a, and as many rows in b");
  }
  if (!a.is_integer() || !b.is_integer()) {
    return absl::InvalidArgumentError("lifting needs integer entries");
  }
  if (inner.field().modulus() == 2) {
    return absl::InvalidArgumentError("lifting needs an odd prime");
  }
  internal::IntegerColumns columns(b.cols(), std::vector<mpz_class>(b.rows()));
  b.ForEachNonzero([&](size_t i, size_t j, const mpq_class& value) {
    columns[j][i] = value.get_num();
  });
  const internal::IntegerMatrix& matrix = a.internal_numerators();
  const internal::Tearing tearing = internal::Tear(matrix);
  const internal::LiftingTask task{
      .a = matrix,
      .b = columns,
      .tearing = tearing,
      .bounds = internal::BoundSystem(matrix, columns, pool),
      .switches = {.early_stop = options.output_sensitive}};
  uint64_t seed = options.seed;
  if (seed == 0) {
    LACUNA_ASSIGN_OR_RETURN(seed, internal::DrawSeed());
  }
  Random random(seed);
  size_t steps = 0;
  LACUNA_ASSIGN_OR_RETURN(
      auto x, internal::LiftPadic(task, inner, random, pool, steps));
  LACUNA_RETURN_IF_ERROR(
      internal::CheckSolution(a, b, x, random.Next(), pool.threads()).status());
  return Solution(a.rows(), std::move(x));
}

}  // namespace lacuna
