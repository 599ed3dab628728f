#include "lacuna/solver/planner.h"

#include <algorithm>
#include <cmath>
#include <cstdio>
#include <utility>

#include "lacuna/solver/cost_model.h"

namespace lacuna::internal {
namespace {

// A core this close to the whole is not worth the sparse passes around it.
constexpr double kNearlyDense = 0.9;
// The search for Markowitz pivots stops at this share of the best time found.
constexpr double kSearchShare = 0.3;
// A reduction is priced when its entries pass their minimum by this factor, and
// then whenever they have grown by the second.
constexpr double kFirstGrowth = 1.15;
constexpr double kLaterGrowth = 1.6;

class Planner {
 public:
  Planner(const LiftingTask& task, const SolveOptions& options, int threads)
      : task_(task), options_(options), model_(task, threads) {
    best_.nanoseconds = INFINITY;
  }

  Plan Run(const PrimeField& field) && {
    const size_t n = task_.a.rows();
    if (Allows(Method::kRational)) {
      Offer({.method = Method::kRational,
             .shape = {.size = n, .core_size = task_.tearing.core_size()},
             .nanoseconds = model_.Rational(),
             .bytes = 2 * model_.SolutionBytes()});
    }
    if (Allows(Method::kDense)) {
      for (const bool narrow : {true, false}) {
        OfferLifting(
            Method::kDense, narrow, {.size = n, .core_size = n},
            model_.DenseLu(n, narrow) + InnerCost{.setup = 1.0 * n * n});
      }
    }
    const bool worthwhile = task_.tearing.core_size() < kNearlyDense * n;
    if (options_.method == Method::kSparseLu ||
        (Allows(Method::kSparseLu) && worthwhile)) {
      OfferReduction({.size = n,
                      .torn_terms = task_.a.entries(),
                      .core_size = task_.tearing.core_size()});
      if (worthwhile) SearchMarkowitz(field);
    }
    return std::move(best_);
  }

 private:
  bool Allows(Method method) const {
    return options_.method == Method::kAuto || options_.method == method;
  }

  bool Offer(Plan plan) {
    if (getenv("PV") && plan.shape.size > 150)
      fprintf(stderr,
              "  %d n=%zu narrow=%d piv=%zu terms=%zu work=%zu torn=%zu "
              "core=%zu steps=%.0f: %.2f ms\n",
              (int)plan.method, plan.shape.size, plan.narrow,
              plan.shape.markowitz_pivots, plan.shape.markowitz_terms,
              plan.shape.markowitz_work, plan.shape.torn_terms,
              plan.shape.core_size, model_.Steps(plan.narrow),
              plan.nanoseconds / 1e6);
    if (plan.nanoseconds >= best_.nanoseconds) return false;
    best_ = std::move(plan);
    return true;
  }

  bool OfferLifting(Method method, bool narrow, const ReductionShape& shape,
                    const InnerCost& inner) {
    return Offer({.method = method,
                  .narrow = narrow,
                  .shape = shape,
                  .nanoseconds = model_.Lifting(inner, narrow),
                  .bytes = inner.bytes + model_.SolutionBytes()});
  }

  bool OfferReduction(const ReductionShape& shape) {
    bool taken = false;
    for (const bool narrow : {true, false}) {
      InnerCost cost = model_.SparsePasses(shape) +
                       model_.SchurComplement(shape, narrow) +
                       model_.DenseLu(shape.core_size, narrow);
      // The search has paid for the narrow prime's pivots already.
      if (!narrow && shape.markowitz_pivots > 0)
        cost.setup += model_.Markowitz(shape);
      taken |= OfferLifting(Method::kSparseLu, narrow, shape, cost);
    }
    return taken;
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
    if (floor + model_.Markowitz(ideal) >= best_.nanoseconds) return;

    Reducer reducer(field, task_.a);
    double least = task_.a.entries();
    double growth = kFirstGrowth;
    for (bool more = true; more;) {
      bool affordable = true;
      while (affordable && reducer.entries_left() <= growth * least + 100 &&
             (more = reducer.Step())) {
        least = std::min<double>(least, reducer.entries_left());
        affordable = 2.5 * reducer.work() < kSearchShare * best_.nanoseconds;
      }
      Reduction reduction = reducer.Current(task_.tearing);
      const double before = best_.nanoseconds;
      if (!OfferReduction(reduction.shape)) return;
      best_.reduction = std::move(reduction);
      if (!affordable || best_.nanoseconds > 0.93 * before) return;
      least = reducer.entries_left();
      growth = kLaterGrowth;
    }
  }

  const LiftingTask& task_;
  const SolveOptions& options_;
  const CostModel model_;
  Plan best_;
};

}  // namespace

Plan PlanBlock(const LiftingTask& task, const SolveOptions& options,
               const PrimeField& field, int threads) {
  return Planner(task, options, threads).Run(field);
}

}  // namespace lacuna::internal
