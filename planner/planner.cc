#include "lacuna/planner/planner.h"

#include <algorithm>
#include <cmath>
#include <utility>

#include "lacuna/field/kernels/costs.h"
#include "lacuna/krylov/block/block_cost.h"
#include "lacuna/planner/cost_model.h"

namespace lacuna::internal {
namespace {

// A core this close to the whole leaves nothing for Markowitz pivots to gain.
constexpr double kNearlyDense = 0.9;
// The search for Markowitz pivots stops at this share of the best time found.
constexpr double kSearchShare = 0.3;
// A reduction is priced when its entries pass their minimum by this factor, and
// then whenever they have grown by the second.
constexpr double kFirstGrowth = 1.15;
constexpr double kLaterGrowth = 1.6;

constexpr double kDenseShare = 0.25;
constexpr double kMinDenseSize = 80;

// Below this, a core's LU is several times faster than any projection.
constexpr size_t kMinProjectedCore = 1000;

constexpr double kProbeEntryNanoseconds = 40;
constexpr double kProbeStartNanoseconds = 300'000;

constexpr double kMaxSureRationalSize = 100;
constexpr double kMaxSureRationalNanoseconds = 2e6;
constexpr double kRationalRisk = 10;
// The numbers of columns that the product kernel takes at once.
constexpr int kWidths[] = {2, 4, 6};
// Companions are wasted on a short solution, so they must promise this much.
constexpr double kCompanionShare = 0.92;

class Planner {
 public:
  Planner(const LiftingTask& task, const SolveOptions& options,
          ThreadPool& pool, MemoryBudget& memory)
      : task_(task),
        options_(options),
        model_(task, pool.threads()),
        pool_(pool),
        memory_(memory) {
    best_.nanoseconds = best_.bytes = INFINITY;
    best_.fits = false;
  }

  Plan Run(const PrimeField& field) && {
    const size_t n = task_.a.rows();
    if (method_ == Method::kNumeric) {
      OfferNumeric(NumericSystem::WithBestSolver(task_.a, model_.LiftedBits(),
                                                 memory_.bytes(), pool_));
      if (best_.fits) return std::move(best_);
      method_ = Method::kAuto;
    }
    if (Allows(Method::kRational)) OfferRational();
    if (Allows(Method::kDense)) {
      for (const bool narrow : {true, false}) {
        OfferLifting({.method = Method::kDense,
                      .narrow = narrow,
                      .shape = {.size = n, .core_size = n}},
                     [&](const CostModel& model) {
                       return model.DenseLu(n, narrow) +
                              InnerCost{.setup = 1.0 * n * n};
                     });
      }
    }
    const bool worthwhile = task_.tearing.core_size() < kNearlyDense * n;
    const bool forced = method_ == Method::kSparseLu ||
                        method_ == Method::kBlock ||
                        method_ == Method::kWiedemann;
    if (forced || (method_ == Method::kAuto &&
                   (task_.tearing.core_size() < n || !best_.fits))) {
      OfferReduction({.size = n,
                      .torn_terms = task_.a.entries(),
                      .core_size = task_.tearing.core_size()});
      // Fill would cost Wiedemann's method its linear memory.
      if (worthwhile && method_ != Method::kWiedemann) SearchMarkowitz(field);
    }
    if (options_.method == Method::kAuto) ProbeIteration();
    return std::move(best_);
  }

 private:
  bool Allows(Method method) const {
    return method_ == Method::kAuto || method_ == method;
  }

  bool Offer(Plan plan, const InnerCost& inner) {
    return Offer(std::move(plan), inner, model_);
  }

  bool Offer(Plan plan, const InnerCost& inner, const CostModel& model) {
    // The solution may be far smaller than its bound, so that alone rules out
    // no plan; lifting stops if the solution really outgrows the memory.
    const auto peak = [&](double solution) {
      return inner.bytes + std::max(inner.setup_bytes, solution);
    };
    plan.bytes = peak(model.SolutionBytes());
    plan.working_bytes = inner.bytes;
    plan.fits = memory_.Allows(plan.bytes);
    if (!plan.fits && plan.companions.width > 1) return false;
    plan.fits = plan.fits || memory_.Allows(peak(std::min(
                                 model.SolutionBytes(), memory_.bytes() / 2)));
    const bool better = plan.fits != best_.fits ? plan.fits
                        : plan.fits ? plan.nanoseconds < best_.nanoseconds
                                    : plan.bytes < best_.bytes;
    if (better) best_ = std::move(plan);
    return better;
  }

