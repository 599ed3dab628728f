#include "lacuna/tools/inputs.h"

#include <filesystem>
#include <iostream>
#include <utility>

#include "lacuna/blackbox/io/read.h"
#include "lacuna/field/status_macros.h"

namespace lacuna::tools {

absl::StatusOr<RationalMatrix> RightHandSide(const std::string& name,
                                             size_t rows) {
  RationalMatrix::Builder b(rows, 1);
  if (name == "ones") {
    for (size_t i = 0; i < rows; ++i) b.Add(i, 0, 1);
  } else if (name.size() > 1 && name[0] == 'e' &&
             name.find_first_not_of("0123456789", 1) == std::string::npos) {
    LACUNA_ASSIGN_OR_RETURN(
        const size_t i,
        ParseNumber(name.substr(1), "the index in " + name, 1, rows));
    b.Add(i - 1, 0, 1);
  } else {
    return ReadVectors(name, rows);
  }
  if (std::error_code ignored;
      std::filesystem::is_regular_file(name, ignored)) {
    std::cerr << "lacuna: note: " << name << " names a vector; write ./" << name
              << " for the file\n";
  }
  return std::move(b).Build();
}

absl::StatusOr<SolveOptions> OptionsFrom(const Arguments& arguments) {
  SolveOptions options;
  LACUNA_ASSIGN_OR_RETURN(
      options.method, MethodNamed(arguments.Text("--method").value_or("auto")));
  LACUNA_ASSIGN_OR_RETURN(options.threads,
                          arguments.Number("--threads", 1, kMaxThreads, 0));
  LACUNA_ASSIGN_OR_RETURN(options.seed,
                          arguments.Number("--seed", 0, UINT64_MAX, 0));
  LACUNA_ASSIGN_OR_RETURN(
      options.block_size,
      arguments.Number("--block-size", 1, kMaxDimension, 0));
  if (options.block_size > 0 && options.method != Method::kBlock &&
      options.method != Method::kAuto) {
    return absl::InvalidArgumentError("--block-size is for --method block");
  }
  if (const auto modulus = arguments.Text("--modulus")) {
    if (options.modulus.emplace().set_str(*modulus, 10) != 0) {
      return absl::InvalidArgumentError(
          "--modulus must be a prime in decimal, not '" + *modulus + "'");
    }
  }
  if (const auto memory = arguments.Text("--memory")) {
    LACUNA_ASSIGN_OR_RETURN(options.memory, ParseBytes(*memory));
  }
  return options;
}

}  // namespace lacuna::tools
