#ifndef LACUNA_PLANNER_REGULAR_H_
#define LACUNA_PLANNER_REGULAR_H_

#include <cstddef>
#include <cstdint>

#include "absl/types/span.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/outcome.h"

namespace lacuna::internal {

// Solves a square system over the rationals, or modulo the context's modulus,
// by this process alone. Its random choices follow from `seed`. Unless
// `entries` is empty, only those are sure to be set. Setback: kSingular.
Outcome<Columns> SolveRegular(const RationalMatrix& a, const RationalMatrix& b,
                              absl::Span<const size_t> entries, uint64_t seed,
                              Context& context);

// The same, for a minor that is known to be regular.
Columns SolveMinor(const RationalMatrix& a, const RationalMatrix& b,
                   Context& context);

// Solves with the context's team. Each member gets its share of the unknowns,
// or of those among `entries` if there are any; the others may be left zero.
// Setback, on every member, unless the system is regular and mostly one block
// that is lifted or has a large core. One process then does as well.
Outcome<Columns> SolveAsTeam(const RationalMatrix& a, const RationalMatrix& b,
                             absl::Span<const size_t> entries,
                             Context& context);

// The bits that scaling would add to a row, if it is better to lift the
// fractions as they are; else 0.
double KeptFractionBits(const RationalMatrix& a, const Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_REGULAR_H_
