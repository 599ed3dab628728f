#include "lacuna/planner/regular.h"

#include "lacuna/blackbox/stored/numerators.h"
#include "lacuna/blackbox/stored/rearrange.h"
#include "lacuna/elimination/fractions/small_solve.h"
#include "lacuna/planner/block_solver.h"
#include "lacuna/planner/methods/all.h"
#include "lacuna/planner/modular_solve.h"
#include "lacuna/runtime/failure.h"

namespace lacuna::internal {
namespace {

Outcome<Columns> SolveExactly(const RationalMatrix& a, const RationalMatrix& b,
                              absl::Span<const size_t> entries,
                              Context& context) {
  if (context.method == Method::kAuto && context.switches.prime_bits == 0) {
    if (auto x = SolveSmall(a, b)) {
      if (RecordBlocks(1, a.rows(), context.stats))
        RecordPlan({.method = Method::kDense, .shape = {.core_size = a.rows()}},
                   context.stats);
      return *std::move(x);
    }
  }
  std::optional<BlockForm> form =
      FindBlockForm(Numerators(a), context.progress);
  if (!form) return Setback::kSingular;
  if (form->blocks() > 1 && PlannedSolver::SharesOutBlocks(context))
    GatherLargeBlocks(Numerators(a), PlannedSolver::kTinyBlock, *form);
  PlannedSolver solver(*form, context);
  if (const double scale_bits = KeptFractionBits(a, context); scale_bits > 0) {
    solver.SetDenominators(&Denominators(a), scale_bits);
    if (auto x =
            SubstituteBlocks(ScaledMatrix(a, ScaledMatrix::Lines::kNothing),
                             *form, b, entries, solver, context))
      return x;
    solver.SetDenominators(nullptr);
  }
  return SubstituteBlocks(ScaledMatrix(a), *form, b, entries, solver, context);
}

// No member of a team could substitute from its share of a block.
Outcome<Columns> SolveAsOneBlock(const RationalMatrix& a,
                                 const RationalMatrix& b,
                                 absl::Span<const size_t> entries,
                                 Context& context) {
  const size_t n = a.rows();
  const BlockForm whole{
      AllIndices(n), AllIndices(n), {0, static_cast<uint32_t>(n)}};
  PlannedSolver solver(whole, context);
  return SubstituteBlocks(ScaledMatrix(a), whole, b, entries, solver, context);
}

}  // namespace

double KeptFractionBits(const RationalMatrix& a, const Context& context) {
  constexpr size_t kMinSize = 16;
  constexpr double kMinScaleBits = 100;
  // They are lifted around a dense LU, modulo a prime above every denominator.
  const bool allowed = context.method == Method::kAuto ||
                       context.method == Method::kDense ||
                       context.method == Method::kNumeric;
  const double bits =
      allowed && context.switches.prime_bits == 0 && a.rows() >= kMinSize
          ? SmallFractionScaleBits(a)
          : 0;
  return bits >= kMinScaleBits ? bits : 0;
}

Outcome<Columns> SolveRegular(const RationalMatrix& a, const RationalMatrix& b,
                              absl::Span<const size_t> entries, uint64_t seed,
                              Context& context) {
  assert(a.rows() == a.cols() && a.rows() == b.rows());
  Context own = context.Alone(seed);
  return own.modulus ? SolveModulo(a, b, own)
                     : SolveExactly(a, b, entries, own);
}

Columns SolveMinor(const RationalMatrix& a, const RationalMatrix& b,
                   Context& context) {
  const Stage stage(context.progress, nullptr, 0.7);
  Outcome<Columns> x = SolveRegular(a, b, {}, context.random.Next(), context);
  if (!x) Fail(absl::InternalError("a regular minor came out singular"));
  return *std::move(x);
}

Outcome<Columns> SolveAsTeam(const RationalMatrix& a, const RationalMatrix& b,
                             absl::Span<const size_t> entries,
                             Context& context) {
  constexpr size_t kMinBlock = 32;
  const size_t n = a.rows();

  if (context.team.size() == 1 || n != a.cols() ||
      !WorksModuloAPrime(context.method))
    return Setback::kNotApplicable;
  const std::optional<BlockForm> form =
      FindBlockForm(Numerators(a), context.progress);
  size_t largest = 0;
  for (size_t block = 0; form && block < form->blocks(); ++block)
    largest = std::max(largest, form->size(block));
  if (largest < std::max(kMinBlock, n / 2)) return Setback::kNotApplicable;

  Context shared = context.Fork(context.seed);
  Outcome<Columns> x = shared.modulus ? SolveModulo(a, b, shared)
                                      : SolveAsOneBlock(a, b, entries, shared);
  if (x) context.stats.members = context.team.size();
  return x;
}

}  // namespace lacuna::internal
