#include "lacuna/solver/composite.h"

#include "lacuna/elimination/integer/ring_echelon.h"
#include "lacuna/field/packed/best_field.h"
#include "lacuna/planner/minors.h"
#include "lacuna/planner/modular_solve.h"
#include "lacuna/solver/checks.h"

namespace lacuna::internal {
namespace {

// A right-hand side is in the span of the columns exactly if every y with
// y a = 0 has y b = 0, as over a field. So some generator shows that it is not.
// Returns the first side for which one does.
size_t Certify(const PackedField& ring, const IntegerMatrix& a,
               ConstPackedView b, size_t first, const MinorLimits& limits,
               Context& context) {
  constexpr size_t kBatch = 64;
  const auto transposed = std::make_shared<IntegerMatrix>(a.Transposed());
  RingEchelon left(ring, transposed, 0, limits, context);
  const PackedMatrix targets = Transposed(b);
  size_t side = b.cols;
  for (size_t k = 0; k < left.generators() && side > first; k += kBatch) {
    const PackedMatrix y =
        left.Generators(k, std::min(kBatch, left.generators() - k));
    if (!IsZero(SparseProduct(ring, *transposed, AllIndices(a.cols), y.view(),
                              context.pool)
                    .view()))
      break;
    PackedMatrix products = ring.Zeros(b.cols, y.cols());
    ring.Multiply(targets.view(), y.view(), Update::kAssign, products.view(),
                  context.pool);
    for (size_t c = first; c < side; ++c) {
      if (const size_t l = NextNonzero(products.view(), c); l < y.cols()) {
        side = c;
        SetCertificate(ring, y.view(), l, context.stats);
      }
    }
  }
  if (side == b.cols)
    Fail(absl::InternalError("a certificate failed its check"));
  return side;
}

}  // namespace

Solved SolveModuloComposite(const RationalMatrix& a, const RationalMatrix& b,
                            Context& context) {
  if (AsksForKrylov(context))
    CheckPrime(context.modulus, "a black-box method needs a field");
  const auto ring = BestField(context.modulus.value(), /*is_prime=*/false);
  const SharedResidues residues = ResiduesOf(a, ring->modulus());
  const PackedMatrix targets = Packed(*ring, b);
  const MinorLimits limits = LimitsFor(a, context);
  context.stats.method = Method::kSparseLu;
  std::optional<RingEchelon> echelon;
  echelon.emplace(*ring, Augmented(*ring, *residues, targets.view()), b.cols(),
                  limits, context);
  for (size_t c = 0; c < b.cols(); ++c) {
    if (echelon->IsSolvable(c)) continue;
    echelon.reset();
    return NoSolution{
        Certify(*ring, *residues, targets.view(), c, limits, context)};
  }
  context.stats.unique = echelon->generators() == b.cols();
  PackedMatrix vectors = echelon->Generators(0, b.cols());
  const PackedView x = vectors.view().Rows(0, a.cols());
  ring->Negate(x);
  return CheckedColumns(*ring, *residues, x, targets.view(), context);
}

}  // namespace lacuna::internal
