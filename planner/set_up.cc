#include "lacuna/planner/set_up.h"

#include <utility>

#include "lacuna/blackbox/stored/row_residues.h"
#include "lacuna/elimination/lu/partial_lu.h"
#include "lacuna/field/vectors.h"
#include "lacuna/krylov/block/block_solver.h"
#include "lacuna/krylov/scalar/wiedemann_solver.h"
#include "lacuna/runtime/checkpoint/fingerprint.h"
#include "lacuna/runtime/checkpoint/journal.h"
#include "lacuna/runtime/checkpoint/journal_stash.h"
#include "lacuna/runtime/watch.h"

namespace lacuna::internal {
namespace {

std::optional<Factorization> Build(const LiftingTask& task, Plan& plan,
                                   const PrimeField& field, Random random,
                                   ThreadPool& pool, int& projections,
                                   Stash* stash) {
  Report("factoring");
  if (plan.method == Method::kDense)
    return FactorDense(field, task.a, pool, task.denominators, stash);
  std::optional<Reduction> reduction =
      std::exchange(plan.reduction, std::nullopt);
  if (!reduction) {
    Reducer reducer(field, task.a);
    while (reducer.pivots() < plan.shape.markowitz_pivots && reducer.Step()) {
    }
    reduction = reducer.Current(task.tearing);
  }
  if (plan.method == Method::kSparseLu)
    return FactorSparse(field, *reduction, pool, stash);
  if (reduction->shape.core_size == 0) {
    reduction->shape.core_size = reduction->rest.rows();
    reduction->tearing = Tearing::Whole(reduction->rest.rows());
  }
  auto schur = MakeSchurOperator(field, *reduction);
  auto core =
      plan.method == Method::kWiedemann
          ? MakeWiedemannSolver(field, std::move(schur), random)
          : ProjectBlocks(field, std::move(schur),
                          {.block_size = plan.block_size, .stash = stash},
                          random, pool, projections);
  if (core == nullptr) return std::nullopt;
  return SolverAroundCore(*reduction, std::move(core));
}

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

Digest PrimeKey(const LiftingTask& task) {
  return task.journal->NewFingerprint()
      .Add("prime")
      .Add(task.a, task.denominators)
      .value();
}

}  // namespace

std::optional<Factorization> SetUp(const LiftingTask& task, Plan& plan,
                                   const PrimeField& field, uint64_t seed,
                                   ThreadPool& pool, int& projections) {
  const Random random(seed ^ field.modulus());
  if (task.journal == nullptr)
    return Build(task, plan, field, random, pool, projections, nullptr);
  JournalStash stash(*task.journal, task.journal->NewFingerprint()
                                        .Add("set-up")
                                        .Add(PrimeKey(task))
                                        .Add(field.modulus())
                                        .value());
  std::optional<Factorization> factored =
      Build(task, plan, field, random, pool, projections, &stash);
  if (stash.was_written()) task.journal->Save();
  if (!stash.was_read()) return factored;
  // Another plan, seed or release may have left matrices of the same shape.
  if (const auto* inner = factored ? std::get_if<0>(&*factored) : nullptr;
      inner != nullptr && Inverts(**inner, task, random, pool))
    return factored;
  return Build(task, plan, field, random, pool, projections, nullptr);
}

std::optional<PrimeField> SavedPrime(const LiftingTask& task,
                                     const Plan& plan) {
  if (task.journal == nullptr) return std::nullopt;
  const Digest key = PrimeKey(task);
  if (task.journal->Count(key) == 0) return std::nullopt;
  uint64_t prime = 0;
  task.journal->Read(key, task.journal->Count(key) - 1)
      .copy(reinterpret_cast<char*>(&prime), sizeof prime);
  const auto field = PrimeField::Create(prime);
  const bool any_width =
      plan.method == Method::kDense || plan.method == Method::kSparseLu;
  if (!field.ok() || prime == 2 || !(any_width || field->is_narrow()))
    return std::nullopt;
  return *field;
}

void SavePrime(const LiftingTask& task, const PrimeField& field) {
  const uint64_t prime = field.modulus();
  if (task.journal != nullptr)
    task.journal->Append(PrimeKey(task),
                         {reinterpret_cast<const char*>(&prime), sizeof prime});
}

}  // namespace lacuna::internal
