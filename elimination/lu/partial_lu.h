#ifndef LACUNA_ELIMINATION_LU_PARTIAL_LU_H_
#define LACUNA_ELIMINATION_LU_PARTIAL_LU_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <vector>

#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/blackbox/lane_operator.h"
#include "lacuna/blackbox/stored/row_program.h"
#include "lacuna/elimination/lu/reduction.h"
#include "lacuna/field/dense/dense_lu.h"
#include "lacuna/field/matrix.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna::internal {

// The Schur complement of a Reduction's core, as a chained list of rows. Slots
// 0..size-1 are its input, and the next `size` slots its output.
struct SchurRows {
  SchurRows(const PrimeField& field, const Reduction& reduction);

  size_t size;
  size_t slots;
  RowList rows;
};

// The same as an operator, at the cost of the matrix's own entries.
// Requires: a narrow field.
std::unique_ptr<LaneOperator<uint32_t>> MakeSchurOperator(
    const PrimeField& field, const Reduction& reduction);

// The same as a dense matrix.
template <typename Word>
Matrix<Word> DenseSchurComplement(const PrimeField& field,
                                  const SchurRows& schur, ThreadPool& pool);

// Turns a solver of the Schur complement into one of the whole matrix.
std::unique_ptr<InnerSolver> SolverAroundCore(
    const Reduction& reduction, std::unique_ptr<InnerSolver> core);

// Turns a dependency in the Schur complement into one in the whole matrix.
ColumnDependency DependencyAroundCore(const Reduction& reduction,
                                      const ColumnDependency& core);

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_LU_PARTIAL_LU_H_
