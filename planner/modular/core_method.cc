#include "lacuna/planner/modular/core_method.h"

#include <algorithm>
#include <cmath>

#include "lacuna/krylov/block/block_kernel.h"
#include "lacuna/runtime/free_pages.h"

namespace lacuna::internal {
namespace {

// Dense elimination takes memory quadratic in the core. Where that is the bulk
// of all, it must be this much faster to be chosen.
constexpr double kLeanAdvantage = 1.5;
constexpr double kLittleBytes = 16e6;
constexpr size_t kManyEntries = 1 << 20;
// Its time follows the rank, which is not known. So it first gets a share of
// block Wiedemann's time: more where the rank is the question.
constexpr double kTrialShare = 0.02, kRankTrialShare = 0.3;

// A shorter trial would not repay compiling the pivots.
constexpr double kSetUpEntryNanoseconds = 30;

class Choice {
 public:
  Choice(SparseEchelon& echelon, CoreMethod method, size_t wanted,
         const MinorLimits& limits, Context& context)
      : echelon_(echelon),
        schur_(*echelon.core()),
        method_(method),
        limits_(limits),
        context_(context),
        shape_{schur_.rows(), schur_.cols(), schur_.product_slots(),
               schur_.ProductNanoseconds()} {
    const FinishCost dense = DenseFinishCost(schur_);
    if (method != CoreMethod::kKrylov && dense.bytes <= limits.bytes)
      dense_ = dense.nanoseconds / context.pool.threads();
    if (method == CoreMethod::kDense) return;
    const BlockPlan plan =
        PlanBlockRun(echelon.field(), shape_, wanted, context);
    if (plan.bytes > limits.bytes) return;
    const double least = std::min<double>(
        wanted, shape_.cols - std::min(shape_.cols, shape_.rows));
    krylov_ = plan.nanoseconds * std::max(1.0, std::ceil(least / plan.n()));
    prefers_krylov_ =
        krylov_ < dense_ * (dense.bytes > std::max(plan.bytes, kLittleBytes)
                                ? kLeanAdvantage
                                : 1);
  }

  double nanoseconds() const { return prefers_krylov_ ? krylov_ : dense_; }

  // iterate(box, its limit of time) returns whether it succeeded. Returns
  // whether either way did.
  bool Run(double trial_share,
           absl::FunctionRef<bool(const PackedBlackBox&, double)> iterate) {
    KeepChoice();
    const auto by_krylov = [&](double nanoseconds) {
      const PackedBlackBox box{shape_, echelon_.field(),
                               schur_.product_program(), echelon_.CoreKey()};
      const bool done =
          IfItFits([&] { return iterate(box, nanoseconds); }).value_or(false);
      schur_.ReleasePrograms();
      ReturnFreePages();
      if (done)
        Record(context_.method == Method::kWiedemann ? Method::kWiedemann
                                                     : Method::kBlock);
      return done;
    };
    const double trial = trial_share * krylov_ * context_.pool.threads();
    // A short trial must not set the peak of a lean run.
    const double trial_bytes =
        trial_share > kTrialShare ? INFINITY : kLittleBytes;
    const bool worth_a_trial =
        trial > kSetUpEntryNanoseconds * schur_.matrix().pattern.entries();
    if (prefers_krylov_ &&
        ((worth_a_trial && ByElimination(trial, trial_bytes)) ||
         by_krylov(dense_)))
      return true;
    return ByElimination(INFINITY, INFINITY) ||
           (std::isfinite(krylov_) && std::isfinite(dense_) &&
            krylov_ < limits_.nanoseconds && by_krylov(INFINITY));
  }

