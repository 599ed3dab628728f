

#include "lacuna/invariants/determinant.h"
#include "lacuna/invariants/polynomials.h"
#include "lacuna/invariants/rank.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/solver/lone_checkpoint.h"
#include "lacuna/tools/cli/commands.h"

namespace lacuna::tools {
namespace {

absl::Status PrintLines(Invocation& call,
                        const std::vector<mpq_class>& values) {
  return call.Finish([&](std::ostream& out) {
    for (const mpq_class& value : values) out << value.get_str() << '\n';
  });
}

}  // namespace

absl::Status RunRank(Invocation& call) {
  if (Team* team = call.options.team;
      team != nullptr &&
      internal::HasLoneCheckpoint(call.options.checkpoint, *team)) {
    if (!call.is_leader()) return absl::OkStatus();
    call.options.team = nullptr;
  }
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix a, call.Matrix());
  LACUNA_ASSIGN_OR_RETURN(const auto rank, call.Timed([&] {
    return Rank(a, call.invariant_options(), &call.stats);
  }));
  call.NoteIfProbable(rank.error_bound);
  return PrintLines(call, {rank.value});
}

absl::Status RunDeterminant(Invocation& call) {
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix a, call.Matrix());
  LACUNA_ASSIGN_OR_RETURN(const auto determinant, call.Timed([&] {
    return Determinant(a, call.invariant_options(), &call.stats);
  }));
  call.NoteIfProbable(determinant.error_bound);
  return PrintLines(call, {determinant.value});
}

absl::Status RunMinpoly(Invocation& call) {
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix a, call.Matrix());
  LACUNA_ASSIGN_OR_RETURN(const auto f, call.Timed([&] {
    return MinimalPolynomial(a, call.invariant_options(), &call.stats);
  }));
  call.NoteIfProbable(f.error_bound);
  return PrintLines(call, f.value);
}

absl::Status RunCharpoly(Invocation& call) {
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix a, call.Matrix());
  LACUNA_ASSIGN_OR_RETURN(const auto f, call.Timed([&] {
    return CharacteristicPolynomial(a, call.invariant_options(), &call.stats);
  }));
  return PrintLines(call, f);
}

}  // namespace lacuna::tools
