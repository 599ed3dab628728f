#ifndef LACUNA_KRYLOV_BLOCK_SMALL_FIELD_H_
#define LACUNA_KRYLOV_BLOCK_SMALL_FIELD_H_

// A caller's own black box over a prime field that is too small for diagonal
// preconditioners. Block Wiedemann with mixed rows needs no extension field.
// Each gives nothing if that fails, or has no room.

#include <optional>

#include "lacuna/blackbox/operator.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/field/vectors.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/probable.h"

namespace lacuna::internal {

std::optional<uint64_t> SmallFieldDeterminant(const Operator<PrimeField>& a,
                                              Context& context);

// Proved if the context asks for that.
std::optional<Probable<size_t>> SmallFieldRank(const Operator<PrimeField>& a,
                                               int error_bits,
                                               Context& context);

// Inside: a solution, or nothing if it is proved that there is none.
std::optional<std::optional<Vector<PrimeField>>> SmallFieldSolve(
    const Operator<PrimeField>& a, const Vector<PrimeField>& b,
    Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_BLOCK_SMALL_FIELD_H_
