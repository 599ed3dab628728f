#ifndef LACUNA_LIFTING_PADIC_OPERATOR_LIFTING_H_
#define LACUNA_LIFTING_PADIC_OPERATOR_LIFTING_H_

#include <gmpxx.h>

#include <cstddef>
#include <functional>

#include "absl/types/span.h"
#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/elimination/fractions/rational_solve.h"

namespace lacuna::internal {

// y = A x, exactly.
using IntegerProduct =
    std::function<void(absl::Span<const mpz_class> x, absl::Span<mpz_class> y)>;

// LiftPadic for a matrix that is known only by its products, and a team of one.
// The proof is to multiply the solution out.
Columns LiftOperator(size_t size, const IntegerProduct& apply,
                     const IntegerColumns& b, InnerSolver& inner,
                     Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_LIFTING_PADIC_OPERATOR_LIFTING_H_
