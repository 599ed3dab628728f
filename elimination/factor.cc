#include "lacuna/elimination/factor.h"

#include <algorithm>
#include <utility>

#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/blackbox/stored/residue_matrix.h"
#include "lacuna/elimination/lu/modular_lu.h"
#include "lacuna/elimination/structure/block_form.h"

namespace lacuna {
namespace {

// Markowitz pivots are taken until the entries left pass their least by this
// factor.
constexpr double kMaxGrowth = 1.15;

absl::Status NotSquare() {
  return absl::InvalidArgumentError("the matrix must be square");
}

double StreamedWords(const internal::ReductionShape& shape) {
  constexpr double kSparseWeight = 10;
  return 1.0 * shape.core_size * shape.core_size +
         kSparseWeight * (shape.markowitz_terms + 2.0 * shape.torn_terms);
}

}  // namespace

absl::StatusOr<std::vector<DiagonalBlock>> BlockTriangularForm(
    const RationalMatrix& a) {
  if (a.rows() != a.cols()) return NotSquare();
  const auto form = internal::FindBlockForm(a.internal_numerators());
  if (!form)
    return absl::FailedPreconditionError(
        "the matrix is singular, whatever values its nonzero entries have");
  std::vector<DiagonalBlock> blocks(form->blocks());
  for (size_t k = 0; k < blocks.size(); ++k) {
    blocks[k] = {{form->rows(k).begin(), form->rows(k).end()},
                 {form->columns(k).begin(), form->columns(k).end()}};
  }
  return blocks;
}

absl::StatusOr<std::unique_ptr<InnerSolver>> FactorModulo(
    const PrimeField& field, const RationalMatrix& a, ThreadPool& pool) {
  if (a.rows() != a.cols()) return NotSquare();
  const auto residues = internal::ResidueMatrix::Of(field, a);
  if (!residues) return internal::DenominatorVanishes(field.modulus());
  const internal::IntegerMatrix integers = residues->Balanced(field);
  const internal::Tearing tearing = Tear(integers);
  internal::Reducer reducer(field, integers);
  internal::Reduction best = reducer.Current(tearing);
  for (size_t least = integers.entries();
       best.shape.core_size < 0.9 * a.rows() &&
       reducer.entries_left() <= kMaxGrowth * least + 100 && reducer.Step();)
    least = std::min(least, reducer.entries_left());
  if (internal::Reduction other = reducer.Current(tearing);
      StreamedWords(other.shape) < StreamedWords(best.shape))
    best = std::move(other);
  internal::Factorization factored = FactorSparse(field, best, pool);
  if (factored.index() != 0)
    return absl::FailedPreconditionError(
        "the matrix is singular modulo that prime");
  return std::get<0>(std::move(factored));
}

}  // namespace lacuna
