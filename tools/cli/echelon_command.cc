
#include "absl/strings/str_cat.h"
#include "lacuna/field/packed/best_field.h"
#include "lacuna/integer/diophantine.h"
#include "lacuna/integer/short_vectors.h"
#include "lacuna/invariants/echelon.h"
#include "lacuna/invariants/echelon_options.h"
#include "lacuna/runtime/status_macros.h"
#include "lacuna/tools/cli/clear_denominators.h"
#include "lacuna/tools/cli/commands.h"
#include "lacuna/tools/cli/echelon_output.h"

namespace lacuna::tools {
namespace {

// [A | b], for one column b.
RationalMatrix Augmented(const RationalMatrix& a, const RationalMatrix& b) {
  RationalMatrix::Builder both(a.rows(), a.cols() + 1);
  a.ForEachNonzero([&](size_t i, size_t j, const mpq_class& value) {
    both.AddReduced(i, j, value);
  });
  b.ForEachNonzero([&](size_t i, size_t, const mpq_class& value) {
    both.AddReduced(i, a.cols(), value);
  });
  return *std::move(both).Build();
}

absl::Status Finish(Invocation& call, bool nullspace,
                    const RationalMatrix& form,
                    const std::vector<size_t>& leading = {}) {
  if (call.unknowns.empty()) return call.Finish(form);
  return call.FinishWithContext(
      [&](std::ostream& out, internal::Context& context) {
        PrintEchelon(call, nullspace, internal::PrintedMatrix(form), leading,
                     out, context);
      });
}

absl::Status RunEchelon(Invocation& call, bool nullspace) {
  LACUNA_ASSIGN_OR_RETURN(StoredSystem system, call.OwnSystem());
  RationalMatrix& a = system.a;
  LACUNA_RETURN_IF_ERROR(call.ReadEntries(a.cols()));
  EchelonOptions options;
  options.entries = call.options.entries;
  options.list_rows = options.list_pivots = call.Has("--pivots");
  LACUNA_ASSIGN_OR_RETURN(
      options.count, call.arguments.Number("--count", 1, kMaxDimension, 0));
  LACUNA_ASSIGN_OR_RETURN(options.column_order, call.ColumnOrder(a.cols()));
  if (!nullspace && !call.unknowns.empty() && system.b->nonzeros() > 0) {
    // A contradiction is always shown.
    if (!options.entries.empty()) options.entries.push_back(a.cols());
    a = Augmented(a, *system.b);
  }
  LACUNA_ASSIGN_OR_RETURN(Echelon form, call.Timed([&] {
    static_cast<InvariantOptions&>(options) = call.invariant_options();
    return (nullspace ? Nullspace : ReducedEchelonForm)(a, options,
                                                        &call.stats);
  }));
  NoteMissingEntries(call, nullspace,
                     nullspace ? form.matrix.cols() : form.matrix.rows());
  if (call.Has("--clear-denominators")) ClearDenominators(form.matrix);
  LACUNA_RETURN_IF_ERROR(
      WritePivots(call, form.pivot_columns, form.independent_rows));
  return Finish(call, nullspace, form.matrix,
                internal::LeadingColumns(form.pivot_columns, options.entries));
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
  return Finish(call, /*nullspace=*/true, basis);
}

}  // namespace lacuna::tools
