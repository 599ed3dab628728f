#ifndef LACUNA_PLANNER_SOLVE_METHOD_H_
#define LACUNA_PLANNER_SOLVE_METHOD_H_

#include <optional>

#include "lacuna/elimination/lu/modular_lu.h"
#include "lacuna/planner/plan.h"

namespace lacuna::internal {

class Bids;

// One way to solve a block. Each is a file in methods/, and a line in
// methods/all.cc: docs/architecture.md shows how to add one.
struct SolveMethod {
  // What its estimate rests on. The planner asks in this order.
  enum class Basis {
    kTask,       // Sizes and bounds alone.
    kReduction,  // Bids::shape(). It is asked for each reduction that is tried.
    kBestSoFar,  // A trial run, which only a slow best plan repays.
  };

  Method method;
  Basis basis;
  // Offers its plans.
  void (*estimate)(Bids& bids);

  // It has one of these two. The first builds an inner solver for p-adic
  // lifting, or returns nothing if its random choices failed. The second solves
  // by itself, with the setbacks kSingular and kNotApplicable.
  std::optional<Factorization> (*factor)(const LiftingTask& task, Plan& plan,
                                         const PrimeField& field,
                                         SavedSetUp* saved,
                                         Context& context) = nullptr;
  Outcome<Columns> (*solve)(const LiftingTask& task, Plan& plan,
                            Context& context) = nullptr;

  // Whether `factor` takes any prime, finds a dependency if the matrix is
  // singular, and gives a solver that can Fork.
  bool eliminates = false;
  // Whether the fill of Markowitz pivots can be worth it.
  bool takes_fill = true;
  // If set: whether `solve` would also succeed on a singular matrix.
  bool (*misses_singularity)(const Plan& plan) = nullptr;
  // If set: `factor` with the core distributed over the context's team. It
  // returns null, on every member, where that fails.
  std::unique_ptr<InnerSolver> (*factor_as_team)(const LiftingTask& task,
                                                 Plan& plan,
                                                 const PrimeField& field,
                                                 Context& context) = nullptr;
};

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_SOLVE_METHOD_H_