 private:
  // A resumed run goes the way whose work is saved, whatever threads it has.
  void KeepChoice() {
    Checkpoint* const checkpoint = context_.checkpoint;
    if (checkpoint == nullptr || !std::isfinite(krylov_) ||
        !std::isfinite(dense_))
      return;
    Snapshots saved(checkpoint,
                    KeyOf(checkpoint, "core method", echelon_.CoreKey()));
    const auto state = [&](Archive& archive) { archive(prefers_krylov_); };
    if (!saved.Restore(state) &&
        nanoseconds() > 1e8 * checkpoint->interval_seconds())
      saved.Save(state);
  }

  bool ByElimination(double nanoseconds, double bytes) {
    if (method_ == CoreMethod::kKrylov) return false;
    MinorLimits limits = limits_;
    limits.bytes = std::min(limits.bytes, bytes);
    limits.nanoseconds =
        std::min(limits.nanoseconds, echelon_.nanoseconds() + nanoseconds);
    const bool done =
        IfItFits([&] { return echelon_.Finish(limits); }).value_or(false);
    if (done) Record(Method::kSparseLu);
    return done;
  }

  // Of the largest core so far.
  void Record(Method method) const {
    SolveStats& stats = context_.stats;
    if (shape_.cols < stats.core_size) return;
    stats.method = method;
    stats.core_size = shape_.cols;
    if (method != Method::kBlock) stats.block_size = 0;
  }

