#ifndef LACUNA_ELIMINATION_FRACTIONS_SMALL_SOLVE_H_
#define LACUNA_ELIMINATION_FRACTIONS_SMALL_SOLVE_H_

#include <optional>
#include <vector>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/fraction_vector.h"

namespace lacuna::internal {

// Cramer's rule modulo enough primes to pass Hadamard's bound, which proves the
// result. For a square system so small that planning would take longer. Nothing
// if it is not that small, or is singular modulo one of the primes.
std::optional<std::vector<FractionVector>> SolveSmall(const RationalMatrix& a,
                                                      const RationalMatrix& b);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_FRACTIONS_SMALL_SOLVE_H_
