#ifndef LACUNA_ELIMINATION_LU_UPDATED_LU_H_
#define LACUNA_ELIMINATION_LU_UPDATED_LU_H_

#include <cstddef>
#include <cstdint>
#include <memory>
#include <utility>
#include <vector>

#include "lacuna/blackbox/inner_solver.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/runtime/context.h"
#include "lacuna/runtime/outcome.h"

namespace lacuna::internal {

// A matrix mod p, as the factors of an earlier one times an elementary matrix
// for each column that was replaced since.
class UpdatedLu {
 public:
  // Setbacks: as for FactorQuickly.
  static Outcome<UpdatedLu> Create(const PrimeField& field, RationalMatrix a,
                                   Context& context);

  const PrimeField& field() const { return factors_->field(); }
  size_t updates() const { return updates_.size(); }
  double nanoseconds() const;

  // In place, a right-hand side a row. The first transposed solve factors the
  // transpose.
  void Solve(bool transposed, Matrix<uint64_t>& x, Context& context);

  // Returns false, and changes nothing, unless the result is regular mod p.
  bool Replace(size_t column, const RationalMatrix& values, Context& context);

 private:
  // The identity with `column` replaced by the solution for the new one.
  struct Update {
    size_t column;
    uint64_t inverse;              // Of the diagonal entry.
    std::vector<uint64_t> others;  // Zero on the diagonal.
  };

  UpdatedLu(RationalMatrix base, std::unique_ptr<InnerSolver> factors)
      : base_(std::move(base)), factors_(std::move(factors)) {}

  RationalMatrix base_;
  std::unique_ptr<InnerSolver> factors_;
  std::unique_ptr<InnerSolver> transposed_factors_;
  std::vector<Update> updates_;
};

}  // namespace lacuna::internal

#endif  // LACUNA_ELIMINATION_LU_UPDATED_LU_H_
