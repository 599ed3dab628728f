#ifndef LACUNA_TOOLS_CLI_PROGRAM_H_
#define LACUNA_TOOLS_CLI_PROGRAM_H_

#include <functional>

#include "absl/status/statusor.h"
#include "lacuna/solver/solver.h"

namespace lacuna::tools {

// What tells lacuna from the programs that are built around it.
struct Program {
  // For lacuna-mpi. Null for one process.
  Team* team = nullptr;
  // For tools/experiment.
  std::function<absl::StatusOr<Solution>(const RationalMatrix&,
                                         const RationalMatrix&,
                                         const SolveOptions&, SolveStats*)>
      solve = Solve;
  std::function<void(ThreadPool&)> prepare_pool = nullptr;
};

}  // namespace lacuna::tools

#endif  // LACUNA_TOOLS_CLI_PROGRAM_H_
