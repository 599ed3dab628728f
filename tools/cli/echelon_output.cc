#include "lacuna/tools/cli/echelon_output.h"

namespace lacuna::tools {

void PrintEchelon(const Invocation& call, bool nullspace,
                  const internal::PrintedMatrix& form,
                  const std::vector<size_t>& leading, std::ostream& out,
                  internal::Context& context) {
  if (call.unknowns.empty()) {
    WriteCoordinates(form, out, context);
  } else if (nullspace) {
    WriteNamedVectors(form, call.unknowns, out, context);
  } else {
    WriteEquations(form, leading, call.unknowns, out, context);
  }
}

void NoteMissingEntries(const Invocation& call, bool nullspace, size_t found) {
  if (found >= call.options.entries.size()) return;
  Note(nullspace
           ? "of --entries, only free columns have a vector, and each has one"
           : "of --entries, only pivot columns have a row, and each has one");
}

absl::Status WritePivots(const Invocation& call,
                         const std::vector<size_t>& columns,
                         const std::vector<size_t>& rows) {
  return call.WriteIfAsked("--pivots", [&](std::ostream& out) {
    out << "columns";
    for (const size_t j : columns)
      out << ' '
          << (j < call.unknowns.size() ? call.unknowns[j]
                                       : std::to_string(j + 1));
    out << "\nrows";
    for (const size_t i : rows) out << ' ' << i + 1;
    out << '\n';
  });
}

}  // namespace lacuna::tools
