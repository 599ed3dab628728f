
#include <sstream>

#include "lacuna/integer/diophantine.h"
#include "lacuna/integer/short_vectors.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/solver/inverse.h"
#include "lacuna/tools/cli/commands.h"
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

absl::Status RunInverse(Invocation& call) {
  LACUNA_ASSIGN_OR_RETURN(const std::optional<size_t> digits,
                          Digits(call.arguments));
  LACUNA_ASSIGN_OR_RETURN(const SolutionForm form,
                          SolutionFormFrom(call.arguments));
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix a, call.Matrix());
  LACUNA_RETURN_IF_ERROR(call.ReadEntries(a.rows()));
  LACUNA_ASSIGN_OR_RETURN(
      Solution x,
      call.Timed([&] { return Inverse(a, call.options, &call.stats); }, 0.7));
  return call.Finish(std::move(x), {.form = form, .digits = digits});
}

absl::Status RunSolve(Invocation& call) {
  if (call.Has("--reduce") && !call.Has("--integer"))
    return absl::InvalidArgumentError("--reduce needs --integer");
  LACUNA_ASSIGN_OR_RETURN(const std::optional<size_t> digits,
                          Digits(call.arguments));
  LACUNA_ASSIGN_OR_RETURN(const SolutionForm form,
                          SolutionFormFrom(call.arguments));
  LACUNA_ASSIGN_OR_RETURN(const StoredSystem system, call.System());
  const RationalMatrix &a = system.a, &b = *system.b;
  LACUNA_RETURN_IF_ERROR(
      call.ReadEntries(call.options.transpose ? a.rows() : a.cols()));

  call.options.needs_certificate = call.Has("--certificate");
  // Only plain rows can be written by one member after another.
  if (form != SolutionForm::kPlain || !call.unknowns.empty() ||
      call.Has("--integer")) {
    if (!call.is_leader()) return absl::OkStatus();
    call.options.team = nullptr;
  }
  // Writing a whole solution can take as long as finding it.
  const double share =
      call.options.entries.empty() && !call.options.modulus ? 0.7 : 0.97;
  auto x = call.Timed(
      [&] {
        return (call.Has("--reduce") ? SolveShortInteger
                : call.Has("--integer")
                    ? SolveInteger
                    : call.program.solve)(a, b, call.options, &call.stats);
      },
      share);
  if (absl::IsFailedPrecondition(x.status()))
    LACUNA_RETURN_IF_ERROR(WriteCertificate(call));
  LACUNA_RETURN_IF_ERROR(x.status());
  if (!call.stats.unique)
    Note(call.options.min_norm
             ? "the solution is not unique; this is the one of least norm"
             : "the solution is not unique; `lacuna nullspace` gives the "
               "differences");
  return call.Finish(*std::move(x), {.form = form, .digits = digits});
}

}  // namespace lacuna::tools