  // Elimination in fractions pays for the determinant's size, where lifting
  // pays only for the solution's. So on a long job it must promise much more.
  void OfferRational() {
    const double n = task_.a.rows(), core = task_.tearing.core_size();
    const double nanoseconds = model_.Rational();
    const bool risky = method_ == Method::kAuto && n > kMaxSureRationalSize &&
                       nanoseconds > kMaxSureRationalNanoseconds;
    const double numbers = method_ == Method::kAuto ? n + core * core : n;
    Offer({.method = Method::kRational,
           .shape = {.size = task_.a.rows(),
                     .core_size = task_.tearing.core_size()},
           .nanoseconds = risky ? kRationalRisk * nanoseconds : nanoseconds},
          {.bytes = numbers * (32 + task_.bounds.determinant_bits / 16)});
  }

  // Offers the plan alone, and with companions.
  bool OfferLifting(const Plan& plan,
                    absl::FunctionRef<InnerCost(const CostModel&)> cost) {
    double alone = 0;
    bool taken = false;
    const auto offer = [&](size_t width, bool apart) {
      const CostModel model(task_, pool_.threads(), width, apart);
      const InnerCost inner = cost(model);
      const double nanoseconds = model.Lifting(inner, plan.narrow);
      if (width == 1) {
        alone = nanoseconds;
      } else {
        const bool wins = nanoseconds < kCompanionShare * alone &&
                          (!best_.fits || nanoseconds < best_.nanoseconds);
        // Threads that each read all factors from memory would gain nothing.
        if (!wins || (apart && inner.bytes > kLastLevelBytes) || !RowsDiffer())
          return;
      }
      taken |= Offer({.method = plan.method,
                      .narrow = plan.narrow,
                      .shape = plan.shape,
                      .block_size = plan.block_size,
                      .companions = model.BestCompanions(inner, plan.narrow),
                      .nanoseconds = nanoseconds},
                     inner, model);
    };
    offer(1, /*apart=*/false);
    if (!may_take_companions_) return taken;
    const bool forks =
        task_.journal == nullptr &&
        (plan.method == Method::kSparseLu || plan.method == Method::kDense);
    for (const int width : kWidths) {
      offer(width, /*apart=*/false);
      if (forks && width <= pool_.threads()) offer(width, /*apart=*/true);
    }
    return taken;
  }

  bool RowsDiffer() {
    if (!rows_differ_) rows_differ_ = RowsLookDistinct(task_.a);
    return *rows_differ_;
  }

  bool OfferReduction(const ReductionShape& shape) {
    const bool by_lu = Allows(Method::kSparseLu) && OfferSparseLu(shape);
    const bool by_projection = OfferProjections(shape);
    return by_lu || by_projection;
  }

  bool OfferSparseLu(const ReductionShape& shape) {
    bool taken = false;
    for (const bool narrow : {true, false}) {
      const auto cost = [&](const CostModel& model) {
        InnerCost sum = model.SparsePasses(shape) +
                        model.SchurComplement(shape, narrow) +
                        model.DenseLu(shape.core_size, narrow);
        // The search has paid for the narrow prime's pivots already.
        if (!narrow && shape.markowitz_pivots > 0)
          sum.setup += model.Markowitz(shape);
        return sum;
      };
      taken |= OfferLifting(
          {.method = Method::kSparseLu, .narrow = narrow, .shape = shape},
          cost);
    }
    return taken;
  }

