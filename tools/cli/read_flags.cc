#include "lacuna/tools/cli/read_flags.h"

#include <iostream>

#include "lacuna/runtime/status_macros.h"
#include "lacuna/tools/cli/choice.h"

namespace lacuna::tools {
namespace {

absl::StatusOr<FileFormat> FormatFrom(const Arguments& arguments,
                                      const std::string& flag) {
  using enum FileFormat;
  return Choose<FileFormat>(arguments, flag,
                            {{"auto", kAuto},
                             {"mtx", kMatrixMarket},
                             {"sms", kSms},
                             {"hb", kHarwellBoeing},
                             {"rb", kHarwellBoeing},
                             {"triplets", kTriplets},
                             {"coo", kCoordinates},
                             {"dense", kDense},
                             {"csv", kDense},
                             {"array", kArray},
                             {"sparse-rows", kSparseRows},
                             {"brackets", kBrackets},
                             {"equations", kEquations},
                             {"kira", kKira}});
}

}  // namespace

std::vector<std::string> ReadFlagNames() {
  return {"--format",    "--rhs-format",  "--index-base",
          "--decimal",   "--triangle",    "--header",
          "--no-header", "--empty-cells", "--comments"};
}

absl::StatusOr<ReadOptions> ReadOptionsFrom(const Arguments& arguments) {
  ReadOptions options;
  LACUNA_ASSIGN_OR_RETURN(options.format, FormatFrom(arguments, "--format"));
  LACUNA_ASSIGN_OR_RETURN(options.vector_format,
                          FormatFrom(arguments, "--rhs-format"));
  LACUNA_ASSIGN_OR_RETURN(options.index_base,
                          Choose<IndexBase>(arguments, "--index-base",
                                            {{"auto", IndexBase::kAuto},
                                             {"0", IndexBase::kZero},
                                             {"1", IndexBase::kOne}}));
  LACUNA_ASSIGN_OR_RETURN(
      options.decimal, Choose<DecimalMark>(arguments, "--decimal",
                                           {{"auto", DecimalMark::kAuto},
                                            {"point", DecimalMark::kPoint},
                                            {"comma", DecimalMark::kComma}}));
  LACUNA_ASSIGN_OR_RETURN(options.triangle,
                          Choose<Triangle>(arguments, "--triangle",
                                           {{"auto", Triangle::kAuto},
                                            {"lower", Triangle::kLower},
                                            {"upper", Triangle::kUpper},
                                            {"both", Triangle::kBoth},
                                            {"sum", Triangle::kSum}}));
  LACUNA_ASSIGN_OR_RETURN(options.empty_cells,
                          Choose<EmptyCells>(arguments, "--empty-cells",
                                             {{"auto", EmptyCells::kAuto},
                                              {"zero", EmptyCells::kZero},
                                              {"skip", EmptyCells::kSkip}}));
  LACUNA_ASSIGN_OR_RETURN(
      options.comments, Choose<Comments>(arguments, "--comments",
                                         {{"auto", Comments::kAuto},
                                          {"anywhere", Comments::kAnywhere}}));
  if (arguments.Text("--header")) options.header = TableHeader::kPresent;
  if (arguments.Text("--no-header")) {
    if (options.header == TableHeader::kPresent)
      return absl::InvalidArgumentError(
          "--header does not go with --no-header");
    options.header = TableHeader::kAbsent;
  }
  options.note = [](const std::string& text) {
    std::cerr << "lacuna: note: " << text << "\n";
  };
  return options;
}

}  // namespace lacuna::tools
