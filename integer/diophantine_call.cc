#include "lacuna/integer/diophantine_call.h"

#include "lacuna/integer/integer_kernel.h"
#include "lacuna/integer/integer_solve.h"
#include "lacuna/invariants/invariant_call.h"
#include "lacuna/runtime/seed.h"
#include "lacuna/solver/solve_call.h"

namespace lacuna::internal {
namespace {

absl::Status NoModulus() {
  return absl::InvalidArgumentError("integer solutions take no modulus");
}

// With y a = 0 and y b = 1/2, it is a certificate of both kinds.
void ScaleToOneHalf(std::vector<mpq_class>& y, const RationalMatrix& b) {
  std::vector<mpq_class> products(b.cols());
  b.ForEachNonzero([&](size_t i, size_t c, const mpq_class& value) {
    products[c] += y[i] * value;
  });
  std::erase(products, 0);
  for (mpq_class& entry : y) entry /= 2 * products[0];
}

}  // namespace

absl::StatusOr<Solution> CallSolveInteger(
    const RationalMatrix& a, const RationalMatrix& b,
    const SolveOptions& options, SolveStats* stats,
    absl::FunctionRef<void(const RationalMatrix&, Columns&, Context&)>
        improve) {
  if (options.modulus) return NoModulus();
  if (options.min_norm)
    return absl::InvalidArgumentError(
        "integer solutions of least norm are not offered");
  return CallSolve(a, b, options, {}, stats,
                   [&](const RationalMatrix& matrix, Context& context) {
                     if (context.team.rank() > 0)
                       return Solution(SolutionStorage(0));
                     Context own = RepeatableContext(options, context),
                             alone = context.Alone(context.seed);
                     Solved x = FindIntegerSolution(matrix, b, own,
                                                    options.needs_certificate);
                     if (const auto* none = std::get_if<NoSolution>(&x)) {
                       ScaleToOneHalf(context.stats.certificate, b);
                       FailForNoSolution(none->column, b.cols());
                     }
                     improve(matrix, std::get<Columns>(x), own);
                     SolutionStorage solution(options.entries.empty()
                                                  ? matrix.cols()
                                                  : options.entries.size());
                     CheckAndAppend(matrix, b, std::get<Columns>(std::move(x)),
                                    options.entries, solution, alone);
                     return Solution(std::move(solution));
                   });
}

absl::StatusOr<RationalMatrix> CallIntegerNullspace(
    const RationalMatrix& a, const InvariantOptions& options, SolveStats* stats,
    absl::FunctionRef<RationalMatrix(const RationalMatrix&, Context&)>
        improve) {
  if (options.modulus) return NoModulus();
  return CallInvariant<RationalMatrix>(
      {a}, Repeatable(options), stats, [&](Context& context) {
        return improve(FindIntegerKernel(a, context), context);
      });
}

}  // namespace lacuna::internal
