#ifndef LACUNA_INTEGER_REGULAR_INTEGER_SOLVE_H_
#define LACUNA_INTEGER_REGULAR_INTEGER_SOLVE_H_

#include <optional>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// A regular system has one solution, which is integral or not. Nothing if `a`
// is not regular. Otherwise as FindIntegerSolution.
std::optional<Columns> SolveRegularInIntegers(const RationalMatrix& a,
                                              const RationalMatrix& b,
                                              bool needs_certificate,
                                              Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_INTEGER_REGULAR_INTEGER_SOLVE_H_
