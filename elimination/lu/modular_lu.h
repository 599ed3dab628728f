#ifndef LACUNA_ELIMINATION_LU_MODULAR_LU_H_
#define LACUNA_ELIMINATION_LU_MODULAR_LU_H_

#include <memory>
#include <variant>

#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/elimination/lu/reduction.h"
#include "lacuna/field/dense/dense_lu.h"

namespace lacuna::internal {

// A solver mod p, or the reason why the matrix is singular mod p.
using Factorization =
    std::variant<std::unique_ptr<InnerSolver>, ColumnDependency>;

// Treats the square matrix `a` as dense, whatever its storage.
// Requires: that p divides none of the entries' `denominators`, if there are
// any.
Factorization FactorDense(const PrimeField& field, const IntegerMatrix& a,
                          Context& context,
                          const IntegerArray* denominators = nullptr,
                          SavedSetUp* saved = nullptr);

// Finishes a Reduction over `field` with a dense LU of its core.
Factorization FactorSparse(const PrimeField& field, const Reduction& reduction,
                           Context& context, SavedSetUp* saved = nullptr);

// The same two for the context's team, whose members each compute and keep a
// share of the dense factors. They must then make the same calls of the solver,
// which cannot Fork. Null, on every member, if the matrix is singular mod p.
std::unique_ptr<InnerSolver> FactorDenseAsTeam(const PrimeField& field,
                                               const IntegerMatrix& a,
                                               Context& context);
// Also null if the members' reductions leave different cores.
std::unique_ptr<InnerSolver> FactorSparseAsTeam(const PrimeField& field,
                                                const Reduction& reduction,
                                                Context& context);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_LU_MODULAR_LU_H_
