// What ends a public call: it unwinds to RunCall, which returns the status. No
// code between the two looks at it. Whatever a caller can recover from is an
// Outcome instead.

#ifndef LACUNA_RUNTIME_FAILURE_H_
#define LACUNA_RUNTIME_FAILURE_H_

#include <string>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "lacuna/runtime/memory_budget.h"

namespace lacuna::internal {

struct Failure {
  absl::Status status;
};

[[noreturn]] inline void Fail(absl::Status status) {
  // As it was before the public call that returned it, for IfItFits.
  if (absl::IsResourceExhausted(status))
    throw OverBudget(std::string(status.message()));
  throw Failure{std::move(status)};
}

inline void FailIfError(absl::Status status) {
  if (!status.ok()) Fail(std::move(status));
}

template <typename T>
T ValueOrFail(absl::StatusOr<T> result) {
  if (!result.ok()) Fail(result.status());
  return *std::move(result);
}

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_FAILURE_H_
