#ifndef LACUNA_TOOLS_CLI_INVOCATION_H_
#define LACUNA_TOOLS_CLI_INVOCATION_H_

#include <cstddef>
#include <ostream>
#include <string>

#include "absl/functional/function_ref.h"
#include "absl/status/statusor.h"
#include "lacuna/blackbox/rational_matrix.h"
#include "lacuna/invariants/options.h"
#include "lacuna/io/read.h"
#include "lacuna/planner/dispatcher.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/solver/options.h"
#include "lacuna/tools/cli/arguments.h"
#include "lacuna/tools/cli/progress_bar.h"
#include "lacuna/tools/cli/run_record.h"

namespace lacuna::tools {

// One command as it runs: it reads, computes, and writes.
class Invocation {
 public:
  Invocation(const Arguments& arguments, const internal::Tuning& tuning)
      : arguments(arguments), tuning(tuning) {}

  // Reads the flags that commands share.
  absl::Status Start();

  bool Has(const std::string& flag) const {
    return arguments.Text(flag).has_value();
  }
  const std::string& Operand(size_t index) const {
    return arguments.operands()[index];
  }
  InvariantOptions invariant_options() const;
  // Whether this process prints the result: not so for most of a team.
  bool is_leader() const {
    return tuning.team == nullptr || tuning.team->rank() == 0;
  }

  // Sets the threads and the memory, where no flag does, to this member's share
  // of its machine. Without a team, that is the whole.
  void ShareMachine(const internal::Team* team);

  // The first operand.
  absl::StatusOr<RationalMatrix> Matrix() const {
    return ReadMatrix(Operand(0), reading);
  }
  // The first two. Without a second, b is the file's own, or else all ones.
  absl::StatusOr<StoredSystem> System() const;
  // Sets options.entries.
  absl::Status ReadEntries(size_t unknowns);

  // Returns compute(), timed, and with the file named in an error.
  template <typename Compute>
  auto Timed(Compute compute) -> decltype(compute()) {
    EndRead();
    auto result = compute();
    record_.EndSolve();
    bar_.Clear();
    if (result.ok()) return result;
    return Failure(result.status());
  }

  // For a command that has nothing to time.
  void EndRead();

  // Writes the result, and then --stats.
  absl::Status Finish(absl::FunctionRef<void(std::ostream&)> write);
  // Writes the file that `flag` names, if it is given.
  absl::Status WriteIfAsked(const std::string& flag,
                            absl::FunctionRef<void(std::ostream&)> write) const;
  void NoteIfProbable(double error_bound);

  const Arguments& arguments;
  const internal::Tuning& tuning;
  ReadOptions reading;
  SolveOptions options;
  SolveStats stats;

 private:
  absl::Status Failure(const absl::Status& status) const;

  ProgressBar bar_;
  RunRecord record_;
  double error_bound_ = 0;
};

// On standard error.
void Note(const std::string& text);

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_INVOCATION_H_
