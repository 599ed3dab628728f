#include "lacuna/blackbox/io/read.h"

#include <optional>
#include <utility>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/io/line_reader.h"
#include "lacuna/blackbox/io/matrix_market.h"
#include "lacuna/blackbox/io/number.h"
#include "lacuna/blackbox/io/plain.h"
#include "lacuna/blackbox/io/sms.h"
#include "lacuna/blackbox/io/whole_file.h"
#include "lacuna/field/status_macros.h"

namespace lacuna {
namespace {

using internal::LineReader;

// Reads a format that names itself. Otherwise it returns nothing, and leaves
// `lines` on the first line that is not a comment, if there is one.
std::optional<absl::StatusOr<RationalMatrix>> ReadHeaded(LineReader& lines) {
  while (lines.Next(/*comments_too=*/true)) {
    if (AtMatrixMarket(lines)) return ReadMatrixMarket(lines);
    const std::string_view first = lines.words()[0];
    for (const std::string_view magic :
         {"\x1f\x8b", "\xfd\x37zXZ", "BZh", "\x28\xb5\x2f\xfd", "PK\x03\x04"}) {
      if (first.starts_with(magic))
        return lines.Error("the file is compressed: unpack it first");
    }
    if (first.starts_with("\xff\xfe") || first.starts_with("\xfe\xff")) {
      return lines.Error("the file is in UTF-16: save it as UTF-8");
    }
    if (first[0] == '%' || first[0] == '#') continue;
    if (AtSms(lines)) return ReadSms(lines);
    break;
  }
  return std::nullopt;
}

absl::StatusOr<RationalMatrix> ReadPlainRows(LineReader& lines, size_t rows) {
  RationalMatrix::Builder builder(rows, PlainColumns(lines));
  internal::Number number;
  LACUNA_RETURN_IF_ERROR(ForEachPlainValue(
      lines, rows, [&](size_t i, size_t j, std::string_view word) {
        LACUNA_RETURN_IF_ERROR(number.Parse(word));
        number.AddTo(builder, i, j);
        return absl::OkStatus();
      }));
  return std::move(builder).Build();
}

}  // namespace

absl::StatusOr<RationalMatrix> ParseMatrix(std::string_view text,
                                           std::string_view name) {
  LineReader lines(text, name);
  if (auto matrix = ReadHeaded(lines)) return *std::move(matrix);
  return lines.Error(
      lines.words().empty()
          ? "the file is empty, or has only comments"
          : "unknown format: expected a '%%MatrixMarket' banner, or the SMS "
            "header 'ROWS COLUMNS M'");
}

absl::StatusOr<RationalMatrix> ParseVectors(std::string_view text,
                                            std::string_view name,
                                            size_t rows) {
  LineReader lines(text, name);
  auto matrix = ReadHeaded(lines);
  if (!matrix) return ReadPlainRows(lines, rows);
  if (matrix->ok() && (*matrix)->rows() != rows) {
    LineReader size_line(text, name);
    size_line.Next();
    return size_line.Error(absl::StrCat("the matrix has ", (*matrix)->rows(),
                                        " rows, but ", rows, " are needed"));
  }
  return *std::move(matrix);
}

absl::StatusOr<RationalMatrix> ReadMatrix(const std::string& path) {
  LACUNA_ASSIGN_OR_RETURN(const std::string text,
                          internal::ReadWholeFile(path));
  return ParseMatrix(text, path);
}

absl::StatusOr<RationalMatrix> ReadVectors(const std::string& path,
                                           size_t rows) {
  LACUNA_ASSIGN_OR_RETURN(const std::string text,
                          internal::ReadWholeFile(path));
  return ParseVectors(text, path, rows);
}

}  // namespace lacuna
