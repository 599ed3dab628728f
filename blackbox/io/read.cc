#include "lacuna/blackbox/io/read.h"

#include <cerrno>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <optional>
#include <system_error>
#include <utility>

#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/io/line_reader.h"
#include "lacuna/blackbox/io/matrix_market.h"
#include "lacuna/blackbox/io/number.h"
#include "lacuna/blackbox/io/sms.h"
#include "lacuna/field/status_macros.h"

namespace lacuna {
namespace {

using internal::LineReader;

struct FileCloser {
  void operator()(FILE* file) const { std::fclose(file); }
};

absl::StatusOr<std::string> ReadFile(const std::string& path) {
  const auto failure = [&] {
    return absl::NotFoundError(absl::StrCat(
        path, ": cannot read it: ", std::generic_category().message(errno)));
  };
  const std::unique_ptr<FILE, FileCloser> file(std::fopen(path.c_str(), "rb"));
  if (file == nullptr) return failure();
  std::string text;
  std::error_code unknown;  // A pipe has no size.
  const auto size = std::filesystem::file_size(path, unknown);
  if (!unknown) text.reserve(size);
  char chunk[1 << 16];
  for (size_t count = sizeof chunk; count == sizeof chunk;) {
    count = std::fread(chunk, 1, sizeof chunk, file.get());
    text.append(chunk, count);
  }
  if (std::ferror(file.get())) return failure();
  return text;
}

// Reads a format that names itself. Otherwise it returns nothing, and leaves
// `lines` on the first line that is not a comment, if there is one.
std::optional<absl::StatusOr<RationalMatrix>> ReadHeaded(LineReader& lines) {
  while (lines.Next(/*comments_too=*/true)) {
    if (AtMatrixMarket(lines)) return ReadMatrixMarket(lines);
    const std::string_view first = lines.words()[0];
    if (first.starts_with("\x1f\x8b")) {
      return lines.Error("the file is compressed: unpack it with gunzip");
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
  const size_t cols = std::max<size_t>(lines.words().size(), 1);
  RationalMatrix::Builder builder(rows, cols);
  internal::Number number;
  size_t row = 0;
  for (; !lines.words().empty(); lines.Next(), ++row) {
    if (lines.words().size() != cols) {
      return lines.Error(absl::StrCat("this row has ", lines.words().size(),
                                      " values, but the first has ", cols));
    }
    for (size_t j = 0; j < cols; ++j) {
      if (const absl::Status status = number.Parse(lines.words()[j]);
          !status.ok()) {
        return lines.Error(status);
      }
      number.AddTo(builder, row, j);
    }
    if (row == rows) {
      return lines.Error(absl::StrCat("more rows than the ", rows, " needed"));
    }
  }
  if (row < rows) {
    return lines.Error(absl::StrCat("the file ends after ", row, " rows, but ",
                                    rows, " are needed"));
  }
  return std::move(builder).Build();
}

}  // namespace

absl::StatusOr<RationalMatrix> ParseMatrix(std::string_view text,
                                           std::string_view name) {
  LineReader lines(text, name);
  if (auto matrix = ReadHeaded(lines)) return *std::move(matrix);
  return lines.Error(
      lines.words().empty()
          ? "the file is empty"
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
  LACUNA_ASSIGN_OR_RETURN(const std::string text, ReadFile(path));
  return ParseMatrix(text, path);
}

absl::StatusOr<RationalMatrix> ReadVectors(const std::string& path,
                                           size_t rows) {
  LACUNA_ASSIGN_OR_RETURN(const std::string text, ReadFile(path));
  return ParseVectors(text, path, rows);
}

}  // namespace lacuna
