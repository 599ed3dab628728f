#ifndef LACUNA_LIFTING_PROOF_COMPLETION_H_
#define LACUNA_LIFTING_PROOF_COMPLETION_H_

#include <gmpxx.h>

#include <cstdint>

#include "absl/types/span.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/elimination/structure/tearing.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// Given the core's unknowns in x, finds the others by substitution, which makes
// the pivot rows hold, and checks the core's rows exactly. Returns whether
// a x = b. Unless `wanted` is empty, the other unknowns are freed after their
// last use, and left zero.
bool CompleteAndCheck(const IntegerMatrix& a, const Tearing& tearing,
                      absl::Span<const mpz_class> b, FractionVector& x,
                      Context& context, absl::Span<const uint32_t> wanted = {});

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PROOF_COMPLETION_H_
