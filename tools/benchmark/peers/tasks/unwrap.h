#ifndef LACUNA_TOOLS_BENCHMARK_PEERS_TASKS_UNWRAP_H_
#define LACUNA_TOOLS_BENCHMARK_PEERS_TASKS_UNWRAP_H_

#include <stdexcept>
#include <utility>

#include "absl/status/statusor.h"

namespace bench {

// The result of a call to lacuna. A failure is thrown.
template <typename T>
T Unwrap(absl::StatusOr<T> result) {
  if (!result.ok()) throw std::runtime_error(result.status().ToString());
  return *std::move(result);
}

}  // namespace bench

#endif  // LACUNA_TOOLS_BENCHMARK_PEERS_TASKS_UNWRAP_H_
