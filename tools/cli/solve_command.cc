#include <optional>
#include <sstream>
#include <utility>

#include "lacuna/integer/diophantine.h"
#include "lacuna/io/write.h"
#include "lacuna/io/write_solution.h"
#include "lacuna/runtime/thread_pool.h"
#include "lacuna/solver/pipeline.h"
#include "lacuna/tools/cli/commands.h"
#include "lacuna/tools/cli/team_output.h"
#include "lacuna/tools/cli/write_flags.h"

namespace lacuna::tools {
namespace {

absl::StatusOr<std::optional<size_t>> Digits(const Arguments& arguments) {
  constexpr size_t kMaxDigits = 100'000'000;
  if (!arguments.Text("--digits")) return std::nullopt;
  if (arguments.Text("--modulus"))
    return absl::InvalidArgumentError("--digits does not go with --modulus");
  return arguments.Number("--digits", 0, kMaxDigits, 0);
}

absl::Status WriteCertificate(Invocation& call) {
  return call.WriteIfAsked("--certificate", [&](std::ostream& out) {
    for (const mpq_class& entry : call.stats.certificate)
      out << entry.get_str() << '\n';
  });
}

}  // namespace

absl::Status RunSolve(Invocation& call) {
  LACUNA_ASSIGN_OR_RETURN(const std::optional<size_t> digits,
                          Digits(call.arguments));
  LACUNA_ASSIGN_OR_RETURN(const SolutionForm form,
                          SolutionFormFrom(call.arguments));
  LACUNA_ASSIGN_OR_RETURN(const StoredSystem system, call.System());
  const RationalMatrix &a = system.a, &b = *system.b;
  LACUNA_RETURN_IF_ERROR(
      call.ReadEntries(call.options.transpose ? a.rows() : a.cols()));

  if (call.tuning.team != nullptr && form == SolutionForm::kPlain &&
      !call.Has("--integer")) {
    call.ShareMachine(call.tuning.team);
    ThreadPool pool(call.options.threads);
    const auto x = call.Timed([&] {
      return SolveTuned(a, b, call.options, call.tuning, call.stats);
    });
    if (x.ok())
      return WriteShares(*x, digits, *call.tuning.team, pool,
                         [&](auto write) { return call.Finish(write); });
    if (!absl::IsAborted(x.status())) return x.status();
  }
  if (!call.is_leader()) return absl::OkStatus();
  call.ShareMachine(nullptr);
  ThreadPool pool(call.options.threads);
  internal::Tuning alone = call.tuning;
  alone.team = nullptr;
  const auto x = call.Timed([&] {
    return call.Has("--integer")
               ? SolveInteger(a, b, call.options, &call.stats)
               : SolveTuned(a, b, call.options, alone, call.stats);
  });
  if (absl::IsFailedPrecondition(x.status()))
    LACUNA_RETURN_IF_ERROR(WriteCertificate(call));
  LACUNA_RETURN_IF_ERROR(x.status());
  if (!call.stats.unique)
    Note(call.options.min_norm
             ? "the solution is not unique; this is the one of least norm"
             : "the solution is not unique; `lacuna nullspace` gives the "
               "differences");
  return call.Finish(
      [&](std::ostream& out) { WriteSolution(*x, digits, pool, out, form); });
}

}  // namespace lacuna::tools
