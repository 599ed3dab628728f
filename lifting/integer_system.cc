#include "lacuna/lifting/integer_system.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/solution_storage.h"
#include "lacuna/lifting/proof/modular_check.h"
#include "lacuna/runtime/failure.h"

namespace lacuna::internal {
namespace {

void CheckIntegers(const RationalMatrix& a, size_t rows) {
  if (a.rows() != rows)
    Fail(absl::InvalidArgumentError(
        "lifting needs a square a, and as many rows in b"));
  if (!a.is_integer())
    Fail(absl::InvalidArgumentError("lifting needs integer entries"));
}

}  // namespace

IntegerColumns IntegerSides(const RationalMatrix& b, size_t rows) {
  CheckIntegers(b, rows);
  IntegerColumns columns(b.cols(), std::vector<mpz_class>(b.rows()));
  b.ForEachNonzero([&](size_t i, size_t j, const mpq_class& value) {
    columns[j][i] = value.get_num();
  });
  return columns;
}

Solution SolveIntegerSystem(const RationalMatrix& a, const RationalMatrix& b,
                            absl::FunctionRef<Columns(const LiftingTask&)> lift,
                            Context& context) {
  CheckIntegers(a, a.cols());
  const IntegerColumns columns = IntegerSides(b, a.rows());
  const IntegerMatrix& matrix = Numerators(a);
  const Tearing tearing = Tear(matrix);
  LiftingTask task{matrix, columns, tearing,
                   BoundSystem(matrix, columns, context.pool)};
  task.spare_bytes =
      SpareBytes(task.bounds, 1.0 * a.rows() * b.cols(), context.memory);
  Columns x = lift(task);
  CheckSolution(a, b, x, context);
  return Solution(SolutionStorage(a.rows(), std::move(x)));
}

}  // namespace lacuna::internal
