#ifndef LACUNA_SOLVER_RATIONAL_ROUTE_H_
#define LACUNA_SOLVER_RATIONAL_ROUTE_H_

#include <optional>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Solves a square system modulo the context's wide prime by solving it over the
// rationals, whose time does not grow with the prime. Nothing where that would
// be slower, or does not prove that the solution is the only one.
std::optional<Columns> SolveByRationals(const RationalMatrix& a,
                                        const RationalMatrix& b,
                                        Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_SOLVER_RATIONAL_ROUTE_H_
