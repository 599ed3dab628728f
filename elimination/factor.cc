#include "lacuna/elimination/factor.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/elimination/lu/quick_lu.h"
#include "lacuna/elimination/structure/block_form.h"
#include "lacuna/runtime/call.h"

namespace lacuna {
namespace {

absl::Status NotSquare() {
  return absl::InvalidArgumentError("the matrix must be square");
}

}  // namespace

absl::StatusOr<std::vector<DiagonalBlock>> BlockTriangularForm(
    const RationalMatrix& a) {
  if (a.rows() != a.cols()) return NotSquare();
  internal::ProgressMeter unwatched;
  const auto form = internal::FindBlockForm(internal::Numerators(a), unwatched);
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
    const PrimeField& field, const RationalMatrix& a, ThreadPool& pool,
    const CallOptions& options) {
  if (a.rows() != a.cols()) return NotSquare();
  return internal::Call<std::unique_ptr<InnerSolver>>(
      internal::SettingsOf(options, pool), [&](internal::Context& context) {
        auto factors = internal::FactorQuickly(field, a, context);
        if (factors) return *std::move(factors);
        internal::Fail(factors.Is(internal::Setback::kSingular)
                           ? absl::FailedPreconditionError(
                                 "the matrix is singular modulo that prime")
                           : internal::DenominatorVanishes(field.modulus()));
      });
}

}  // namespace lacuna
