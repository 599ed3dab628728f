#ifndef LACUNA_PLANNER_METHODS_ALL_H_
#define LACUNA_PLANNER_METHODS_ALL_H_

#include "absl/types/span.h"
#include "lacuna/planner/solve_method.h"

namespace lacuna::internal {

// In the order in which they bid. Of equal plans, the first wins.
absl::Span<const SolveMethod* const> AllMethods();

const SolveMethod& MethodOf(const Plan& plan);

// Whether the method, or kAuto's choice, can give factors mod p.
inline bool WorksModuloAPrime(Method method) {
  return method == Method::kAuto ||
         MethodOf({.method = method}).factor != nullptr;
}

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_METHODS_ALL_H_
