#include <optional>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/io/read.h"
#include "lacuna/field/status_macros.h"
#include "lacuna/solver/pipeline.h"
#include "lacuna/tools/commands.h"
#include "lacuna/tools/inputs.h"
#include "lacuna/tools/output_file.h"
#include "lacuna/tools/run_record.h"
#include "lacuna/tools/solution_text.h"

namespace lacuna::tools {

absl::Status RunSolve(const Invocation& call) {
  constexpr size_t kMaxDigits = 100'000'000;
  const Arguments& arguments = call.arguments;
  const auto& operands = arguments.operands();
  LACUNA_ASSIGN_OR_RETURN(SolveOptions options, OptionsFrom(arguments));
  std::optional<size_t> digits;
  if (arguments.Text("--digits")) {
    LACUNA_ASSIGN_OR_RETURN(digits,
                            arguments.Number("--digits", 0, kMaxDigits, 0));
  }

  RunRecord record;
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix a, ReadMatrix(operands[0]));
  LACUNA_ASSIGN_OR_RETURN(
      const RationalMatrix b,
      RightHandSide(operands.size() > 1 ? operands[1] : "ones", a.rows()));
  if (const auto entries = arguments.Text("--entries")) {
    LACUNA_ASSIGN_OR_RETURN(options.entries, ParseEntries(*entries, a.cols()));
  }
  record.EndRead();

  SolveStats stats;
  const auto x = internal::SolveTuned(a, b, options, call.tuning, stats);
  record.EndSolve();
  if (!x.ok()) {
    if (absl::IsFailedPrecondition(x.status())) {
      LACUNA_RETURN_IF_ERROR(record.Write(arguments.Text("--stats"), stats));
    }
    return {x.status().code(),
            absl::StrCat(operands[0], ": ", x.status().message())};
  }

  ThreadPool pool(options.threads);
  LACUNA_RETURN_IF_ERROR(WriteOutput(
      arguments.Text("-o"),
      [&](std::ostream& out) { WriteSolution(*x, digits, pool, out); }));
  record.EndWrite();
  return record.Write(arguments.Text("--stats"), stats);
}

}  // namespace lacuna::tools
