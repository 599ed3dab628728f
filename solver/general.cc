#include "lacuna/solver/general.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/lifting/proof/equations.h"
#include "lacuna/planner/minors.h"
#include "lacuna/planner/modular_solve.h"
#include "lacuna/planner/regular.h"
#include "lacuna/solver/general_krylov.h"

namespace lacuna::internal {
namespace {

FractionVector Scattered(size_t size, const Indices& places,
                         FractionVector& part) {
  FractionVector whole(size);
  whole.Adopt(places, part, FractionVector::kOne);
  return whole;
}

// One try, with a minor that is regular for sure, but may be too small.
// Setback: kUnluckyPrime, if that shows.
class Attempt {
 public:
  Attempt(const RationalMatrix& a, const RationalMatrix& b,
          const Equations& equations, Minor minor, Context& context)
      : a_(a),
        b_(b),
        equations_(equations),
        context_(context),
        // The given order keeps bands, and symmetry if it can.
        rows_(Sorted(std::move(minor.rows))),
        columns_(Sorted(std::move(minor.columns))),
        other_rows_(OtherIndices(a.rows(), rows_)) {}

  Outcome<Solved> Run(bool singular, bool min_norm) {
    const bool unique = columns_.size() == a_.cols();
    const bool shortest = min_norm && !unique;
    context_.stats.unique = unique;
    if (shortest && other_rows_.empty()) return Shortest();
    const RationalMatrix minor = Submatrix(a_, rows_, columns_);
    // Only a kernel vector proves that a tall matrix has many solutions.
    const uint32_t free =
        unique || singular ? kNoIndex : OtherIndices(a_.cols(), columns_)[0];
    Columns x = SolveMinor(minor, Targets(free), context_);
    for (FractionVector& column : x)
      column = Scattered(a_.cols(), columns_, column);
    for (size_t c = 0; c < b_.cols(); ++c) {
      const uint32_t row = equations_.FirstFalse(other_rows_, x[c], b_, c);
      if (row == kNoIndex) continue;
      if (!Certify(minor, row)) return Setback::kUnluckyPrime;
      return NoSolution{c};
    }
    if (free != kNoIndex) {
      x.back().numerator(free) = -1;
      if (equations_.FirstFalse(other_rows_, x.back()) != kNoIndex)
        return Setback::kUnluckyPrime;
      x.pop_back();
    }
    if (shortest) return Shortest();
    return x;
  }

 private:
  // On the minor's rows: b, and then column `free` of `a` if there is one.
  RationalMatrix Targets(uint32_t free) const {
    RationalMatrix::Builder targets(rows_.size(),
                                    b_.cols() + (free != kNoIndex));
    for (size_t k = 0; k < rows_.size(); ++k) {
      Numerators(b_).ForEachInRow(rows_[k], [&](uint32_t c, size_t entry) {
        CopyEntry(b_, entry, k, c, targets);
      });
      if (free != kNoIndex) targets.Add(k, b_.cols(), a_.at(rows_[k], free));
    }
    return *std::move(targets).Build();
  }

  // A row that does not hold, less its combination of rows that do.
  // Returns false if that is no certificate.
  bool Certify(const RationalMatrix& minor, uint32_t row) {
    Columns weights =
        SolveMinor(Transposed(minor),
                   Transposed(Submatrix(a_, {row}, columns_)), context_);
    FractionVector y = Scattered(a_.rows(), rows_, weights[0]);
    const auto& modulus = context_.modulus;
    y.numerator(row) = modulus.value_or(0) - 1;
    const RationalMatrix transposed = Transposed(a_);
    if (Equations(transposed, modulus, context_.progress)
            .FirstFalse(OtherIndices(a_.cols(), columns_), y) != kNoIndex)
      return false;
    const std::vector<mpz_class> integers =
        OverLeastDenominator(std::move(y)).numerators;
    context_.stats.certificate.assign(integers.begin(), integers.end());
    return true;
  }

  // The shortest solution is the one in the row space. With R for the minor's
  // rows, x + R' z = 0 and R x = b make a regular system as sparse as R.
  Outcome<Solved> Shortest() {
    const size_t n = a_.cols(), size = n + rows_.size();
    RationalMatrix::Builder matrix(size, size), targets(size, b_.cols());
    for (size_t j = 0; j < n; ++j) matrix.Add(j, j, 1);
    for (size_t k = 0; k < rows_.size(); ++k) {
      Numerators(a_).ForEachInRow(rows_[k], [&](uint32_t j, size_t entry) {
        CopyEntry(a_, entry, n + k, j, matrix);
        CopyEntry(a_, entry, j, n + k, matrix);
      });
      Numerators(b_).ForEachInRow(rows_[k], [&](uint32_t c, size_t entry) {
        CopyEntry(b_, entry, n + k, c, targets);
      });
    }
    const RationalMatrix augmented = ValueOrFail(std::move(matrix).Build());
    Columns x = SolveMinor(augmented, *std::move(targets).Build(), context_);
    for (size_t c = 0; c < x.size(); ++c) {
      x[c].Truncate(n);
      if (equations_.FirstFalse(other_rows_, x[c], b_, c) != kNoIndex)
        return Setback::kUnluckyPrime;
    }
    return x;
  }

  const RationalMatrix& a_;
  const RationalMatrix& b_;
  const Equations& equations_;
  Context& context_;
  Indices rows_;
  Indices columns_;
  const Indices other_rows_;
};

}  // namespace

Solved SolveGeneral(const RationalMatrix& a, const RationalMatrix& b,
                    const GeneralRequest& request, Context& context) {
  const auto eliminate = [&] {
    const Equations equations(a, context.modulus, context.progress);
    for (;;) {
      Outcome<Solved> x =
          Attempt(a, b, equations, LargestMinor(a, context), context)
              .Run(request.singular || a.rows() < a.cols(), request.min_norm);
      if (x) return *std::move(x);
    }
  };
  if (!context.modulus ||
      (context.method != Method::kAuto && !AsksForKrylov(context)))
    return eliminate();
  if (std::optional<Solved> x =
          AsksForKrylov(context) ? std::nullopt : IfItFits(eliminate))
    return *std::move(x);
  return SolveGeneralByKrylov(a, b, request.singular, context);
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
