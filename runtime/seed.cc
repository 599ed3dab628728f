#include "lacuna/runtime/seed.h"

#include <unistd.h>

#include <cerrno>
#include <system_error>

namespace lacuna::internal {

absl::StatusOr<uint64_t> DrawSeed() {
  uint64_t seed = 0;
  if (getentropy(&seed, sizeof seed) == 0) return seed;
  return absl::UnavailableError(
      "the system gives no random seed, so name one: " +
      std::generic_category().message(errno));
}

}  // namespace lacuna::internal
