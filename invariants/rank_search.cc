#include "lacuna/invariants/rank_search.h"

#include <algorithm>
#include <cmath>
#include <functional>
#include <numeric>
#include <utility>

#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/blackbox/stored/scaling.h"
#include "lacuna/invariants/kernel.h"
#include "lacuna/invariants/run_job.h"
#include "lacuna/krylov/krylov.h"
#include "lacuna/krylov/stored_operator.h"
#include "lacuna/lifting/bounds.h"
#include "lacuna/lifting/proof/equations.h"
#include "lacuna/solver/general_krylov.h"

namespace lacuna::internal {
namespace {

// A proof is made unasked if it adds no more than this.
constexpr double kProofFactor = 3;
constexpr double kFreeProofNanoseconds = 100e6;

// A bound on the bits of any minor of that size, once rows are scaled to
// integers.
double MinorBits(const RationalMatrix& a, size_t size) {
  const ScaledMatrix scaled(a, ScaledMatrix::Lines::kRows);
  const IntegerMatrix& integers = scaled.matrix();
  std::vector<double> norms(a.rows());
  for (size_t i = 0; i < a.rows(); ++i) {
    double squares = 0, large = 0;
    integers.ForEachInRow(i, [&](uint32_t, size_t entry) {
      const double word = integers.value.word(entry);
      squares += word * word;
      if (!integers.value.is_small(entry))
        large = std::max(large, MagnitudeBits(integers.value[entry]) - 61);
    });
    norms[i] = squares == 0 ? 0 : std::log2(squares) / 2 + large + 1e-6;
  }
  const auto end = norms.begin() + std::min(size, norms.size());
  std::nth_element(norms.begin(), end, norms.end(), std::greater());
  return std::accumulate(norms.begin(), end, 1.0);
}

// Block Wiedemann is fast only over a narrow field that its preconditioners fit
// in.
double KrylovNanoseconds(const RationalMatrix& a, const mpz_class& modulus) {
  const double size = std::min(a.rows(), a.cols());
  const double per_term = modulus > 8 * size && modulus < (1U << 31) ? 3 : 300;
  return 1e9 + per_term * size * (a.nonzeros() + 100 * size);
}

// If it is not proved, it errs with probability below 2^-kErrorBits / 2^32.
absl::StatusOr<Probable<size_t>> RankByKrylov(const RationalMatrix& a,
                                              const mpz_class& modulus,
                                              Job& job) {
  job.stats().method = Method::kBlock;
  KrylovOptions options = KrylovOptionsOf(job);
  options.error_bits = kErrorBits + (job.options().modulus ? 0 : 32);
  return WithPrimeField(
      modulus, [&](const auto& field) -> absl::StatusOr<Probable<size_t>> {
        LACUNA_ASSIGN_OR_RETURN(const auto box, StoredOperator(field, a));
        return KrylovRank(box, options);
      });
}

absl::StatusOr<Probable<size_t>> RankModulo(const RationalMatrix& a, Job& job) {
  const mpz_class& modulus = *job.options().modulus;
  MinorLimits limits = job.Limits(a);
  if (!job.prove()) limits.nanoseconds = KrylovNanoseconds(a, modulus);
  const auto minor = job.FindMinor(a, limits);
  if (absl::IsResourceExhausted(minor.status()))
    return RankByKrylov(a, modulus, job);
  LACUNA_RETURN_IF_ERROR(minor.status());
  return Probable<size_t>{minor->rank(),
                          minor->proved_largest ? 0 : kErrorBound};
}

// For a matrix that elimination has no room for.
absl::StatusOr<Probable<size_t>> RationalRankByKrylov(const RationalMatrix& a,
                                                      Job& job) {
  size_t rank = 0;
  const size_t full = std::min(a.rows(), a.cols());
  const double bits = MinorBits(a, full);
  for (double error_bits = 0; error_bits > -kErrorBits - 1;) {
    const bool narrow = job.UnluckyBits(bits, true) < -4;
    const double unlucky = job.UnluckyBits(bits, narrow);
    const auto image = RankByKrylov(a, job.NextPrime(narrow).modulus(), job);
    if (absl::IsInvalidArgument(image.status()))
      continue;  // It divides a denominator.
    LACUNA_RETURN_IF_ERROR(image.status());
    rank = std::max(rank, image->value);
    if (rank == full) return Probable<size_t>{rank};
    error_bits += std::min(unlucky + 1, 0.0);
  }
  return Probable<size_t>{rank, kErrorBound};
}

// Solves the minor's rows exactly, with random values for the free unknowns. If
// the rank is larger, some other row holds with probability below
// 2^-kErrorBits.
absl::StatusOr<bool> PassesRandomKernelVector(const RationalMatrix& a,
                                              Minor minor, Job& job) {
  minor.rows = Sorted(std::move(minor.rows));
  minor.columns = Sorted(std::move(minor.columns));
  const Indices free = OtherIndices(a.cols(), minor.columns);
  FractionVector x(a.cols());
  for (const uint32_t j : free)
    x.numerator(j) =
        (mpz_class(job.random().Below(uint64_t{1} << (kErrorBits - 62)))
         << 64) +
        job.random().Next();
  std::vector<mpq_class> b(minor.rank());
  Submatrix(a, minor.rows, free)
      .ForEachNonzero([&](size_t i, size_t k, const mpq_class& value) {
        b[i] -= value * x.numerator(free[k]);
      });
  LACUNA_ASSIGN_OR_RETURN(
      Columns part, job.SolveRegular(Submatrix(a, minor.rows, minor.columns),
                                     *RationalMatrix::FromColumn(b)));
  x.Adopt(minor.columns, part[0], FractionVector::kOne);
  return Equations(a, std::nullopt)
             .FirstFalse(OtherIndices(a.rows(), minor.rows), x) == kNoIndex;
}

// Proves the rank by the kernel of the shorter side. The minor's own order of
// elimination has little fill.
absl::StatusOr<Probable<Minor>> ProveByKernel(const RationalMatrix& a,
                                              Minor minor, Job& job) {
  const bool wide = a.rows() < a.cols();
  Indices order = wide ? minor.rows : minor.columns;
  const Indices others = OtherIndices(std::min(a.rows(), a.cols()), order);
  order.insert(order.end(), others.begin(), others.end());
  LACUNA_ASSIGN_OR_RETURN(
      Kernel kernel,
      wide ? FindKernel(Transposed(a), order, job) : FindKernel(a, order, job));
  if (wide) kernel.rows.swap(kernel.columns);
  minor.rows = std::move(kernel.rows);
  minor.columns = std::move(kernel.columns);
  return Probable<Minor>{std::move(minor)};
}

}  // namespace

absl::StatusOr<Probable<Minor>> FindRationalMinor(const RationalMatrix& a,
                                                  Job& job) {
  const size_t full = std::min(a.rows(), a.cols());
  for (;;) {
    LACUNA_ASSIGN_OR_RETURN(Minor minor, job.FindMinor(a));
    if (minor.rank() == full) return Probable<Minor>{std::move(minor)};
    const double vector = 60.0 * a.nonzeros() +
                          LiftingNanoseconds(a, minor.rank(), minor.dense_rank,
                                             2 * MinorBits(a, full));
    if (job.prove() ||
        (full - minor.rank()) * vector <
            kProofFactor * (minor.nanoseconds + vector) + kFreeProofNanoseconds)
      return ProveByKernel(a, std::move(minor), job);
    LACUNA_ASSIGN_OR_RETURN(const bool largest,
                            PassesRandomKernelVector(a, minor, job));
    if (largest) return Probable<Minor>{std::move(minor), kErrorBound};
  }
}

absl::StatusOr<Probable<size_t>> FindRank(const RationalMatrix& a, Job& job) {
  if (job.options().modulus) return RankModulo(a, job);
  const auto minor = FindRationalMinor(a, job);
  if (absl::IsResourceExhausted(minor.status()) && !job.prove())
    return RationalRankByKrylov(a, job);
  LACUNA_RETURN_IF_ERROR(minor.status());
  return Probable<size_t>{minor->value.rank(), minor->error_bound};
}

}  // namespace lacuna::internal
