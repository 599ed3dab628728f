#include "lacuna/planner/set_up.h"

#include "lacuna/blackbox/stored/matrix_fingerprint.h"
#include "lacuna/blackbox/stored/row_residues.h"
#include "lacuna/field/vectors.h"
#include "lacuna/planner/methods/all.h"
#include "lacuna/planner/planner.h"
#include "lacuna/planner/team_plan.h"

namespace lacuna::internal {
namespace {

// On one random vector.
bool Inverts(InnerSolver& inner, const LiftingTask& task, Random random,
             ThreadPool& pool) {
  const PrimeField& field = inner.field();
  const size_t n = task.a.rows();
  const std::vector<uint64_t> b = RandomVector(field, n, random);
  std::vector<uint64_t> x(n);
  inner.Solve({b.data(), 1, n, n}, {x.data(), 1, n, n}, pool);
  RowResidues residues(field, task.a, task.denominators);
  for (size_t i = 0; i < n; ++i) {
    const uint64_t* entry = residues.Row(i);
    uint64_t sum = 0;
    for (const uint32_t j : task.a.columns(i))
      sum = field.MultiplyAdd(*entry++, field.Reduce(x[j]), sum);
    if (sum != b[i]) return false;
  }
  return true;
}

Digest PrimeKey(const LiftingTask& task, const Checkpoint& checkpoint) {
  Fingerprint key = checkpoint.NewFingerprint();
  AddTo(key.Add("prime"), task.a, task.denominators);
  return key.value();
}

// The larger part of the time, if there are no steps to follow.
double ShareOfTime(const LiftingTask& task) {
  return task.b.empty() ? 0.9 : 0.25;
}

}  // namespace

std::optional<Factorization> SetUp(const LiftingTask& task, Plan& plan,
                                   const PrimeField& field, Context& context) {
  const uint64_t seed = context.seed ^ field.modulus();
  const Stage stage(context.progress, "factoring", ShareOfTime(task));
  const auto build = [&](SavedSetUp* saved) {
    Context own = context.Alone(seed);
    return MethodOf(plan).factor(task, plan, field, saved, own);
  };
  Checkpoint* const checkpoint = context.checkpoint;
  if (checkpoint == nullptr) return build(nullptr);
  SavedSetUp saved(*checkpoint,
                   KeyOf(checkpoint, "set-up", PrimeKey(task, *checkpoint),
                         field.modulus()));
  std::optional<Factorization> factored = build(&saved);
  if (saved.was_written()) checkpoint->Save();
  if (!saved.was_read()) return factored;
  // Another plan, seed or release may have left matrices of the same shape.
  if (const auto* inner = factored ? std::get_if<0>(&*factored) : nullptr;
      inner != nullptr && Inverts(**inner, task, Random(seed), context.pool))
    return factored;
  factored.reset();
  return build(nullptr);
}

std::unique_ptr<InnerSolver> SetUpAsTeam(const LiftingTask& task, Plan& plan,
                                         const PrimeField& field,
                                         Context& context) {
  const Stage stage(context.progress, "factoring", ShareOfTime(task));
  return MethodOf(plan).factor_as_team(task, plan, field, context);
}

std::optional<Factorization> SetUpWithFurtherPrimes(
    const LiftingTask& task, Plan& plan, const PrimeField& field,
    std::vector<std::unique_ptr<InnerSolver>>& further, Context& context) {
  if (plan.primes == 1) return SetUp(task, plan, field, context);
  std::vector<PrimeField> fields = {field};
  while (fields.size() < plan.primes)
    fields.push_back(NextPrime(context, plan.width));
  const double bytes = context.memory.left() / plan.primes;
  std::vector<std::optional<Factorization>> factored(plan.primes);
  context.pool.Run(static_cast<int>(plan.primes), [&](int k) {
    Plan same{.method = plan.method, .width = plan.width, .shape = plan.shape};
    LocalContext own(context, context.seed, bytes);
    factored[k] = SetUp(task, k == 0 ? plan : same, fields[k], *own);
  });
  for (size_t k = 1; k < plan.primes; ++k) {
    if (auto* inner = std::get_if<0>(&factored[k].value()))
      further.push_back(std::move(*inner));
  }
  return std::move(factored[0]);
}

std::optional<PrimeField> SavedPrime(const LiftingTask& task, const Plan& plan,
                                     Checkpoint* checkpoint) {
  if (checkpoint == nullptr) return std::nullopt;
  const Digest key = PrimeKey(task, *checkpoint);
  if (checkpoint->Count(key) == 0) return std::nullopt;
  uint64_t prime = 0;
  checkpoint->Read(key, checkpoint->Count(key) - 1)
      .copy(reinterpret_cast<char*>(&prime), sizeof prime);
  const auto field = PrimeField::Create(prime);
  if (!field.ok() || prime == 2 ||
      !(MethodOf(plan).eliminates || field->is_narrow()))
    return std::nullopt;
  return *field;
}

void SavePrime(const LiftingTask& task, uint64_t prime,
               Checkpoint* checkpoint) {
  if (checkpoint != nullptr)
    checkpoint->Append(PrimeKey(task, *checkpoint), BytesOf(&prime));
}

Outcome<Factorization> FactorModuloPrime(const PrimeField& field,
                                         const IntegerMatrix& a,
                                         Context& context) {
  // Planned as a lifting with no steps.
  const IntegerColumns none;
  const Tearing tearing = Tear(a, context.pool);
  const LiftingTask task{a, none, tearing, {}};
  const PlanRequest request{.method = context.method,
                            .needs_elimination = true,
                            // Bits are priced as the cheaper of the two.
                            .width = field.modulus() < (1U << 31)
                                         ? PrimeWidth::k30Bits
                                         : PrimeWidth::k60Bits};
  const bool alone = context.team.size() == 1;
  if (!alone && !MayDistribute(task, context)) return Setback::kNotApplicable;
  Plan plan = PlanBlock(task, request, field, ProfileOf(context), context);
  std::optional<Factorization> factored;
  if (alone) {
    if (plan.fits)
      factored =
          IfItFits([&] { return SetUp(task, plan, field, context).value(); });
  } else if (auto distributed = DistributedPlan(task, plan, context)) {
    plan = *std::move(distributed);
    if (auto inner = SetUpAsTeam(task, plan, field, context))
      factored = std::move(inner);
  }
  if (!factored) return Setback::kNotApplicable;
  if (a.rows() >= context.stats.largest_block) RecordPlan(plan, context.stats);
  return *std::move(factored);
}

}  // namespace lacuna::internal
