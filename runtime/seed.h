#ifndef LACUNA_RUNTIME_SEED_H_
#define LACUNA_RUNTIME_SEED_H_

#include <cstdint>
#include <optional>

#include "absl/status/statusor.h"

namespace lacuna::internal {

// From the operating system, so that no input can be unlucky every time.
// Fails: Unavailable if the system refuses.
absl::StatusOr<uint64_t> DrawSeed();

// The seed that a caller's options name, if they name one.
template <typename Options>
std::optional<uint64_t> GivenSeed(const Options& options) {
  if (options.seed == 0 && !options.fixed_seed) return std::nullopt;
  return options.seed;
}

// The options with the seed that they name, or else with a drawn one.
template <typename Options>
absl::StatusOr<Options> Seeded(Options options) {
  if (GivenSeed(options)) return options;
  const absl::StatusOr<uint64_t> seed = DrawSeed();
  if (!seed.ok()) return seed.status();
  options.seed = *seed;
  options.fixed_seed = true;
  return options;
}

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
