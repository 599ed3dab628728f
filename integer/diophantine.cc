#include "lacuna/integer/diophantine.h"

#include "lacuna/integer/integer_kernel.h"
#include "lacuna/integer/integer_solve.h"
#include "lacuna/invariants/invariant_call.h"
#include "lacuna/runtime/seed.h"
#include "lacuna/solver/solve_call.h"

namespace lacuna {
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

absl::StatusOr<Solution> SolveInteger(const RationalMatrix& a,
                                      const RationalMatrix& b,
                                      const SolveOptions& options,
                                      SolveStats* stats) {
  if (options.modulus) return NoModulus();
  if (options.min_norm)
    return absl::InvalidArgumentError(
        "integer solutions of least norm are not offered");
  return internal::CallSolve(
      a, b, options, {}, stats,
      [&](const RationalMatrix& matrix, internal::Context& context) {
        if (context.team.rank() > 0) return Solution(SolutionStorage(0));
        internal::Context own = internal::RepeatableContext(options, context),
                          alone = context.Alone(context.seed);
        internal::Solved x = internal::FindIntegerSolution(matrix, b, own);
        if (const auto* none = std::get_if<internal::NoSolution>(&x)) {
          ScaleToOneHalf(context.stats.certificate, b);
          internal::FailForNoSolution(none->column, b.cols());
        }
        SolutionStorage solution(
            options.entries.empty() ? matrix.cols() : options.entries.size());
        CheckAndAppend(matrix, b, std::get<internal::Columns>(std::move(x)),
                       options.entries, solution, alone);
        return Solution(std::move(solution));
      });
}

absl::StatusOr<RationalMatrix> IntegerNullspace(const RationalMatrix& a,
                                                const InvariantOptions& options,
                                                SolveStats* stats) {
  if (options.modulus) return NoModulus();
  return internal::CallInvariant<RationalMatrix>(
      {a}, internal::Repeatable(options), stats,
      [&](internal::Context& context) {
        return FindIntegerKernel(a, context);
      });
}

}  // namespace lacuna
