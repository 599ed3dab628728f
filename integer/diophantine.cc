#include "lacuna/integer/diophantine.h"

#include <utility>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/integer/integer_kernel.h"
#include "lacuna/integer/integer_solve.h"
#include "lacuna/invariants/run_job.h"
#include "lacuna/runtime/seed.h"
#include "lacuna/solver/checkpointed.h"
#include "lacuna/solver/pipeline.h"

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

absl::StatusOr<Solution> SolveChecked(const RationalMatrix& a,
                                      const RationalMatrix& b,
                                      const SolveOptions& options,
                                      const SolveOptions& seeded,
                                      const internal::Tuning& tuning,
                                      SolveStats& stats) {
  if (options.modulus) return NoModulus();
  if (options.min_norm)
    return absl::InvalidArgumentError(
        "integer solutions of least norm are not offered");
  LACUNA_RETURN_IF_ERROR(internal::CheckSolve(a, options));
  LACUNA_RETURN_IF_ERROR(internal::CheckRightHandSide(a, b));
  // Of many solutions, a call without a seed always returns the same.
  stats.seed = options.seed;
  internal::Job job(options, tuning, stats);
  auto x = FindIntegerSolution(a, b, job);
  if (x.ok()) x = Checked(a, b, *std::move(x), seeded, tuning, stats);
  if (x.ok())
    return internal::Selected(a.cols(), *std::move(x), options.entries);
  if (absl::IsFailedPrecondition(x.status()) && !stats.least_denominator)
    ScaleToOneHalf(stats.certificate, b);
  return x.status();
}

}  // namespace

absl::StatusOr<Solution> SolveInteger(const RationalMatrix& a,
                                      const RationalMatrix& b,
                                      const SolveOptions& options,
                                      SolveStats* stats) {
  SolveStats unused;
  SolveStats& kept = stats != nullptr ? * stats = {} : unused;
  return internal::RunCheckpointed(
      a, b, options, {}, kept,
      [&](const SolveOptions& seeded, const internal::Tuning& tuning) {
        if (options.transpose)
          return SolveChecked(internal::Transposed(a), b, options, seeded,
                              tuning, kept);
        return SolveChecked(a, b, options, seeded, tuning, kept);
      });
}

absl::StatusOr<RationalMatrix> IntegerNullspace(const RationalMatrix& a,
                                                const InvariantOptions& options,
                                                SolveStats* stats) {
  if (options.modulus) return NoModulus();
  return internal::RunJob(
      internal::Repeatable(options), stats,
      [&](internal::Job& job) { return FindIntegerKernel(a, job); });
}

}  // namespace lacuna
