#include "lacuna/lifting/padic/padic.h"

#include "lacuna/lifting/few_entries.h"
#include "lacuna/lifting/padic/agreed_search.h"
#include "lacuna/lifting/padic/padic_steps.h"
#include "lacuna/lifting/padic/team_steps.h"
#include "lacuna/lifting/search/padic_search.h"
#include "lacuna/runtime/failure.h"

namespace lacuna::internal {
namespace {

// Whether each column is within a factor of two of the longest solution.
std::vector<bool> LongColumns(const LiftingTask& task) {
  const double shortest =
      (task.bounds.rhs_bits - task.bounds.determinant_bits) / 2 - kSpareBits;
  std::vector<bool> long_columns;
  for (const auto& column : task.b) {
    long_columns.push_back(
        std::any_of(column.begin(), column.end(), [&](const mpz_class& entry) {
          return mpz_sizeinbase(entry.get_mpz_t(), 2) >= shortest;
        }));
  }
  return long_columns;
}

Columns LiftTogether(const LiftingTask& task, InnerSolver& inner,
                     const TeamPrimes& members, Context& context,
                     absl::Span<const std::unique_ptr<InnerSolver>> further) {
  ThreadPool serial;  // Has no state to share.
  const Indices kept = KeptUnknowns(task, context.team);
  const auto make = [&](bool few_entries) {
    std::optional<PadicEntries> entries;
    if (few_entries && WantsFewEntries(task)) entries.emplace(task, members);
    std::vector<std::unique_ptr<PadicStepper>> steppers(1 + further.size());
    context.pool.Run(static_cast<int>(steppers.size()), [&](int k) {
      steppers[k] =
          further.empty()
              ? StepsOf(task, inner, members, context)
              : std::make_unique<PadicSteps>(
                    task, k == 0 ? inner : *further[k - 1], serial, nullptr);
    });
    return PadicLifting(std::move(steppers), kept, std::move(entries),
                        PadicProof::SystemOf(task, context), members, context);
  };
  const double columns = task.b.size();
  Outcome<Columns> x = Lift({columns * task.a.cols / context.team.size(),
                             columns * KeptByEach(kept, members, context.team),
                             task.spare_bytes, task.halved},
                            make, context);
  if (!x) FailForWrongInnerSolver();
  return *std::move(x);
}

}  // namespace

void FailForWrongInnerSolver() {
  Fail(absl::InvalidArgumentError(
      "the inner solver does not invert this matrix"));
}

Indices KeptUnknowns(const LiftingTask& task, const Team& team) {
  return team.size() > 1 ? AllIndices(task.a.cols) : task.tearing.core_columns;
}

double KeptByEach(const Indices& kept, const TeamPrimes& members,
                  const Team& team) {
  return 1.0 * kept.size() * members.team.size() / team.size();
}

std::unique_ptr<PadicStepper> StepsOf(const LiftingTask& task,
                                      InnerSolver& inner,
                                      const TeamPrimes& members,
                                      Context& context) {
  if (members.IsSharedBy(context.team)) return TeamSteps(task, inner, context);
  return std::make_unique<PadicSteps>(task, inner, context.pool,
                                      context.checkpoint);
}

Lifting PadicLifting(std::vector<std::unique_ptr<PadicStepper>> steppers,
                     Indices kept, std::optional<PadicEntries> entries,
                     PadicProof::System system, const TeamPrimes& members,
                     Context& context) {
  PadicDigits::Layout layout{
      .kept = std::move(kept),
      .columns = system.columns,
      .expected_bits =
          PadicSearch::kUsualShare * PadicSearch::BoundBits(system.bounds)};
  auto digits =
      std::make_unique<PadicDigits>(std::move(steppers), std::move(layout),
                                    members, std::move(entries), context.pool);
  if (members.IsSharedBy(context.team)) digits->ShareOut(system.size, context);
  std::unique_ptr<CandidateSearch> search =
      std::make_unique<PadicSearch>(*digits, system.bounds, context);
  if (digits->share() != nullptr)
    search = AgreedSearch(std::move(search), context.team);
  auto proof =
      std::make_unique<PadicProof>(*digits, std::move(system), context);
  return {std::move(digits), std::move(search), std::move(proof)};
}

Columns LiftPadic(const LiftingTask& task, InnerSolver& inner,
                  const TeamPrimes& members, Context& context,
                  absl::Span<const std::unique_ptr<InnerSolver>> further) {
  assert(members.own_count() == 1 + further.size() &&
         members.primes[members.first_own()] == inner.field().modulus());
  Columns x(task.b.size());
  if (task.bounds.rhs_bits == 0)
    return Columns(x.size(), FractionVector(task.a.cols));
  // Short right-hand sides would otherwise be lifted as far as the long ones.
  const std::vector<bool> is_long = LongColumns(task);
  if (task.denominators != nullptr || context.team.size() > 1 ||
      std::count(is_long.begin(), is_long.end(), false) == 0)
    return LiftTogether(task, inner, members, context, further);
  for (const bool group : {true, false}) {
    IntegerColumns b;
    for (size_t c = 0; c < x.size(); ++c) {
      if (is_long[c] == group) b.push_back(task.b[c]);
    }
    const LiftingTask part{.a = task.a,
                           .b = b,
                           .tearing = task.tearing,
                           .bounds = BoundSystem(task.a, b, context.pool),
                           .wanted = task.wanted,
                           .spare_bytes = task.spare_bytes};
    Columns solved = LiftPadic(part, inner, members, context, further);
    for (size_t c = 0, k = 0; c < x.size(); ++c) {
      if (is_long[c] == group) x[c] = std::move(solved[k++]);
    }
  }
  return x;
}

}  // namespace lacuna::internal
