#include "lacuna/tools/cli/run_record.h"

#include <sys/resource.h>

#include <algorithm>
#include <fstream>

#include "absl/strings/str_format.h"
#include "absl/strings/str_join.h"
#include "lacuna/tools/cli/memory_ceiling.h"
#include "lacuna/tools/cli/output_file.h"

namespace lacuna::tools {

double RunRecord::Lap() {
  const Clock::time_point start = std::exchange(last_, Clock::now());
  return std::chrono::duration<double>(last_ - start).count();
}

absl::Status RunRecord::Write(const std::optional<std::string>& path,
                              const SolveStats& stats,
                              double error_bound) const {
  if (!path) return absl::OkStatus();
  const std::string json = absl::StrFormat(
      R"({
  "method": "%s",
  "steps": %d,
  "resumed_steps": %d,
  "blocks": %d,
  "largest_block": %d,
  "core_size": %d,
  "block_size": %d,
  "projections": %d,
  "seed": %d,
  "primes": [%s],
  "check_prime": %d,
  "error_bound": %g,
  "phases": {"set_up": %.6f, "steps": %.6f, "reconstruction": %.6f, "proof": %.6f},
  "threads": %d,
  "allowed_bytes": %.0f,
  "peak_bytes": %d,
  "seconds": {"read": %.6f, "solve": %.6f, "write": %.6f}
}
)",
      std::string(MethodName(stats.method)), stats.steps, stats.resumed_steps,
      stats.blocks, stats.largest_block, stats.core_size, stats.block_size,
      stats.projections, stats.seed, absl::StrJoin(stats.primes, ", "),
      stats.check_prime, error_bound, stats.set_up_seconds, stats.step_seconds,
      stats.reconstruction_seconds, stats.proof_seconds, threads_,
      std::min(allowed_bytes_, 0x1p63), PeakBytes(), read_, solve_, write_);
  return WriteOutput(path, [&](std::ostream& out) { out << json; });
}

}  // namespace lacuna::tools
