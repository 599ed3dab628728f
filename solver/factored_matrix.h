#ifndef LACUNA_SOLVER_FACTORED_MATRIX_H_
#define LACUNA_SOLVER_FACTORED_MATRIX_H_

#include <cstddef>
#include <cstdint>
#include <memory>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/blackbox/solution.h"
#include "lacuna/runtime/progress.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

// As in SolveOptions.
struct FactorOptions {
  int threads = 0;
  uint64_t seed = 0;
  ProgressCallback progress = nullptr;
  bool fixed_seed = false;
  uint64_t memory = 0;
  // It must outlive the matrix.
  ThreadPool* pool = nullptr;
};

// A regular matrix that keeps its factors between solves, such as the basis of
// a simplex method. Solutions are exact and proved. One thread at a time may
// use it. A call that fails leaves the matrix as it was.
class FactoredMatrix {
 public:
  // Fails: InvalidArgument unless `a` is square. FailedPrecondition if it is
  // singular.
  static absl::StatusOr<FactoredMatrix> Create(
      RationalMatrix a, const FactorOptions& options = {});

  FactoredMatrix(FactoredMatrix&&) noexcept;
  FactoredMatrix& operator=(FactoredMatrix&&) noexcept;
  ~FactoredMatrix();

  const RationalMatrix& matrix() const;

  // Both fail with InvalidArgument unless b has a row for each of the matrix's.
  // The transpose gets factors of its own, once.
  absl::StatusOr<Solution> Solve(const RationalMatrix& b);
  absl::StatusOr<Solution> SolveTransposed(const RationalMatrix& b);

  // Updates the factors, at the cost of one modular solve. They are made anew
  // only once their updates cost more than they do. Fails: InvalidArgument
  // unless `values` is one column of the right length, and `column` is in
  // range. FailedPrecondition if the matrix would be singular.
  absl::Status ReplaceColumn(size_t column, const RationalMatrix& values);

  // How often factors were made from scratch. A matrix whose diagonal blocks
  // are all small needs none.
  size_t factorizations() const;

 private:
  class State;

  explicit FactoredMatrix(std::unique_ptr<State> state);

  std::unique_ptr<State> state_;
};

}  // namespace lacuna

#endif  // LACUNA_SOLVER_FACTORED_MATRIX_H_
