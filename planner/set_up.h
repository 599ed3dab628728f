#ifndef LACUNA_PLANNER_SET_UP_H_
#define LACUNA_PLANNER_SET_UP_H_

#include <cstdint>
#include <optional>

#include "lacuna/elimination/lu/modular_lu.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/lifting/lifting_task.h"
#include "lacuna/planner/planner.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// Builds the inner solver of a modular plan, using up its reduction, or takes
// it from the task's journal. Nothing if the random projections failed;
// `projections` counts them.
std::optional<Factorization> SetUp(const LiftingTask& task, Plan& plan,
                                   const PrimeField& field, uint64_t seed,
                                   ThreadPool& pool, int& projections);

// The prime that the journal's digits for this matrix are in, if `plan` can use
// it.
std::optional<PrimeField> SavedPrime(const LiftingTask& task, const Plan& plan);
void SavePrime(const LiftingTask& task, const PrimeField& field);

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_SET_UP_H_
