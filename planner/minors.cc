#include "lacuna/planner/minors.h"

#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/elimination/echelon/ordered_echelon.h"
#include "lacuna/elimination/echelon/sparse_echelon.h"
#include "lacuna/elimination/structure/parts.h"
#include "lacuna/planner/plan.h"

namespace lacuna::internal {

MinorLimits LimitsFor(const RationalMatrix& a, Context& context, Proof proof) {
  constexpr double kDenseEntryBytes = 64;
  // The residues, their transpose, a tearing, and the programs of its
  // complement.
  constexpr double kSparseEntryBytes = 40;
  const double most = kDenseEntryBytes * a.rows() * a.cols();
  return {.bytes = context.memory.Allows(most)
                       ? INFINITY
                       : std::max(context.memory.left() -
                                      kSparseEntryBytes * a.nonzeros(),
                                  context.memory.left() / 2),
          .proof = context.prove && proof == Proof::kIfCheap ? Proof::kAlways
                                                             : proof};
}

PrimeField NextPrimeFor(const RationalMatrix& a, Context& context) {
  for (;;) {
    const PrimeField field = NextPrime(context);
    if (!DividesADenominator(field.modulus(), a)) return field;
  }
}

std::optional<Minor> TryMinor(const RationalMatrix& a, const mpz_class& modulus,
                              const MinorLimits& limits, Context& context) {
  Minor whole;
  const auto add = [&]<typename F>(const F& field, const Part& part,
                                   const RationalMatrix& matrix) {
    MinorLimits left = limits;
    left.nanoseconds -= whole.nanoseconds;
    const std::optional<Minor> minor =
        IfItFits([&] {
          if constexpr (std::same_as<F, PrimeField>) {
            return FindMinor(field, ResidueMatrix::Of(field, matrix).value(),
                             left, context);
          } else {
            return FindMinor(field, matrix, left, context);
          }
        }).value_or(std::nullopt);
    if (!minor) return false;
    for (const uint32_t i : minor->rows) whole.rows.push_back(part.rows[i]);
    for (const uint32_t j : minor->columns)
      whole.columns.push_back(part.columns[j]);
    whole.determinant = whole.determinant * minor->determinant % modulus;
    whole.proved_largest &= minor->proved_largest;
    whole.dense_rank = std::max(whole.dense_rank, minor->dense_rank);
    whole.nanoseconds += minor->nanoseconds;
    return true;
  };
  const bool found = WithPrimeField(modulus, [&](const auto& field) {
    return Parts::Connected(a).ForEach(
        context.progress, [&](const Part& part, const RationalMatrix& matrix) {
          return add(field, part, matrix);
        });
  });
  if (!found) return std::nullopt;
  if (context.stats.largest_block == 0)
    RecordPlan(
        {.method = Method::kSparseLu, .shape = {.core_size = whole.dense_rank}},
        context.stats);
  return whole;
}

Minor LargestMinor(const RationalMatrix& a, Context& context, Proof proof) {
  const Stage stage(context.progress, nullptr, 0.4);
  return IfItHadRoom(TryMinor(
      a,
      context.modulus ? *context.modulus : NextPrimeFor(a, context).modulus(),
      LimitsFor(a, context, proof), context));
}

}  // namespace lacuna::internal
