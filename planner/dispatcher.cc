#include "lacuna/planner/dispatcher.h"

#include <algorithm>
#include <string>
#include <utility>

#include "absl/strings/str_cat.h"
#include "absl/strings/str_format.h"
#include "lacuna/elimination/fractions/substitution.h"
#include "lacuna/lifting/few_entries.h"
#include "lacuna/lifting/numeric/refinement.h"
#include "lacuna/lifting/padic/companion_lifting.h"
#include "lacuna/lifting/padic/padic.h"
#include "lacuna/planner/cost_model.h"
#include "lacuna/planner/set_up.h"
#include "lacuna/runtime/status_macros.h"

namespace lacuna::internal {
namespace {

// Up to this size, eliminating a block takes less time than planning it.
constexpr size_t kTinyBlock = 7;

// Each failure stands for several projections, over a prime of its own.
constexpr int kMaxFailedProjections = 3;

absl::Status NoMemory(const Plan& plan, MemoryBudget& memory) {
  return absl::ResourceExhaustedError(
      absl::StrFormat("too little memory: %.1f MB are allowed, and the "
                      "smallest plan (%s) needs about %.1f MB",
                      memory.bytes() / 1e6,
                      std::string(MethodName(plan.method)), plan.bytes / 1e6));
}

}  // namespace

Dispatcher::Dispatcher(const BlockForm& form, const SolveOptions& options,
                       const Tuning& tuning, SolveStats& stats)
    : options_(options),
      tuning_(tuning),
      stats_(stats),
      pool_(options.threads),
      random_(options.seed),
      memory_(options.memory) {
  stats.blocks = form.blocks();
  for (size_t block = 0; block < form.blocks(); ++block) {
    if (form.size(block) <= stats.largest_block) continue;
    stats.largest_block = form.size(block);
    largest_block_ = block;
  }
}

bool Dispatcher::Takes(size_t block, size_t size) const {
  return size > kTinyBlock ||
         (block == largest_block_ && options_.method != Method::kAuto);
}

Dispatcher::Result Dispatcher::Solve(size_t block, const BlockSystem& system) {
  return SolveSystem(system, options_, block == largest_block_);
}

Dispatcher::Result Dispatcher::SolveFractions(const BlockSystem& system,
                                              const IntegerArray& denominators,
                                              double scale_bits) {
  const size_t n = system.a.rows();
  const Tearing whole = Tearing::Whole(n);
  LiftingTask task{
      .a = system.a,
      .b = system.b,
      .tearing = whole,
      .bounds = BoundSystem(system.a, system.b, pool_).Scaled(n, scale_bits),
      .switches = tuning_.switches,
      .denominators = &denominators,
      .journal = tuning_.journal};
  // The factors, three words an entry, and a carry for each right-hand side.
  const double bytes = 4.0 * n * n * (4 + system.b.size());
  if (!memory_.Allows(2 * bytes))
    return absl::AbortedError("too little memory");
  if (!memory_.Allows(n * task.bounds.numerator_bits))
    task.spare_bytes = memory_.bytes() - bytes;
  const PrimeField field =
      PrimeField::WithRandomPrime(kNarrowPrimeBits, random_);
  Record(field);
  Plan plan{.method = Method::kDense};
  const Factorization factored =
      *SetUp(task, plan, field, options_.seed, pool_, stats_.projections);
  const auto* inner = std::get_if<0>(&factored);
  if (inner == nullptr) return absl::AbortedError("singular for this prime");
  stats_.method = Method::kDense;
  stats_.core_size = n;
  return LiftPadic(task, **inner, random_, pool_, stats_.steps);
}

Plan Dispatcher::PlanOnly(const BlockSystem& system) {
  const Tearing tearing = Tear(system.a, pool_);
  return PlanBlock(MakeTask(system, tearing), options_, Field(true), pool_,
                   memory_);
}

LiftingTask Dispatcher::MakeTask(const BlockSystem& system,
                                 const Tearing& tearing) {
  return {
      .a = system.a,
      .b = system.b,
      .tearing = tearing,
      .bounds = BoundSystem(system.a, system.b, pool_),
      .wanted = system.wanted,
      .halved = IsDiagonalOfSymmetricInverse(system.a, system.b, system.wanted),
      .switches = tuning_.switches,
      .journal = tuning_.journal};
}

Dispatcher::Result Dispatcher::SolveSystem(const BlockSystem& system,
                                           const SolveOptions& options,
                                           bool largest) {
  const Tearing tearing = tuning_.project_core
                              ? Tear(system.a, pool_)
                              : Tearing::Whole(system.a.rows());
  LiftingTask task = MakeTask(system, tearing);
  const PrimeField field = Field(true);
  Plan plan = PlanBlock(task, options, field, pool_, memory_);
  Result result = Run(task, plan, field);
  if (largest) {
    stats_.method = plan.method;
    stats_.core_size = plan.shape.core_size;
    stats_.block_size = plan.block_size;
  }
  return result;
}

Dispatcher::Result Dispatcher::Run(LiftingTask& task, Plan& plan,
                                   const PrimeField& planned_over) {
  if (!plan.fits) return NoMemory(plan, memory_);
  if (plan.method == Method::kNumeric) return Refine(task, plan);
  if (plan.method != Method::kRational) return Lift(task, plan, planned_over);
  auto x = SolveInFractions(task.a, task.tearing, task.b);
  if (!x) return SingularError();
  return *std::move(x);
}

Dispatcher::Result Dispatcher::Refine(LiftingTask& task, Plan& plan) {
  SolveOptions modular = options_;
  modular.method = task.a.dense ? Method::kDense : Method::kSparseLu;
  const auto solve_modular = [&](LiftingTask& part, Plan& other) {
    const PrimeField field = Field(true);
    other = PlanBlock(part, modular, field, pool_, memory_);
    if (!other.fits) {
      modular.method = Method::kBlock;
      other = PlanBlock(part, modular, field, pool_, memory_);
    }
    return Run(part, other, field);
  };
  if (!plan.numeric->dominance()) {
    // Refinement also converges on a singular matrix with a consistent b.
    const IntegerColumns none;
    LiftingTask regularity = MakeTask({task.a, none, {}}, task.tearing);
    Plan factoring;
    LACUNA_RETURN_IF_ERROR(solve_modular(regularity, factoring).status());
  }
  LimitMemory(task, plan);
  Result x =
      RefineNumerically(task, *plan.numeric, random_, pool_, stats_.steps);
  if (!absl::IsOutOfRange(x.status())) return x;
  plan.numeric.reset();
  return solve_modular(task, plan);
}

void Dispatcher::LimitMemory(LiftingTask& task, const Plan& plan) {
  // The predicted peak assumes the largest solution, unless steps are halved.
  if (task.halved || !memory_.Allows(plan.bytes))
    task.spare_bytes = memory_.bytes() - plan.working_bytes;
}

Dispatcher::Result Dispatcher::Lift(LiftingTask& task, Plan& plan,
                                    const PrimeField& planned_over) {
  // Only finitely many primes are unlucky for a regular matrix, or hide the
  // true dependency of a singular one.
  std::optional<PrimeField> saved = SavedPrime(task, plan);
  for (int failed_projections = 0;; saved.reset()) {
    const PrimeField field = saved ? *saved : Field(plan.narrow);
    if (field.modulus() != planned_over.modulus()) plan.reduction.reset();
    Record(field);
    const std::optional<Factorization> factored =
        SetUp(task, plan, field, options_.seed, pool_, stats_.projections);
    if (!factored) {
      // Mostly the matrix is singular, which takes elimination to prove.
      SolveOptions fallback = options_;
      fallback.method = Method::kSparseLu;
      Plan eliminating =
          PlanBlock(task, fallback, planned_over, pool_, memory_);
      if (eliminating.fits) {
        plan = std::move(eliminating);
      } else if (++failed_projections == kMaxFailedProjections) {
        return absl::ResourceExhaustedError(absl::StrCat(
            "the matrix is probably singular, but to prove it there is ",
            NoMemory(eliminating, memory_).message()));
      }
      fields_[true].reset();
      continue;
    }
    if (const auto* inner = std::get_if<0>(&*factored)) {
      if (!saved) SavePrime(task, field);
      LimitMemory(task, plan);
      if (auto x = LiftWithCompanions(task, plan.companions, **inner,
                                      {{field.modulus()}}, random_, pool_,
                                      stats_.steps))
        return *std::move(x);
      return LiftPadic(task, **inner, random_, pool_, stats_.steps);
    }
    LACUNA_ASSIGN_OR_RETURN(
        const bool singular,
        HoldsOverRationals(task.a, std::get<ColumnDependency>(*factored)));
    if (singular) return SingularError();
    fields_[plan.narrow].reset();
  }
}

absl::StatusOr<bool> Dispatcher::HoldsOverRationals(
    const IntegerMatrix& a, const ColumnDependency& dependency) {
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
    const IntegerMatrix minor =
        a.Submatrix(dependency.rows, dependency.columns);
    SolveOptions automatic = options_;
    automatic.method = Method::kAuto;
    LACUNA_ASSIGN_OR_RETURN(
        auto x, SolveSystem({minor, b, {}}, automatic, /*largest=*/false));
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

void Dispatcher::Record(const PrimeField& field) {
  if (std::count(stats_.primes.begin(), stats_.primes.end(), field.modulus()) ==
      0) {
    stats_.primes.push_back(field.modulus());
  }
}

PrimeField Dispatcher::Field(bool narrow) {
  std::optional<PrimeField>& field = fields_[narrow];
  if (!field) {
    const int usual = narrow ? kNarrowPrimeBits : kWidePrimeBits;
    const int bits =
        tuning_.prime_bits > 0 ? std::min(tuning_.prime_bits++, usual) : usual;
    field = PrimeField::WithRandomPrime(bits, random_);
  }
  return *field;
}

}  // namespace lacuna::internal
