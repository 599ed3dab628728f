#include "lacuna/planner/block_solver.h"

#include <bit>

#include "absl/strings/str_cat.h"
#include "lacuna/elimination/fractions/substitution.h"
#include "lacuna/lifting/few_entries.h"
#include "lacuna/lifting/padic/auxiliary_lifting.h"
#include "lacuna/lifting/padic/padic.h"
#include "lacuna/planner/methods/all.h"
#include "lacuna/planner/planner.h"
#include "lacuna/planner/set_up.h"
#include "lacuna/planner/team_plan.h"
#include "lacuna/runtime/free_pages.h"

namespace lacuna::internal {
namespace {

// Each failure stands for several projections, over a prime of its own.
constexpr int kMaxFailedProjections = 3;
// One process alone can tell a singular matrix from bad luck.
constexpr int kMaxTeamDraws = 2;

}  // namespace

PlannedSolver::PlannedSolver(const BlockForm& form, Context& context)
    : context_(context) {
  for (size_t block = 1; block < form.blocks(); ++block) {
    if (form.size(block) > form.size(largest_block_)) largest_block_ = block;
  }
  if (RecordBlocks(form.blocks(),
                   form.blocks() > 0 ? form.size(largest_block_) : 0,
                   context.stats))
    reported_block_ = largest_block_;
}

PlannedSolver::PlannedSolver(const PlannedSolver& parent, Context& context)
    : context_(context),
      reported_block_(parent.reported_block_),
      fields_{parent.fields_[0], parent.fields_[1]} {
  context.drawn = parent.context_.drawn;
}

bool PlannedSolver::Takes(size_t block, size_t size) const {
  return size > kTinyBlock ||
         (block == largest_block_ && context_.method != Method::kAuto);
}

Outcome<std::vector<Columns>> PlannedSolver::Solve(
    absl::Span<const size_t> blocks, absl::Span<const BlockSystem> systems) {
  std::vector<std::optional<Outcome<Columns>>> found =
      SolveSideBySide(blocks, systems);
  std::vector<Columns> all;
  for (size_t k = 0; k < blocks.size(); ++k) {
    const Stage stage(context_.progress, nullptr, 1.0 / (blocks.size() - k));
    std::optional<Outcome<Columns>>& known = found[k];
    Outcome<Columns> x =
        known ? *std::move(known) : SolveBlock(blocks[k], systems[k]);
    if (!x) return x.setback();
    all.push_back(*std::move(x));
  }
  return all;
}

std::vector<std::optional<Outcome<Columns>>> PlannedSolver::SolveSideBySide(
    absl::Span<const size_t> blocks, absl::Span<const BlockSystem> systems) {
  // By itself, a block keeps all threads about this busy.
  constexpr double kEfficiency = 0.7, kLeastSharedNanoseconds = 5e6;
  std::vector<std::optional<Outcome<Columns>>> found(blocks.size());
  if (blocks.size() < 2 || !IsPlain() || !SharesOutBlocks(context_))
    return found;
  const auto nanoseconds = [&](size_t k) {
    const IntegerMatrix& a = systems[k].a;
    return 30'000 + 100.0 * a.entries() + 2.0 * a.rows() * a.entries();
  };
  Indices order = AllIndices(blocks.size());
  std::stable_sort(order.begin(), order.end(), [&](size_t k, size_t l) {
    return nanoseconds(k) > nanoseconds(l);
  });
  double total = 0;
  for (const size_t k : order) total += nanoseconds(k);
  const size_t threads = context_.pool.threads();
  absl::Span<const uint32_t> shared = order;
  while (!shared.empty() &&
         nanoseconds(shared[0]) > std::max(kLeastSharedNanoseconds,
                                           total / (kEfficiency * threads))) {
    total -= nanoseconds(shared[0]);
    shared.remove_prefix(1);
  }
  if (shared.size() < 2) return found;

  Fields(PrimeWidth::k30Bits);
  const uint64_t seed = context_.random.Next();
  const double bytes =
      context_.memory.left() / std::min(threads, shared.size());
  std::vector<SolveStats> stats(blocks.size());
  Stage stage(context_.progress, "solving blocks", 0.9);
  context_.pool.ForEach(shared.size(), total, [&](size_t place, int) {
    stage.Report(place, shared.size());
    const Stage one(context_.progress, nullptr,
                    std::min(1.0, 1.0 * threads / (shared.size() - place)));
    const size_t k = shared[place];
    LocalContext own(context_, seed + k, bytes);
    found[k] = IfItFits([&] {
      return PlannedSolver(*this, *own).SolveBlock(blocks[k], systems[k]);
    });
    stats[k] = std::move(own->stats);
  });
  for (size_t k = 0; k < blocks.size(); ++k) {
    if (!found[k]) continue;
    SolveStats& all = context_.stats;
    all.steps += stats[k].steps;
    all.projections += stats[k].projections;
    for (const uint64_t prime : stats[k].primes)
      RecordPrime(context_, *PrimeField::Create(prime));
    if (blocks[k] == reported_block_)
      RecordPlan({.method = stats[k].method,
                  .shape = {.core_size = stats[k].core_size},
                  .block_size = stats[k].block_size},
                 all);
  }
  return found;
}

Outcome<Columns> PlannedSolver::SolveBlock(size_t block,
                                           const BlockSystem& system) {
  const PlanRequest request{context_.method, context_.block_size};
  if (denominators_ == nullptr)
    return SolveSystem(system, request, block == reported_block_);
  // Three words an entry, and a carry for each right-hand side.
  const Reservation fractions(context_.memory,
                              4.0 * system.a.entries() * (3 + system.b.size()));
  return SolveSystem(system, {.method = Method::kDense},
                     block == reported_block_);
}

Plan PlannedSolver::PlanOnly(const BlockSystem& system) {
  const Tearing tearing = Tear(system.a, context_.pool);
  return MakePlan(MakeTask(system, tearing),
                  {context_.method, context_.block_size});
}

LiftingTask PlannedSolver::MakeTask(const BlockSystem& system,
                                    const Tearing& tearing) {
  const SystemBounds bounds = AgreedBounds(
      context_.team, BoundSystem(system.a, system.b, context_.pool));
  return {
      .a = system.a,
      .b = system.b,
      .tearing = tearing,
      .bounds = bounds.Scaled(system.a.rows(), scale_bits_),
      .wanted = denominators_ == nullptr ? system.wanted
                                         : absl::Span<const uint32_t>(),
      .halved = denominators_ == nullptr &&
                IsDiagonalOfSymmetricInverse(system.a, system.b, system.wanted),
      .denominators = denominators_};
}

Plan PlannedSolver::MakePlan(const LiftingTask& task, PlanRequest request) {
  if (!IsPlain()) {
    request.needs_factors = true;
    request.width = PrimeWidth::k30Bits;
  }
  const PrimeField& field =
      Fields(PrimeWidth::k30Bits)[may_distribute_ ? 0 : context_.team.rank()];
  planned_over_ = field.modulus();
  return PlanBlock(WithShareOfDigits(task, context_.team), request, field,
                   ProfileOf(context_), context_);
}

Outcome<Columns> PlannedSolver::SolveSystem(const BlockSystem& system,
                                            const PlanRequest& request,
                                            bool largest) {
  const Tearing tearing = context_.switches.project_core
                              ? Tear(system.a, context_.pool)
                              : Tearing::Whole(system.a.rows());
  LiftingTask task = MakeTask(system, tearing);
  may_distribute_ = MayDistribute(task, context_);
  Plan plan = MakePlan(task, request);
  std::optional<Plan> better =
      may_distribute_ ? DistributedPlan(task, plan, context_) : std::nullopt;
  const bool distributed = better.has_value();
  if (better) plan = *std::move(better);
  // With all unknowns wanted, a team also shares their writing.
  if (context_.team.size() > 1 && WantsFewEntries(task) &&
      IsQuickerAlone(task, plan, context_))
    return Setback::kNotApplicable;
  if (largest) RecordPlan(plan, context_.stats);
  Outcome<Columns> x =
      distributed ? LiftDistributed(task, plan) : Run(task, plan);
  if (largest) RecordPlan(plan, context_.stats);
  return x;
}

void PlannedSolver::RequireRoom(const Plan& plan) {
  if (!plan.fits)
    context_.memory.Refuse(
        plan.bytes, absl::StrCat("the smallest plan (",
                                 std::string(MethodName(plan.method)), ")"));
}

Outcome<Columns> PlannedSolver::Run(LiftingTask& task, Plan& plan) {
  if (!IsPlain() && !HoldsForAll(context_.team, plan.fits))
    return Setback::kNotApplicable;
  RequireRoom(plan);
  const SolveMethod& method = MethodOf(plan);
  if (method.factor != nullptr) return FactorAndLift(task, plan);

  if (method.misses_singularity != nullptr && method.misses_singularity(plan)) {
    const IntegerColumns none;
    LiftingTask regularity = MakeTask({task.a, none, {}}, task.tearing);
    Plan factoring = MakePlan(regularity, {.needs_factors = true});
    const Stage stage(context_.progress, nullptr, 0.2);
    if (Outcome<Columns> regular = Run(regularity, factoring); !regular)
      return regular;
  }
  LimitMemory(task, plan);
  Outcome<Columns> x = method.solve(task, plan, context_);
  if (!x.Is(Setback::kNotApplicable)) return x;
  plan = {};  // Frees its memory first.
  plan = MakePlan(task, {.needs_factors = true});
  return Run(task, plan);
}

void PlannedSolver::LimitMemory(LiftingTask& task, const Plan& plan) {
  // The predicted peak assumes the largest solution, unless steps are halved.
  const double spare = task.halved || !context_.memory.Allows(plan.bytes)
                           ? context_.memory.left() - plan.working_bytes
                           : INFINITY;
  task.spare_bytes = AgreedReal(context_.team, spare);
}

Outcome<Columns> PlannedSolver::FactorAndLift(LiftingTask& task, Plan& plan) {
  // Below this share of the memory, a smaller plan would free too little to
  // matter.
  constexpr double kNegligibleShare = 0.1;
  for (;;) {
    try {
      return TryPrimes(task, plan);
    } catch (const std::bad_alloc&) {
      // An estimate was too low, or the solution is long. A leaner method may
      // still do.
      MemoryBudget& memory = context_.memory;
      if (!IsPlain() || plan.set_up_bytes < kNegligibleShare * memory.left())
        throw;
      const Reservation gone(memory,
                             std::max(0.0, memory.left() - plan.working_bytes));
      Plan leaner = MakePlan(
          task, {context_.method, context_.block_size, /*needs_factors=*/true});
      if (!leaner.fits || leaner.working_bytes >= plan.working_bytes) throw;
      plan = std::move(leaner);
    }
  }
}

Outcome<Columns> PlannedSolver::TryPrimes(LiftingTask& task, Plan& plan) {
  Team& team = context_.team;
  // Only finitely many primes are unlucky for a regular matrix, or hide the
  // true dependency of a singular one.
  std::optional<PrimeField> saved =
      IsPlain() ? SavedPrime(task, plan, context_.checkpoint) : std::nullopt;
  for (int failures = 0;; saved.reset()) {
    const std::vector<PrimeField> fields =
        saved ? std::vector{*saved} : Fields(plan.width);
    TeamPrimes members{{}, team};
    for (const PrimeField& field : fields) {
      RecordPrime(context_, field);
      members.primes.push_back(field.modulus());
    }
    if (members.primes[team.rank()] != planned_over_) plan.reduction.reset();
    std::vector<std::unique_ptr<InnerSolver>> further;
    const std::optional<Factorization> factored = SetUpWithFurtherPrimes(
        task, plan, fields[team.rank()], further, context_);
    for (const auto& solver : further)
      members.primes.push_back(solver->field().modulus());

    const auto* inner = factored ? std::get_if<0>(&*factored) : nullptr;
    if (HoldsForAll(team, inner != nullptr)) {
      if (!saved && IsPlain())
        SavePrime(task, members.primes[0], context_.checkpoint);
      LimitMemory(task, plan);
      if (auto x = LiftWithAuxiliarySides(task, plan.auxiliary, **inner,
                                          members, context_))
        return *std::move(x);
      return LiftPadic(task, **inner, members, context_, further);
    }

    const PrimeWidth width = plan.width;
    if (!IsPlain()) {
      failures += team.size() > 1 ? 1 : kMaxTeamDraws;
    } else if (factored) {
      if (HoldsOverRationals(task.a, std::get<ColumnDependency>(*factored)))
        return Setback::kSingular;
    } else if (Plan eliminating = MakePlan(task, {.needs_elimination = true});
               eliminating.fits) {
      // Mostly the matrix is singular, which takes elimination to prove.
      plan = std::move(eliminating);
    } else if (++failures == kMaxFailedProjections) {
      context_.memory.Refuse(
          eliminating.bytes,
          "the matrix is probably singular, but to prove that");
    }
    Fields(width).clear();
    if (!IsPlain() && failures >= kMaxTeamDraws) return Setback::kNotApplicable;
  }
}

Outcome<Columns> PlannedSolver::LiftDistributed(LiftingTask& task, Plan& plan) {
  TeamOfOne one;
  // The members' searches draw differently, and their primes must not.
  Context lifting = context_.Fork(context_.random.Next());
  for (int draw = 0; draw < kMaxTeamDraws; ++draw) {
    const PrimeField field = Fields(plan.width)[0];
    RecordPrime(context_, field);
    std::unique_ptr<InnerSolver> inner =
        SetUpAsTeam(task, plan, field, context_);
    if (inner == nullptr) {
      Fields(plan.width).clear();
      continue;
    }
    LimitMemory(task, plan);
    ReturnFreePages();
    const auto free_inner = [&] {
      inner.reset();
      ReturnFreePages();
    };
    const TeamPrimes members{{field.modulus()}, one};
    if (auto x = LiftWithAuxiliarySides(task, plan.auxiliary, *inner, members,
                                        lifting, free_inner))
      return *std::move(x);
    if (inner == nullptr) inner = SetUpAsTeam(task, plan, field, context_);
    if (inner != nullptr) return LiftPadic(task, *inner, members, lifting);
  }
  return Setback::kNotApplicable;
}

bool PlannedSolver::HoldsOverRationals(const IntegerMatrix& a,
                                       const ColumnDependency& dependency) {
  FractionVector kernel(a.cols);
  kernel.numerator(dependency.dependent_column) = -1;
  if (!dependency.rows.empty()) {
    IntegerColumns b(1, std::vector<mpz_class>(dependency.rows.size()));
    for (size_t k = 0; k < dependency.rows.size(); ++k) {
      a.ForEachInRow(dependency.rows[k], [&](uint32_t j, size_t entry) {
        if (j == dependency.dependent_column)
          mpz_set(b[0][k].get_mpz_t(), a.value[entry]);
      });
    }
    // It is regular modulo a prime.
    const IntegerMatrix minor =
        a.Submatrix(dependency.rows, dependency.columns);
    const Stage stage(context_.progress, nullptr, 0.5);
    Columns x = *SolveSystem({minor, b, {}}, {}, /*largest=*/false);
    kernel.Adopt(dependency.columns, x[0], FractionVector::kOne);
  }
  FractionSum sum(kernel);
  for (size_t i = 0; i < a.rows(); ++i) {
    sum.Start(IntegerView(0));
    sum.SubtractRow(a, i);
    if (!sum.is_zero()) return false;
  }
  return true;
}

std::vector<PrimeField>& PlannedSolver::Fields(PrimeWidth width) {
  std::vector<PrimeField>& fields = fields_[static_cast<int>(width)];
  while (fields.size() < context_.team.size())
    fields.push_back(DrawPrime(context_, width));
  return fields;
}

}  // namespace lacuna::internal
