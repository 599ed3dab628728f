#include "lacuna/solver/general_krylov.h"

#include <utility>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/krylov/krylov.h"
#include "lacuna/krylov/stored_operator.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/solver/general.h"

namespace lacuna::internal {
namespace {

// A y with y a = 0 and y b = 1 in that column.
template <Field F>
absl::Status Certify(const F& field, const RationalMatrix& a,
                     const RationalMatrix& b, size_t column, Job& job) {
  RationalMatrix::Builder stacked(a.cols() + 1, a.rows());
  for (size_t i = 0; i < a.rows(); ++i) {
    a.internal_numerators().ForEachInRow(i, [&](uint32_t j, size_t entry) {
      CopyEntry(a, entry, j, i, stacked);
    });
    stacked.Add(a.cols(), i, b.at(i, column));
  }
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix matrix,
                          std::move(stacked).Build());
  LACUNA_ASSIGN_OR_RETURN(const auto box, StoredOperator(field, matrix));
  Vector<F> last(a.cols() + 1);
  last.back() = 1;
  LACUNA_ASSIGN_OR_RETURN(const auto y,
                          KrylovSolve(box, last, KrylovOptionsOf(job)));
  job.stats().certificate.assign(y.begin(), y.end());
  return absl::OkStatus();
}

// Full rank is proved as it is found, and a kernel by two solutions.
template <BlackBox A>
absl::StatusOr<bool> HasKernel(const A& box, Job& job) {
  for (;;) {
    LACUNA_ASSIGN_OR_RETURN(const auto rank,
                            KrylovRank(box, KrylovOptionsOf(job)));
    if (rank.error_bound == 0) return rank.value < box.cols();
    for (int trial = 0; trial < 4; ++trial) {
      const auto planted = RandomVector(box.field(), box.cols(), job.random());
      LACUNA_ASSIGN_OR_RETURN(
          const auto found,
          KrylovSolve(box, Applied(box, planted), KrylovOptionsOf(job)));
      if (found != planted) return true;
    }
  }
}

template <Field F>
absl::StatusOr<Columns> SolveOver(const F& field, const RationalMatrix& a,
                                  const RationalMatrix& b, bool singular,
                                  Job& job) {
  LACUNA_ASSIGN_OR_RETURN(const auto box, StoredOperator(field, a));
  LACUNA_ASSIGN_OR_RETURN(const auto targets, ReduceRows(field, Transposed(b)));
  Columns x(b.cols(), FractionVector(a.cols()));
  for (size_t c = 0; c < b.cols(); ++c) {
    Vector<F> target(a.rows());
    for (const auto& [i, value] : targets[c].terms) target[i] = value;
    const auto found = KrylovSolve(box, target, KrylovOptionsOf(job));
    if (absl::IsFailedPrecondition(found.status())) {
      LACUNA_RETURN_IF_ERROR(Certify(field, a, b, c, job));
      return NoSolution(c, b.cols());
    }
    LACUNA_RETURN_IF_ERROR(found.status());
    for (size_t j = 0; j < a.cols(); ++j) x[c].numerator(j) = (*found)[j];
  }
  if (!singular && a.rows() >= a.cols()) {
    LACUNA_ASSIGN_OR_RETURN(singular, HasKernel(box, job));
  }
  job.stats().unique = !singular && a.rows() >= a.cols();
  return x;
}

}  // namespace

absl::StatusOr<Columns> SolveGeneralByKrylov(const RationalMatrix& a,
                                             const RationalMatrix& b,
                                             bool singular, Job& job) {
  job.stats().method = Method::kWiedemann;
  return WithPrimeField(*job.options().modulus, [&](const auto& field) {
    return SolveOver(field, a, b, singular, job);
  });
}

KrylovOptions KrylovOptionsOf(Job& job) {
  return {.method = job.options().method == Method::kBlock
                        ? KrylovMethod::kBlockWiedemann
                        : KrylovMethod::kAuto,
          .prove = job.prove(),
          .threads = job.options().threads,
          .seed = job.random().Next(),
          .fixed_seed = true};
}

}  // namespace lacuna::internal