  SparseEchelon& echelon_;
  SchurComplement& schur_;
  const CoreMethod method_;
  const MinorLimits& limits_;
  Context& context_;
  const BlackBoxShape shape_;
  double dense_ = INFINITY;
  double krylov_ = INFINITY;
  bool prefers_krylov_ = false;
};

Indices Last(size_t count, Indices all) {
  all.erase(all.begin(), all.end() - std::min(count, all.size()));
  return all;
}

// The core's vectors, and the unit vectors of the columns that it has lost.
KernelBasis Extended(SparseEchelon& echelon, const KernelBasis& core,
                     size_t wanted) {
  const PackedField& field = echelon.field();
  const Indices kept = Last(wanted, AllIndices(core.free.size())),
                units = Last(wanted, echelon.FreeColumns());
  KernelBasis basis{{},
                    field.Zeros(echelon.cols(), kept.size() + units.size())};
  PackedMatrix own = field.Zeros(core.vectors.rows(), kept.size());
  GatherColumns(core.vectors.view(), kept, own.view());
  ScatterRows(own.view(), echelon.core_columns(), basis.vectors.view());
  for (const uint32_t k : kept)
    basis.free.push_back(echelon.core_columns()[core.free[k]]);
  for (const uint32_t j : units) {
    field.Set(basis.vectors.view(), j, basis.free.size(), 1);
    basis.free.push_back(j);
  }
  echelon.Substitute(basis.vectors.view());
  return basis;
}

void RequireVectors(const SparseEchelon& echelon, double count,
                    Context& context) {
  context.memory.Require(
      2 * echelon.field().entry_bytes() * echelon.cols() * count, "the kernel");
}

std::optional<Minor> RankOrDeterminant(const PackedField& field,
                                       SharedResidues a, Needed needed,
                                       const MinorLimits& limits,
                                       Context& context) {
  SparseEchelon echelon(field, std::move(a), {}, context);
  FilterCore(echelon, CoreMethod::kAny, 0, limits, context);
  const SchurComplement* const core = echelon.core();
  if (core == nullptr ||
      (needed == Needed::kDeterminant && core->rows() != core->cols()))
    return echelon.minor();
  Probable<size_t> unlisted{0};
  const auto find_rank = [&](const PackedBlackBox& box, double nanoseconds) {
    const auto rank = FindBlockRank(
        box, limits.proof == Proof::kAlways ? INFINITY : Minor::kErrorBits,
        nanoseconds, context);
    if (rank) unlisted = *rank;
    return rank.has_value();
  };
  const auto find_determinant = [&](const PackedBlackBox& box, double) {
    const std::optional<mpz_class> determinant =
        FindBlockDeterminant(box, context);
    if (determinant && *determinant != 0) echelon.FinishAsRegular(*determinant);
    return determinant.has_value();
  };
  Choice choice(echelon, CoreMethod::kAny, 0, limits, context);
  if (!(needed == Needed::kRank ? choice.Run(kRankTrialShare, find_rank)
                                : choice.Run(kTrialShare, find_determinant)))
    return std::nullopt;
  Minor minor = echelon.minor();
  minor.unlisted = unlisted.value;
  minor.proved_largest &= unlisted.error_bound == 0;
  return minor;
}

}  // namespace

double CoreNanoseconds(SparseEchelon& echelon, CoreMethod method, size_t wanted,
                       const MinorLimits& limits, Context& context) {
  return echelon.core() == nullptr
             ? 0
             : Choice(echelon, method, wanted, limits, context).nanoseconds();
}

void FilterCore(SparseEchelon& echelon, CoreMethod method, size_t wanted,
                const MinorLimits& limits, Context& context) {
  if (method == CoreMethod::kKrylov) return;
  MinorLimits own = limits;
  own.nanoseconds = std::min(
      limits.nanoseconds,
      echelon.nanoseconds() +
          context.pool.threads() *
              CoreNanoseconds(echelon, method, wanted, limits, context));
  echelon.Filter(own);
}

CoreOutcome FinishOrIterate(SparseEchelon& echelon, CoreMethod method,
                            size_t wanted, const MinorLimits& limits,
                            Context& context) {
  if (echelon.core() == nullptr) return {.finished = true};
  std::optional<KernelBasis> core;
  const bool done =
      Choice(echelon, method, wanted, limits, context)
          .Run(kTrialShare, [&](const PackedBlackBox& box, double nanoseconds) {
            core = FindBlockKernel(box, wanted, nanoseconds, context);
            return core.has_value();
          });
  if (!core) return {.finished = done};
  RequireVectors(
      echelon,
      core->free.size() + std::min(wanted, echelon.FreeColumns().size()),
      context);
  return {.kernel = Extended(echelon, *core, wanted)};
}

std::optional<KernelBasis> SomeKernelVectors(const PackedField& field,
                                             const SharedResidues& a,
                                             size_t wanted, size_t sides,
                                             CoreMethod method,
                                             const MinorLimits& given,
                                             Context& context) {
  // The product is the proof.
  MinorLimits limits = given;
  limits.proof = Proof::kNever;
  for (;;) {
    std::optional<KernelBasis> kernel;
    {
      const Stage stage(context.progress, "finding pivots", 0.95);
      SparseEchelon echelon(field, a, {SparseEchelon::Pivots::kAny, sides},
                            context);
      FilterCore(echelon, method, wanted, limits, context);
      CoreOutcome outcome =
          FinishOrIterate(echelon, method, wanted, limits, context);
      kernel = std::move(outcome.kernel);
      if (outcome.finished) {
        Indices free = Last(wanted, echelon.FreeColumns());
        RequireVectors(echelon, free.size(), context);
        kernel = {free, echelon.KernelVectors(free)};
      }
    }
    if (a->entries() > kManyEntries) ReturnFreePages();
    if (!kernel || IsZero(SparseProduct(field, *a, AllIndices(a->rows()),
                                        kernel->vectors.view(), context.pool)
                              .view()))
      return kernel;
  }
}

std::optional<Minor> FindEnoughOfMinor(const PackedField& field,
                                       SharedResidues a, Needed needed,
                                       const MinorLimits& limits,
                                       Context& context) {
  if (needed == Needed::kMinor)
    return FindMinor(field, std::move(a), limits, context);
  TeamOfOne one;
  return SavedMinor(
      needed == Needed::kRank ? "modular rank" : "modular determinant", field,
      *a, limits.proof, one, context, [&] {
        return RankOrDeterminant(field, std::move(a), needed, limits, context);
      });
}

}  // namespace lacuna::internal
