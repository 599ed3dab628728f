#include "lacuna/invariants/determinant_search.h"

#include <algorithm>
#include <cmath>
#include <utility>
#include <vector>

#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/blackbox/stored/scaling.h"
#include "lacuna/elimination/fractions/bareiss.h"
#include "lacuna/elimination/fractions/block_substitution.h"
#include "lacuna/elimination/structure/block_form.h"
#include "lacuna/invariants/block_determinant.h"
#include "lacuna/invariants/determinant_images.h"
#include "lacuna/invariants/run_job.h"
#include "lacuna/krylov/krylov.h"
#include "lacuna/krylov/stored_operator.h"
#include "lacuna/solver/general_krylov.h"

namespace lacuna::internal {
namespace {

constexpr size_t kMaxBareissSize = 20;

// By halves, which is far faster than from left to right.
mpz_class Product(absl::Span<const mpz_class> factors) {
  if (factors.size() <= 1) return factors.empty() ? 1 : factors[0];
  const size_t half = factors.size() / 2;
  return Product(factors.first(half)) * Product(factors.subspan(half));
}

mpz_class SmallDeterminant(const IntegerMatrix& a, Bareiss& bareiss) {
  bareiss.Reset(a.rows());
  for (size_t i = 0; i < a.rows(); ++i) {
    a.ForEachInRow(i, [&](uint32_t j, size_t entry) {
      mpz_set(bareiss.at(i, j).get_mpz_t(), a.value[entry]);
    });
  }
  return bareiss.Factor() ? bareiss.Determinant() : 0;
}

absl::StatusOr<mpz_class> DeterminantModulo(const RationalMatrix& a, Job& job) {
  const mpz_class& modulus = *job.options().modulus;
  const auto minor = job.FindMinor(a, job.Limits(a, Proof::kAlways));
  if (minor.ok()) return SignedDeterminant(*minor, a.rows(), modulus);
  if (!absl::IsResourceExhausted(minor.status())) return minor.status();
  job.stats().method = Method::kBlock;
  return WithPrimeField(
      modulus, [&](const auto& field) -> absl::StatusOr<mpz_class> {
        LACUNA_ASSIGN_OR_RETURN(const auto box, StoredOperator(field, a));
        LACUNA_ASSIGN_OR_RETURN(const auto value,
                                KrylovDeterminant(box, KrylovOptionsOf(job)));
        return mpz_class(value);
      });
}

}  // namespace

absl::StatusOr<Probable<mpq_class>> FindDeterminant(const RationalMatrix& a,
                                                    Job& job,
                                                    const mpz_class* divisor) {
  LACUNA_RETURN_IF_ERROR(CheckSquare(a));
  if (job.options().modulus) {
    LACUNA_ASSIGN_OR_RETURN(const mpz_class value, DeterminantModulo(a, job));
    return Probable<mpq_class>{value};
  }
  const std::optional<BlockForm> form = FindBlockForm(a.internal_numerators());
  if (!form) return Probable<mpq_class>{0};
  const ScaledMatrix scaled(a);
  BlockExtractor extractor(scaled.matrix(), *form);
  std::vector<mpz_class> factors = {PermutationSign(form->row, form->column)};
  Bareiss bareiss;
  double error_bound = 0;
  for (size_t block = 0; block < form->blocks(); ++block) {
    Poll();
    const IntegerMatrix& matrix = extractor.Block(block);
    if (matrix.rows() <= kMaxBareissSize) {
      factors.push_back(SmallDeterminant(matrix, bareiss));
    } else {
      // The blocks share the error bound.
      const double error_bits =
          kErrorBits + std::log2(1.0 * a.rows() / matrix.rows());
      LACUNA_ASSIGN_OR_RETURN(
          Probable<mpz_class> part,
          BlockDeterminant(matrix, error_bits,
                           form->blocks() == 1 ? divisor : nullptr, job));
      if (part.error_bound > 0) error_bound = kErrorBound;
      factors.push_back(std::move(part.value));
    }
    if (factors.back() == 0) return Probable<mpq_class>{0};
  }
  mpq_class value(Product(factors), Product(scaled.row_scales()) *
                                        Product(scaled.column_scales()));
  value.canonicalize();
  return Probable<mpq_class>{std::move(value), error_bound};
}

}  // namespace lacuna::internal
