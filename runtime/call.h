// The frame of every long public call: it makes the Context from the caller's
// options, and turns whatever cut the call short into a status.

#ifndef LACUNA_RUNTIME_CALL_H_
#define LACUNA_RUNTIME_CALL_H_

#include <gmpxx.h>

#include <cstddef>
#include <cstdint>
#include <functional>
#include <optional>
#include <string>
#include <utility>

#include "absl/functional/function_ref.h"
#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "lacuna/runtime/call_options.h"
#include "lacuna/runtime/checkpoint/fingerprint.h"
#include "lacuna/runtime/context.h"

namespace lacuna::internal {

// The union of the public structs of options.
struct CallSettings {
  int threads = 1;
  ThreadPool* pool = nullptr;
  Team* team = nullptr;
  uint64_t memory = 0;
  ProgressCallback progress = nullptr;
  // Without one, the checkpoint's is taken, or else one is drawn.
  std::optional<uint64_t> seed = 0;
  Method method = Method::kAuto;
  size_t block_size = 0;
  std::optional<mpz_class> modulus = std::nullopt;
  bool prove = false;
  std::string checkpoint = {};
  double checkpoint_seconds = 0;
  // Ties a checkpoint to the input.
  std::function<void(Fingerprint&)> describe_input = nullptr;
  TestSwitches switches = {};
  SolveStats* stats = nullptr;  // Reset, then filled in.
};

// Takes the fields that these options have.
template <typename Options>
CallSettings SettingsOf(const Options& options, SolveStats* stats = nullptr) {
  CallSettings settings{
      .memory = options.memory, .progress = options.progress, .stats = stats};
  if constexpr (requires { options.threads; })
    settings.threads = options.threads;
  if constexpr (requires { options.pool; }) settings.pool = options.pool;
  if constexpr (requires { options.team; }) settings.team = options.team;
  if constexpr (requires { options.modulus; })
    settings.modulus = options.modulus;
  if constexpr (requires { options.prove; }) settings.prove = options.prove;
  if constexpr (requires { options.block_size; })
    settings.block_size = options.block_size;
  if constexpr (requires { settings.method = options.method; })
    settings.method = options.method;
  if constexpr (requires { options.seed; }) {
    settings.seed = options.seed;
    if (options.seed == 0 && !options.fixed_seed) settings.seed.reset();
  }
  if constexpr (requires { options.checkpoint; }) {
    settings.checkpoint = options.checkpoint;
    settings.checkpoint_seconds = options.checkpoint_seconds;
  }
  return settings;
}

// For a call that is given a pool, and makes no random choice.
inline CallSettings SettingsOf(const CallOptions& options, ThreadPool& pool) {
  return {
      .pool = &pool, .memory = options.memory, .progress = options.progress};
}

// Threads that outnumber the cores only wait for each other, so a count that a
// caller gives is an upper limit. A pool that it lends is used as it is.
int ThreadsWithinCores(int threads);

// Runs the body. Fails: InvalidArgument if a setting is out of range. As
// Checkpoint::Open does. Cancelled. ResourceExhausted if memory ran out. With
// whatever the body gave to Fail.
absl::Status RunCall(const CallSettings& settings,
                     absl::FunctionRef<void(Context&)> body);

// RunCall for a body that returns a T, or a StatusOr of one.
template <typename T, typename Body>
absl::StatusOr<T> Call(const CallSettings& settings, Body body) {
  std::optional<absl::StatusOr<T>> result;
  absl::Status status = RunCall(
      settings, [&](Context& context) { result.emplace(body(context)); });
  if (!status.ok()) return status;
  return *std::move(result);
}

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_CALL_H_
