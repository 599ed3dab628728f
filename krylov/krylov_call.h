// The frame of the public functions in krylov.h.

#ifndef LACUNA_KRYLOV_KRYLOV_CALL_H_
#define LACUNA_KRYLOV_KRYLOV_CALL_H_

#include <algorithm>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "lacuna/krylov/krylov_solver.h"
#include "lacuna/runtime/call.h"

namespace lacuna::internal {

template <BlackBox A>
const char* UnlessSquare(const A& a) {
  return a.rows() == a.cols() ? nullptr : "the matrix must be square";
}

// Returns use(a KrylovSolver), or InvalidArgument if there is a complaint.
// Only a result that is not `proved` needs a seed from the system.
template <typename T, BlackBox A, typename Use>
absl::StatusOr<T> CallKrylov(const A& a, const KrylovOptions& options,
                             const char* complaint, bool proved, Use use) {
  if (complaint != nullptr) return absl::InvalidArgumentError(complaint);
  if (options.error_bits < 1 || options.error_bits > 1000)
    return absl::InvalidArgumentError("error_bits must be in 1..1000");
  CallSettings settings = SettingsOf(options);
  settings.threads = std::clamp(options.threads, 0, kMaxThreads);
  if (proved) settings.seed = options.seed;
  return Call<T>(settings, [&](Context& context) {
    KrylovSolver<FieldOf<A>> solver(a, context, options.method,
                                    options.error_bits);
    return use(solver);
  });
}

}  // namespace lacuna::internal

#endif  // LACUNA_KRYLOV_KRYLOV_CALL_H_
