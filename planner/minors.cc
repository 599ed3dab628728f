#include "lacuna/planner/minors.h"

#include "lacuna/blackbox/stored/reduce.h"
#include "lacuna/elimination/echelon/sparse_echelon.h"
#include "lacuna/elimination/structure/parts.h"
#include "lacuna/field/packed/best_field.h"
#include "lacuna/planner/plan.h"
#include "lacuna/runtime/team_loads.h"

namespace lacuna::internal {
namespace {

// `minor` is one of that part.
void Append(const Minor& minor, const Part& part, const mpz_class& modulus,
            Minor& whole) {
  for (const uint32_t i : minor.rows) whole.rows.push_back(part.rows[i]);
  for (const uint32_t j : minor.columns)
    whole.columns.push_back(part.columns[j]);
  whole.unlisted += minor.unlisted;
  whole.determinant = whole.determinant * minor.determinant % modulus;
  whole.proved_largest &= minor.proved_largest;
  whole.dense_rank = std::max(whole.dense_rank, minor.dense_rank);
  whole.nanoseconds += minor.nanoseconds;
}

void Record(const Minor& minor, SolveStats& stats) {
  if (stats.largest_block == 0)
    RecordPlan(
        {.method = Method::kSparseLu, .shape = {.core_size = minor.dense_rank}},
        stats);
}

// What each member brought.
std::vector<Minor> GatherMinors(Minor own, Team& team) {
  std::string message;
  const auto write = [&](char* bytes, size_t count) {
    message.append(bytes, count);
  };
  Archive writer(write, /*reading=*/false);
  writer(own);
  std::vector<Minor> all;
  for (const std::string& received :
       team.Exchange(std::vector(team.size(), message))) {
    size_t used = 0;
    const auto read = [&](char* bytes, size_t count) {
      used += received.copy(bytes, count, used);
    };
    Archive reader(read, /*reading=*/true);
    reader(all.emplace_back());
  }
  return all;
}

}  // namespace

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

PrimeField NextPrimeFor(const RationalMatrix& a, Context& context,
                        PrimeWidth width) {
  for (;;) {
    const PrimeField field = NextPrime(context, width);
    if (!DividesADenominator(field.modulus(), a)) return field;
  }
}

std::optional<Minor> TryMinor(const RationalMatrix& a, const mpz_class& modulus,
                              const MinorLimits& limits, Context& context,
                              Needed needed) {
  const auto field = FieldFor(modulus, context);
  Minor whole;
  const bool found = Parts::Connected(a).ForEach(
      context.progress, [&](const Part& part, const RationalMatrix& matrix) {
        MinorLimits left = limits;
        left.nanoseconds -= whole.nanoseconds;
        const std::optional<Minor> minor =
            IfItFits([&] {
              return FindEnoughOfMinor(*field, EchelonInput(matrix, modulus),
                                       needed, left, context);
            }).value_or(std::nullopt);
        if (minor) Append(*minor, part, modulus, whole);
        return minor.has_value();
      });
  if (!found) return std::nullopt;
  if (context.stats.block_size == 0) Record(whole, context.stats);
  return whole;
}

std::optional<Minor> TryMinorAsTeam(const RationalMatrix& a,
                                    const PrimeField& field, MinorLimits limits,
                                    Context& context) {
  Team& team = context.team;
  limits.bytes = AgreedReal(team, limits.bytes);
  limits.nanoseconds = AgreedReal(team, limits.nanoseconds);
  Context alone = context.Alone(context.random.Next());
  const auto packed = FieldFor(field.modulus(), context);
  TeamLoads loads(team);
  Minor whole, own;
  bool found = true;
  const auto add = [&](const Part& part, const RationalMatrix& matrix) {
    const bool together = matrix.nonzeros() * team.size() > a.nonzeros();
    if (!together &&
        !(loads.Takes(1.0 * matrix.cols() * matrix.nonzeros()) && found))
      return true;
    Minor& sum = together ? whole : own;
    MinorLimits left = limits;
    left.nanoseconds -= sum.nanoseconds;
    const std::optional<Minor> minor =
        FindMinor(*packed, ResiduesOf(matrix, packed->modulus()), left,
                  together ? context : alone, together ? &team : nullptr);
    if (minor) Append(*minor, part, field.modulus(), sum);
    found = found && minor;
    // A member that fails alone must still join the others' eliminations.
    return minor || !together;
  };
  Parts::Connected(a).ForEach(context.progress, add);
  if (!HoldsForAll(team, found)) return std::nullopt;
  const Part all{AllIndices(a.rows()), AllIndices(a.cols())};
  for (const Minor& minor : GatherMinors(std::move(own), team))
    Append(minor, all, field.modulus(), whole);
  if (loads.is_shared()) context.stats.members = team.size();
  Record(whole, context.stats);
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
