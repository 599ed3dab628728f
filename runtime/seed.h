#ifndef LACUNA_RUNTIME_SEED_H_
#define LACUNA_RUNTIME_SEED_H_

#include <cstdint>

#include "absl/status/statusor.h"

namespace lacuna::internal {

// From the operating system, so that no input can be unlucky every time.
// Fails: Unavailable if the system refuses.
absl::StatusOr<uint64_t> DrawSeed();

// The options with the seed that they name, or else with the seed 0. This is
// for a proved result that has many right forms, so that each run gives the
// same one.
template <typename Options>
Options Repeatable(Options options) {
  options.fixed_seed = true;
  return options;
}

}  // namespace lacuna::internal

#endif  // LACUNA_RUNTIME_SEED_H_
