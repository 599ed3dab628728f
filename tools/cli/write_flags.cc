#include "lacuna/tools/cli/write_flags.h"

#include "lacuna/tools/cli/choice.h"

namespace lacuna::tools {

absl::StatusOr<SolutionForm> SolutionFormFrom(const Arguments& arguments) {
  using enum SolutionForm;
  auto form = Choose<SolutionForm>(arguments, "--to",
                                   {{"plain", kPlain},
                                    {"maple", kMaple},
                                    {"mathematica", kMathematica},
                                    {"sage", kSage},
                                    {"pari", kPari},
                                    {"json", kJson},
                                    {"common", kCommon}});
  if (form.ok() && *form == kCommon && arguments.Text("--digits")) {
    return absl::InvalidArgumentError(
        "--to common is exact, and takes no --digits");
  }
  return form;
}

absl::StatusOr<MatrixForm> MatrixFormFrom(const Arguments& arguments) {
  if (!arguments.Text("--to") &&
      absl::EndsWithIgnoreCase(arguments.Text("-o").value_or(""), ".sms")) {
    return MatrixForm::kSms;
  }
  return Choose<MatrixForm>(
      arguments, "--to",
      {{"mtx", MatrixForm::kMatrixMarket}, {"sms", MatrixForm::kSms}});
}

}  // namespace lacuna::tools
