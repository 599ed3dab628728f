#include "lacuna/solver/general.h"

#include <optional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/lifting/proof/equations.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {
namespace {

FractionVector Scattered(size_t size, const Indices& places,
                         FractionVector& part) {
  FractionVector whole(size);
  whole.Adopt(places, part, FractionVector::kOne);
  return whole;
}

// One try, with a minor that is regular for sure, but may be too small. It
// fails with Aborted if that shows.
class Attempt {
 public:
  Attempt(const RationalMatrix& a, const RationalMatrix& b,
          const Equations& equations, Minor minor, Job& job)
      : a_(a),
        b_(b),
        equations_(equations),
        job_(job),
        // The given order keeps bands, and symmetry if it can.
        rows_(Sorted(std::move(minor.rows))),
        columns_(Sorted(std::move(minor.columns))),
        other_rows_(OtherIndices(a.rows(), rows_)) {}

  absl::StatusOr<Columns> Run(bool singular) {
    const bool unique = columns_.size() == a_.cols();
    const bool shortest = job_.options().min_norm && !unique;
    job_.stats().unique = unique;
    if (shortest && other_rows_.empty()) return Shortest();
    const RationalMatrix minor = Submatrix(a_, rows_, columns_);
    // Only a kernel vector proves that a tall matrix has many solutions.
    const uint32_t free =
        unique || singular ? kNoIndex : OtherIndices(a_.cols(), columns_)[0];
    LACUNA_ASSIGN_OR_RETURN(Columns x, job_.SolveRegular(minor, Targets(free)));
    for (FractionVector& column : x)
      column = Scattered(a_.cols(), columns_, column);
    for (size_t c = 0; c < b_.cols(); ++c) {
      const uint32_t row = equations_.FirstFalse(other_rows_, x[c], b_, c);
      if (row == kNoIndex) continue;
      LACUNA_RETURN_IF_ERROR(Certify(minor, row));
      return NoSolution(c, b_.cols());
    }
    if (free != kNoIndex) {
      x.back().numerator(free) = -1;
      if (equations_.FirstFalse(other_rows_, x.back()) != kNoIndex)
        return Unlucky();
      x.pop_back();
    }
    if (shortest) return Shortest();
    return x;
  }

 private:
  static absl::Status Unlucky() {
    return absl::AbortedError("the minor is too small");
  }

  // On the minor's rows: b, and then column `free` of `a` if there is one.
  RationalMatrix Targets(uint32_t free) const {
    RationalMatrix::Builder targets(rows_.size(),
                                    b_.cols() + (free != kNoIndex));
    for (size_t k = 0; k < rows_.size(); ++k) {
      b_.internal_numerators().ForEachInRow(
          rows_[k], [&](uint32_t c, size_t entry) {
            CopyEntry(b_, entry, k, c, targets);
          });
      if (free != kNoIndex) targets.Add(k, b_.cols(), a_.at(rows_[k], free));
    }
    return *std::move(targets).Build();
  }

  // A row that does not hold, less its combination of rows that do.
  absl::Status Certify(const RationalMatrix& minor, uint32_t row) {
    LACUNA_ASSIGN_OR_RETURN(
        Columns weights,
        job_.SolveRegular(Transposed(minor),
                          Transposed(Submatrix(a_, {row}, columns_))));
    FractionVector y = Scattered(a_.rows(), rows_, weights[0]);
    const auto& modulus = job_.options().modulus;
    y.numerator(row) = modulus.value_or(0) - 1;
    const RationalMatrix transposed = Transposed(a_);
    if (Equations(transposed, modulus)
            .FirstFalse(OtherIndices(a_.cols(), columns_), y) != kNoIndex)
      return Unlucky();
    const std::vector<mpz_class> integers =
        OverLeastDenominator(std::move(y)).numerators;
    job_.stats().certificate.assign(integers.begin(), integers.end());
    return absl::OkStatus();
  }

  // The shortest solution is the one in the row space. With R for the minor's
  // rows, x + R' z = 0 and R x = b make a regular system as sparse as R.
  absl::StatusOr<Columns> Shortest() {
    const size_t n = a_.cols(), size = n + rows_.size();
    RationalMatrix::Builder matrix(size, size), targets(size, b_.cols());
    for (size_t j = 0; j < n; ++j) matrix.Add(j, j, 1);
    for (size_t k = 0; k < rows_.size(); ++k) {
      a_.internal_numerators().ForEachInRow(
          rows_[k], [&](uint32_t j, size_t entry) {
            CopyEntry(a_, entry, n + k, j, matrix);
            CopyEntry(a_, entry, j, n + k, matrix);
          });
      b_.internal_numerators().ForEachInRow(
          rows_[k], [&](uint32_t c, size_t entry) {
            CopyEntry(b_, entry, n + k, c, targets);
          });
    }
    LACUNA_ASSIGN_OR_RETURN(const RationalMatrix augmented,
                            std::move(matrix).Build());
    LACUNA_ASSIGN_OR_RETURN(
        Columns x, job_.SolveRegular(augmented, *std::move(targets).Build()));
    for (size_t c = 0; c < x.size(); ++c) {
      x[c].Truncate(n);
      if (equations_.FirstFalse(other_rows_, x[c], b_, c) != kNoIndex)
        return Unlucky();
    }
    return x;
  }

  const RationalMatrix& a_;
  const RationalMatrix& b_;
  const Equations& equations_;
  Job& job_;
  Indices rows_;
  Indices columns_;
  const Indices other_rows_;
};

}  // namespace

absl::StatusOr<Columns> SolveGeneral(const RationalMatrix& a,
                                     const RationalMatrix& b, bool singular,
                                     Job& job) {
  const Equations equations(a, job.options().modulus);
  for (;;) {
    LACUNA_ASSIGN_OR_RETURN(Minor minor, job.FindMinor(a));
    auto x = Attempt(a, b, equations, std::move(minor), job)
                 .Run(singular || a.rows() < a.cols());
    if (!absl::IsAborted(x.status())) return x;
  }
}

absl::Status NoSolution(size_t column, size_t columns) {
  return absl::FailedPreconditionError(absl::StrCat(
      "the system has no solution",
      columns > 1 ? absl::StrCat(" for right-hand side ", column + 1) : ""));
}

CommonFractions OverLeastDenominator(FractionVector x) {
  CommonFractions result{std::vector<mpz_class>(x.size())};
  result.denominator = x.table(x.TakeOverCommonDenominator(
      AllIndices(x.size()), absl::MakeSpan(result.numerators)));
  mpz_class common = result.denominator;
  for (size_t i = 0; i < x.size() && common != 1; ++i) {
    const mpz_class& numerator = result.numerators[i];
    if (!mpz_divisible_p(numerator.get_mpz_t(), common.get_mpz_t()))
      common = gcd(common, numerator);
  }
  if (common == 1) return result;
  for (mpz_class& numerator : result.numerators)
    mpz_divexact(numerator.get_mpz_t(), numerator.get_mpz_t(),
                 common.get_mpz_t());
  result.denominator /= common;
  return result;
}

}  // namespace lacuna::internal
