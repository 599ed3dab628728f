#ifndef LACUNA_BLACKBOX_INNER_SOLVER_H_
#define LACUNA_BLACKBOX_INNER_SOLVER_H_

#include <cstddef>
#include <cstdint>
#include <memory>

#include "lacuna/field/matrix.h"
#include "lacuna/field/prime_field.h"
#include "lacuna/runtime/thread_pool.h"

namespace lacuna {

// Solves A y = r modulo a prime for one regular matrix A, again and again.
// Lifting turns any such solver into an exact one. That one exists is also what
// shows A to be regular.
class InnerSolver {
 public:
  virtual ~InnerSolver() = default;

  virtual const PrimeField& field() const = 0;

  // Each row of `r` is a right-hand side; that row of `y` gets its solution.
  virtual void Solve(MatrixView<const uint64_t> r, MatrixView<uint64_t> y,
                     ThreadPool& pool) = 0;

  // A rough time for one right-hand side, which paces the attempts to stop.
  virtual double nanoseconds() const { return 0; }

  // A solver on the same factors that another
  // thread may use at the same time, or null.
  virtual std::unique_ptr<InnerSolver> Fork() const { return nullptr; }
};

}  // namespace lacuna

#endif  // LACUNA_BLACKBOX_INNER_SOLVER_H_
