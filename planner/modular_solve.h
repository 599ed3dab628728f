#ifndef LACUNA_PLANNER_MODULAR_SOLVE_H_
#define LACUNA_PLANNER_MODULAR_SOLVE_H_

#include <optional>

#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/stored/fraction_vector.h"
#include "lacuna/blackbox/stored/integer_matrix.h"
#include "lacuna/field/packed/packed_field.h"
#include "lacuna/krylov/options.h"
#include "lacuna/planner/modular/core_method.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/outcome.h"

namespace lacuna::internal {

// Solves a square system modulo the context's prime, and multiplies the
// solution out. Setback: kSingular. A team distributes the core of the largest
// part, and every member gets the whole solution; or else, on every member, the
// setback is kNotApplicable.
Outcome<Columns> SolveModulo(const RationalMatrix& a, const RationalMatrix& b,
                             Context& context);

// What the kernel of [a | b] shows of a x = b, for a matrix of any shape.
struct KernelSolution {
  // If there is none and `a` has a kernel, block Wiedemann may have missed it.
  std::optional<PackedMatrix> x;
  bool unique;  // Whether `a` has no kernel.
};
// Nothing where SomeKernelVectors gives nothing.
std::optional<KernelSolution> SolveByKernel(const PackedField& field,
                                            const RationalMatrix& a,
                                            ConstPackedView b,
                                            CoreMethod method,
                                            Context& context);

// x, once it is multiplied out. If it is no solution, the call ends.
Columns CheckedColumns(const PackedField& field, const IntegerMatrix& a,
                       ConstPackedView x, ConstPackedView b, Context& context);

// Makes that column of y the statistics' certificate.
void SetCertificate(const PackedField& field, ConstPackedView y, size_t column,
                    SolveStats& stats);

// Whether the caller asked for a method that only applies the matrix.
bool AsksForKrylov(const Context& context);

// Whether KrylovSolver is then the better one. Its scalar form takes the least
// memory, and its diagonal preconditioners need a large field.
bool PrefersKrylovSolver(const PackedField& field, size_t size);

// The one that the caller asked for, or else the best.
inline KrylovMethod KrylovMethodOf(const Context& context) {
  return context.method == Method::kBlock ? KrylovMethod::kBlockWiedemann
                                          : KrylovMethod::kAuto;
}

}  // namespace lacuna::internal

#endif  // LACUNA_PLANNER_MODULAR_SOLVE_H_
