#ifndef LACUNA_PLANNER_SET_UP_H_
#define LACUNA_PLANNER_SET_UP_H_

#include <cstdint>
#include <optional>

#include "lacuna/elimination/lu/modular_lu.h"
#include "lacuna/planner/plan.h"

namespace lacuna::internal {

// Builds the inner solver of a plan whose method has one, or takes it from the
// checkpoint. Nothing if the method's random choices failed.
std::optional<Factorization> SetUp(const LiftingTask& task, Plan& plan,
                                   const PrimeField& field, Context& context);

// The same, and beside it those of the plan's further primes that are not
// unlucky. Requires, if there are any: no checkpoint, and a method that
// eliminates.
std::optional<Factorization> SetUpWithFurtherPrimes(
    const LiftingTask& task, Plan& plan, const PrimeField& field,
    std::vector<std::unique_ptr<InnerSolver>>& further, Context& context);

// As SetUp, for a DistributedPlan. Null, on every member, if the matrix is
// singular mod p, or if their reductions differ.
std::unique_ptr<InnerSolver> SetUpAsTeam(const LiftingTask& task, Plan& plan,
                                         const PrimeField& field,
                                         Context& context);

// The prime that the checkpoint's digits for this matrix are in, if `plan` can
// use it.
std::optional<PrimeField> SavedPrime(const LiftingTask& task, const Plan& plan,
                                     Checkpoint* checkpoint);
void SavePrime(const LiftingTask& task, uint64_t prime, Checkpoint* checkpoint);

// Plans and builds an LU factorisation of a square matrix modulo a given prime.
// Setback: kNotApplicable, if none fits the memory. With a team of several,
// also unless a distributed core pays and the matrix is regular.
Outcome<Factorization> FactorModuloPrime(const PrimeField& field,
                                         const IntegerMatrix& a,
                                         Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_SET_UP_H_
