
#include "absl/strings/str_cat.h"
#include "absl/strings/str_join.h"
#include "lacuna/field/packed/best_field.h"
#include "lacuna/integer/diophantine.h"
#include "lacuna/integer/short_vectors.h"
#include "lacuna/invariants/echelon.h"
#include "lacuna/io/lists.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/tools/cli/clear_denominators.h"
#include "lacuna/tools/cli/commands.h"

namespace lacuna::tools {
namespace {

std::string FromOne(const std::vector<size_t>& indices) {
  std::string text;
  for (const size_t index : indices) absl::StrAppend(&text, " ", index + 1);
  return text;
}

absl::Status RunEchelon(Invocation& call, bool nullspace) {
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix a, call.Matrix());
  LACUNA_RETURN_IF_ERROR(call.ReadEntries(a.cols()));
  EchelonOptions options;
  options.entries = call.options.entries;
  options.list_rows = call.Has("--pivots");
  LACUNA_ASSIGN_OR_RETURN(
      options.count, call.arguments.Number("--count", 1, kMaxDimension, 0));
  if (const auto path = call.arguments.Text("--column-order")) {
    LACUNA_ASSIGN_OR_RETURN(options.column_order,
                            ReadColumnList(*path, a.cols(), call.Reading(0)));
  }
  LACUNA_ASSIGN_OR_RETURN(Echelon form, call.Timed([&] {
    static_cast<InvariantOptions&>(options) = call.invariant_options();
    return (nullspace ? Nullspace : ReducedEchelonForm)(a, options,
                                                        &call.stats);
  }));
  if ((nullspace ? form.matrix.cols() : form.matrix.rows()) <
      options.entries.size()) {
    Note(nullspace
             ? "of --entries, only free columns have a vector, and each has one"
             : "of --entries, only pivot columns have a row, and each has one");
  }
  if (call.Has("--clear-denominators")) ClearDenominators(form.matrix);
  LACUNA_RETURN_IF_ERROR(call.WriteIfAsked("--pivots", [&](std::ostream& out) {
    out << "columns" << FromOne(form.pivot_columns) << "\nrows"
        << FromOne(form.independent_rows) << "\n";
  }));
  return call.Finish(form.matrix);
}

}  // namespace

absl::Status RunRref(Invocation& call) {
  return RunEchelon(call, /*nullspace=*/false);
}

absl::Status RunNullspace(Invocation& call) {
  if (call.Has("--reduce") && !call.Has("--integer"))
    return absl::InvalidArgumentError("--reduce needs --integer");
  if (call.Has("--reduce") && call.Has("--count"))
    return absl::InvalidArgumentError("--count does not go with --reduce");
  for (const char* without : {"--integer", "--count"}) {
    for (const char* flag : {"--entries", "--column-order", "--pivots"}) {
      if (call.Has(without) && call.Has(flag))
        return absl::InvalidArgumentError(
            absl::StrCat(flag, " does not go with ", without));
    }
  }
  if (const auto& modulus = call.options.modulus;
      call.Has("--pivots") && modulus && !internal::IsPrimeModulus(*modulus))
    return absl::InvalidArgumentError("--pivots needs a prime modulus");
  // Any vectors over the rationals come as integers.
  if (!call.Has("--integer") || (call.Has("--count") && !call.options.modulus))
    return RunEchelon(call, /*nullspace=*/true);
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix a, call.Matrix());
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix basis, call.Timed([&] {
    return (call.Has("--reduce") ? ShortIntegerNullspace : IntegerNullspace)(
        a, call.invariant_options(), &call.stats);
  }));
  return call.Finish(basis);
}

}  // namespace lacuna::tools
