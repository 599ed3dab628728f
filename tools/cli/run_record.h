#ifndef LACUNA_TOOLS_CLI_RUN_RECORD_H_
#define LACUNA_TOOLS_CLI_RUN_RECORD_H_

#include <chrono>
#include <optional>
#include <string>

#include "absl/status/status.h"
#include "lacuna/runtime/stats.h"

namespace lacuna::tools {

// Times a command's phases, and writes them as the JSON of --stats.
class RunRecord {
 public:
  // Each ends the phase that it names, and starts the next.
  void EndRead() { read_ = Lap(); }
  void EndSolve() { solve_ = Lap(); }
  void EndWrite() { write_ = Lap(); }

  // What the computation may take.
  void SetAllowance(int threads, double bytes) {
    threads_ = threads;
    allowed_bytes_ = bytes;
  }

  // Does nothing without a path.
  absl::Status Write(const std::optional<std::string>& path,
                     const SolveStats& stats, double error_bound) const;

 private:
  using Clock = std::chrono::steady_clock;

  double Lap();

  Clock::time_point last_ = Clock::now();
  int threads_ = 1;
  double allowed_bytes_ = 0;
  double read_ = 0;
  double solve_ = 0;
  double write_ = 0;
};

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_RUN_RECORD_H_
