#include <cmath>
#include <iostream>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/io/read.h"
#include "lacuna/field/status_macros.h"
#include "lacuna/invariants/polynomials.h"
#include "lacuna/tools/commands.h"
#include "lacuna/tools/inputs.h"
#include "lacuna/tools/output_file.h"
#include "lacuna/tools/run_record.h"

namespace lacuna::tools {
namespace {

absl::Status RunPolynomial(const Arguments& arguments,
                           decltype(MinimalPolynomial) compute) {
  const std::string& path = arguments.operands()[0];
  LACUNA_ASSIGN_OR_RETURN(const SolveOptions shared, OptionsFrom(arguments));
  RunRecord record;
  LACUNA_ASSIGN_OR_RETURN(const RationalMatrix a, ReadMatrix(path));
  record.EndRead();
  const auto f = compute(a, {.modulus = shared.modulus,
                             .prove = arguments.Text("--prove").has_value(),
                             .threads = shared.threads,
                             .seed = shared.seed,
                             .memory = shared.memory});
  record.EndSolve();
  if (!f.ok())
    return {f.status().code(), absl::StrCat(path, ": ", f.status().message())};
  if (f->error_bound > 0) {
    std::cerr << "lacuna: this result is probable, not proved: it is wrong "
                 "with probability at most 2^"
              << std::ilogb(f->error_bound) << ". Add --prove for a proof.\n";
  }
  LACUNA_RETURN_IF_ERROR(
      WriteOutput(arguments.Text("-o"), [&](std::ostream& out) {
        for (const mpq_class& coefficient : f->coefficients)
          out << coefficient.get_str() << '\n';
      }));
  record.EndWrite();
  return record.Write(arguments.Text("--stats"), {.method = Method::kWiedemann,
                                                  .steps = f->primes.size(),
                                                  .primes = f->primes});
}

}  // namespace

absl::Status RunMinpoly(const Invocation& call) {
  return RunPolynomial(call.arguments, MinimalPolynomial);
}

absl::Status RunCharpoly(const Invocation& call) {
  return RunPolynomial(call.arguments, CharacteristicPolynomial);
}

}  // namespace lacuna::tools
