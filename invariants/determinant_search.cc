#include "lacuna/invariants/determinant_search.h"

#include <cmath>

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/elimination/fractions/bareiss.h"
#include "lacuna/elimination/fractions/block_substitution.h"
#include "lacuna/elimination/integer/ring_echelon.h"
#include "lacuna/elimination/integer/unit_pivots.h"
#include "lacuna/elimination/structure/parts.h"
#include "lacuna/field/packed/best_field.h"
#include "lacuna/invariants/block_determinant.h"
#include "lacuna/invariants/invariant_call.h"
#include "lacuna/invariants/modular_determinant.h"
#include "lacuna/invariants/thin_determinant.h"
#include "lacuna/planner/minors.h"
#include "lacuna/ratrecon/balanced_product.h"
#include "lacuna/runtime/checkpoint/saved_choice.h"

namespace lacuna::internal {
namespace {

constexpr size_t kMaxBareissSize = 20;
constexpr size_t kMinMeshSize = 256;

mpz_class SmallDeterminant(const IntegerMatrix& a, Bareiss& bareiss,
                           ProgressMeter& progress) {
  bareiss.Reset(a.rows());
  for (size_t i = 0; i < a.rows(); ++i) {
    a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      mpz_set(bareiss.at(i, j).get_mpz_t(), a.value[entry]);
    });
  }
  return bareiss.Factor(progress) ? bareiss.Determinant() : 0;
}

// A mesh has the determinant of its core, up to the sign. Many of its factors
// repeat, so that most of it takes primes, and the core's are far cheaper.
Probable<mpz_class> LargeDeterminant(const IntegerMatrix& a, double error_bits,
                                     const mpz_class* divisor,
                                     Context& context) {
  Checkpoint* const checkpoint = context.checkpoint;
  const std::optional<PartlyPeeled> mesh =
      a.cols < kMinMeshSize ? std::nullopt
                            : TearMesh(a, /*keep_operations=*/false, context);
  if (!mesh ||
      !Agreed(context.team,
              SavedChoice(checkpoint, KeyOf(checkpoint, "mesh"), true)))
    return BlockDeterminant(a, error_bits, divisor, context);
  Indices rows = mesh->form.PivotRows(), columns = mesh->form.PivotColumns();
  const Indices core_rows = OtherIndices(a.rows(), rows),
                core_columns = OtherIndices(a.cols, columns);
  const RationalMatrix core =
      Submatrix(MatrixOf(mesh->rows, a.cols), core_rows, core_columns);
  rows.insert(rows.end(), core_rows.begin(), core_rows.end());
  columns.insert(columns.end(), core_columns.begin(), core_columns.end());
  Probable<mpz_class> result =
      BlockDeterminant(Numerators(core), error_bits, divisor, context);
  int sign = PermutationSign(rows, columns);
  for (const Peeled::Pivot& pivot : mesh->form.pivots) sign *= sgn(pivot.value);
  result.value *= sign;
  return result;
}

// What pivots that are units leave is taken over the integers.
mpz_class ModuloComposite(const RationalMatrix& a, const mpz_class& modulus,
                          Context& context) {
  const auto [factor, rest] = RingEchelon::ReduceDeterminant(
      *BestField(modulus, /*is_prime=*/false), ResiduesOf(a, modulus),
      LimitsFor(a, context), context);
  Context exact = context.Alone(context.random.Next());
  exact.modulus.reset();
  exact.prove = true;
  const mpz_class value =
      rest.rows() == 0 ? factor
                       : factor * FindDeterminant(rest, exact).value.get_num();
  context.stats.method = Method::kSparseLu;
  return (value % modulus + modulus) % modulus;
}

mpz_class ByParts(const RationalMatrix& a, const mpz_class& modulus,
                  Context& context) {
  const std::optional<Parts> parts = Parts::Triangular(a, context.progress);
  if (!parts) return 0;
  const bool is_prime = IsPrimeModulus(modulus);
  mpz_class value = (modulus + parts->Sign()) % modulus;
  parts->ForEach(
      context.progress, [&](const Part&, const RationalMatrix& matrix) {
        value = value *
                (is_prime ? DeterminantModulo(matrix, modulus, context).value
                          : ModuloComposite(matrix, modulus, context)) %
                modulus;
        return value != 0;
      });
  return value;
}

}  // namespace

Probable<mpq_class> FindDeterminant(const RationalMatrix& a, Context& context,
                                    const mpz_class* divisor) {
  CheckSquare(a);
  if (context.modulus) return {ByParts(a, *context.modulus, context)};
  const std::optional<BlockForm> form =
      FindBlockForm(Numerators(a), context.progress);
  if (!form) return Probable<mpq_class>{0};
  const ScaledMatrix scaled(a);
  BlockExtractor extractor(scaled.matrix(), *form);
  std::vector<mpz_class> factors = {PermutationSign(form->row, form->column)};
  Bareiss bareiss;
  double error_bound = 0;
  Stage all(context.progress, nullptr, 1);
  for (size_t block = 0; block < form->blocks(); ++block) {
    all.Report(form->start[block], a.rows());
    const IntegerMatrix& matrix = extractor.Block(block);
    if (matrix.rows() <= kMaxBareissSize) {
      factors.push_back(SmallDeterminant(matrix, bareiss, context.progress));
    } else if (std::optional<mpz_class> thin = ThinDeterminant(matrix, context);
               HoldsForAll(context.team, thin.has_value())) {
      factors.push_back(std::move(thin).value());
    } else {
      const Stage own(context.progress, nullptr,
                      1.0 * matrix.rows() / (a.rows() - form->start[block]));
      // The blocks share the error bound.
      const double error_bits =
          kErrorBits + std::log2(1.0 * a.rows() / matrix.rows());
      Probable<mpz_class> part = LargeDeterminant(
          matrix, error_bits, form->blocks() == 1 ? divisor : nullptr, context);
      if (part.error_bound > 0) error_bound = kErrorBound;
      factors.push_back(std::move(part.value));
    }
    if (factors.back() == 0) return Probable<mpq_class>{0};
  }
  mpq_class value(BalancedProduct(factors),
                  BalancedProduct(scaled.row_scales()) *
                      BalancedProduct(scaled.column_scales()));
  value.canonicalize();
  return Probable<mpq_class>{std::move(value), error_bound};
}

}  // namespace lacuna::internal
