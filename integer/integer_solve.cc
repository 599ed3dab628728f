#include "lacuna/integer/integer_solve.h"

#include "lacuna/elimination/integer/peeling.h"
#include "lacuna/integer/integer_certificate.h"
#include "lacuna/integer/least_denominator.h"
#include "lacuna/integer/regular_integer_solve.h"
#include "lacuna/lifting/proof/equations.h"
#include "lacuna/planner/minors.h"

namespace lacuna::internal {
namespace {

using Fractions = std::vector<mpq_class>;

mpq_class Quotient(const mpz_class& above, const mpz_class& below) {
  mpq_class value(above, below);
  value.canonicalize();
  return value;
}

// T' x, for the operations T.
FractionVector TransposeApplied(const Operations& operations, CommonFractions x,
                                ProgressMeter& progress) {
  IntegerRows rows(x.numerators.size());
  for (size_t i = 0; i < rows.size(); ++i) {
    if (x.numerators[i] != 0)
      rows[i].push_back({0, std::move(x.numerators[i])});
  }
  operations.ApplyTranspose(rows, progress);
  FractionVector result(rows.size());
  const FractionVector::Id id =
      result.AddReducedDenominator(x.denominator.get_mpz_t());
  for (size_t i = 0; i < rows.size(); ++i) {
    if (rows[i].empty()) continue;
    result.numerator(i).swap(rows[i][0].value);
    result.set_id(i, id);
  }
  return result;
}

void Scatter(CommonFractions part, const Indices& places,
             FractionVector& whole) {
  const FractionVector::Id id =
      whole.AddReducedDenominator(part.denominator.get_mpz_t());
  for (size_t k = 0; k < part.numerators.size(); ++k) {
    whole.numerator(places[k]).swap(part.numerators[k]);
    whole.set_id(places[k], id);
  }
}

class Solver {
 public:
  Solver(const RationalMatrix& a, const RationalMatrix& b,
         const ScaledMatrix& scaled, Peeled form, Context& context)
      : a_(a),
        b_(b),
        scaled_(scaled),
        form_(std::move(form)),
        core_(MatrixOf(form_.core, form_.core_columns.size())),
        equations_(a, std::nullopt, context.progress),
        context_(context) {}

  Solved Run() {
    minor_ = LargestMinor(core_, context_);
    Columns x;
    while (x.size() < b_.cols()) {
      std::optional<FractionVector> column = SolveColumn(x.size());
      if (column) {
        x.push_back(*std::move(column));
        continue;
      }
      // There is no solution at all, or else the prime was unlucky.
      if (Solved any = SolveGeneral(a_, b_, {.singular = true}, context_);
          std::holds_alternative<NoSolution>(any))
        return any;
      minor_ = LargestMinor(core_, context_);
    }
    context_.stats.unique = form_.pivots.size() + minor_.rank() == a_.cols();
    if (!context_.stats.unique &&
        form_.pivots.size() + core_.cols() == a_.cols() &&
        core_.rows() >= core_.cols()) {
      SolveGeneral(core_, MatrixOf(IntegerRows(core_.rows()), 0), {}, context_);
    }
    return x;
  }

 private:
  mpz_class RowScale(size_t i) const {
    return scaled_.row_scales().empty() ? 1 : scaled_.row_scales()[i];
  }

  // The right-hand side of the peeled system.
  Fractions Target(size_t column) const {
    Fractions target(a_.rows());
    mpz_class denominator = 1;
    for (size_t i = 0; i < a_.rows(); ++i) {
      target[i] = b_.at(i, column) * RowScale(i);
      denominator = lcm(denominator, target[i].get_den());
    }
    IntegerRows rows(a_.rows());
    for (size_t i = 0; i < a_.rows(); ++i) {
      if (target[i] != 0)
        rows[i].push_back({0, mpq_class(target[i] * denominator).get_num()});
    }
    form_.rows.Apply(rows, context_.progress);
    for (size_t i = 0; i < a_.rows(); ++i)
      target[i] = rows[i].empty() ? 0 : Quotient(rows[i][0].value, denominator);
    return target;
  }

  // Nothing if the rows outside the minor do not hold.
  std::optional<FractionVector> SolveColumn(size_t column) {
    const Fractions target = Target(column);
    Fractions core_target;
    for (const uint32_t i : form_.core_rows) core_target.push_back(target[i]);
    LeastDenominator core = SolveForLeastDenominator(
        core_, *RationalMatrix::FromColumn(core_target), minor_, context_);
    FractionVector peeled(a_.cols());
    Scatter(std::move(core.x), form_.core_columns, peeled);
    for (const auto& [i, j, value] : form_.pivots)
      peeled.Set(j, target[i] / value);
    CommonFractions common = OverLeastDenominator(std::move(peeled));
    const mpz_class denominator = common.denominator;
    FractionVector x =
        TransposeApplied(form_.columns, std::move(common), context_.progress);
    if (equations_.FirstFalse(AllIndices(a_.rows()), x, b_, column) != kNoIndex)
      return std::nullopt;
    if (denominator == 1) return x;
    FailForFractions(a_, b_, column,
                     Certificate(target, std::move(core.certificate)),
                     denominator, context_);
  }

  // Adds to the core's certificate each pivot row that has more denominator.
  FractionVector Certificate(const Fractions& target, CommonFractions of_core) {
    mpq_class value;
    for (size_t k = 0; k < of_core.numerators.size(); ++k)
      value += of_core.numerators[k] * target[form_.core_rows[k]];
    value /= of_core.denominator;
    FractionVector peeled(a_.rows());
    Scatter(std::move(of_core), form_.core_rows, peeled);
    for (const auto& [i, j, pivot] : form_.pivots) {
      const mpq_class step = target[i] / pivot;
      const mpz_class wanted = lcm(value.get_den(), step.get_den());
      mpz_class times = 0;
      for (; value.get_den() != wanted; ++times) value += step;
      peeled.Set(i, Quotient(times, pivot));
    }
    FractionVector y = TransposeApplied(
        form_.rows, OverLeastDenominator(std::move(peeled)), context_.progress);
    for (size_t i = 0; i < a_.rows(); ++i) y.numerator(i) *= RowScale(i);
    return y;
  }

  const RationalMatrix& a_;
  const RationalMatrix& b_;
  const ScaledMatrix& scaled_;
  const Peeled form_;
  const RationalMatrix core_;
  const Equations equations_;
  Context& context_;
  Minor minor_;
};

}  // namespace

Solved FindIntegerSolution(const RationalMatrix& a, const RationalMatrix& b,
                           Context& context, bool needs_certificate) {
  if (std::optional<Columns> x =
          SolveRegularInIntegers(a, b, needs_certificate, context))
    return *std::move(x);
  const ScaledMatrix scaled(a, ScaledMatrix::Lines::kRows);
  Peeled form = Peel(scaled.matrix(), {.keep_operations = true}, context);
  return Solver(a, b, scaled, std::move(form), context).Run();
}

}  // namespace lacuna::internal