  bool OfferProjections(ReductionShape shape) {
    const bool automatic = method_ == Method::kAuto;
    if (automatic && best_.fits && shape.core_size < kMinProjectedCore)
      return false;
    if (shape.core_size == 0) {
      if (shape.markowitz_pivots > 0) return false;
      shape.core_size = shape.size;  // Nothing else is left to project.
    }
    bool taken = Allows(Method::kWiedemann) &&
                 OfferLifting({.method = Method::kWiedemann, .shape = shape},
                              [&](const CostModel& model) {
                                return model.SparsePasses(shape) +
                                       model.Wiedemann(shape);
                              });
    if (!Allows(Method::kBlock)) return taken;
    const auto offer = [&](size_t block_size) {
      return OfferLifting(
          {.method = Method::kBlock, .shape = shape, .block_size = block_size},
          [&](const CostModel& model) {
            return model.SparsePasses(shape) +
                   model.BlockProjection(shape, block_size);
          });
    };
    if (options_.block_size > 0)
      return offer(std::min(options_.block_size, shape.core_size)) || taken;
    for (const size_t block_size : CandidateBlockSizes(shape.core_size))
      taken |= offer(block_size);
    return taken;
  }

  void OfferNumeric(std::unique_ptr<NumericSystem> system) {
    if (system == nullptr) return;
    const InnerCost cost{.bytes = system->bytes()};
    const double nanoseconds = model_.Refinement(0, system->bit_nanoseconds());
    Offer({.method = Method::kNumeric,
           .shape = {.size = task_.a.rows(),
                     .core_size = task_.tearing.core_size()},
           .nanoseconds = nanoseconds,
           .numeric = std::move(system)},
          cost);
  }

  // Factoring in doubles costs as much as factoring mod p, and gains fewer bits
  // per byte read. So refinement wins only where it needs no factors at all:
  // neither to solve, nor to prove the matrix regular.
  void ProbeIteration() {
    const double probe =
        kProbeEntryNanoseconds * task_.a.entries() + kProbeStartNanoseconds;
    if (best_.fits && probe > kSearchShare * best_.nanoseconds) return;
    const double spare = best_.nanoseconds - model_.Refinement(probe, 0);
    const double bits =
        model_.LiftedBits() * std::max<size_t>(task_.b.size(), 1);
    OfferNumeric(NumericSystem::IfIterationBeats(
        task_.a, best_.fits ? spare / bits : INFINITY, pool_));
  }

  // Whether what is left is so full that dense code finishes it much faster.
  bool IsDense(const Reducer& reducer) const {
    const double left = task_.a.rows() - reducer.pivots();
    return left > kMinDenseSize &&
           reducer.entries_left() > kDenseShare * left * left;
  }

  void SearchMarkowitz(const PrimeField& field) {
    // No reduction can do better than one with no fill and no core.
    const size_t n = task_.a.rows();
    const ReductionShape ideal{
        .size = n, .markowitz_pivots = n, .markowitz_terms = task_.a.entries()};
    const InnerCost passes = model_.SparsePasses(ideal);
    const double floor =
        std::min(model_.Lifting(passes, true),
                 model_.Lifting(passes, false) + model_.Markowitz(ideal));
    if (best_.fits && floor + model_.Markowitz(ideal) >= best_.nanoseconds)
      return;

    Reducer reducer(field, task_.a);
    double least = task_.a.entries();
    double growth = kFirstGrowth;
    for (bool more = true; more;) {
      bool affordable = true;
      while (affordable && !IsDense(reducer) &&
             reducer.entries_left() <= growth * least + 100 &&
             (more = reducer.Step())) {
        least = std::min<double>(least, reducer.entries_left());
        affordable = 2.5 * reducer.work() < kSearchShare * best_.nanoseconds;
      }
      Reduction reduction = reducer.Current(task_.tearing);
      const double before = best_.nanoseconds;
      if (!OfferReduction(reduction.shape)) return;
      best_.reduction = std::move(reduction);
      if (!affordable || IsDense(reducer) || best_.nanoseconds > 0.93 * before)
        return;
      least = reducer.entries_left();
      growth = kLaterGrowth;
    }
  }

  const LiftingTask& task_;
  const SolveOptions& options_;
  Method method_ = options_.method;
  const CostModel model_;
  ThreadPool& pool_;
  MemoryBudget& memory_;
  const bool may_take_companions_ = MayTakeCompanions(task_);
  std::optional<bool> rows_differ_;
  Plan best_;
};

}  // namespace

Plan PlanBlock(const LiftingTask& task, const SolveOptions& options,
               const PrimeField& field, ThreadPool& pool,
               MemoryBudget& memory) {
  return Planner(task, options, pool, memory).Run(field);
}

}  // namespace lacuna::internal
