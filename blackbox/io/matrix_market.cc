#include "lacuna/blackbox/io/matrix_market.h"

#include <string>
#include <utility>

#include "absl/strings/ascii.h"
#include "absl/strings/str_cat.h"
#include "lacuna/blackbox/io/number.h"
#include "lacuna/field/status_macros.h"

namespace lacuna::internal {
namespace {

enum class Symmetry { kGeneral, kSymmetric, kSkew };

struct Header {
  bool coordinate = false;
  bool pattern = false;
  bool integer = false;
  Symmetry symmetry = Symmetry::kGeneral;
  size_t rows = 0;
  size_t cols = 0;
  size_t entries = 0;
};

std::string Lower(std::string_view word) {
  return absl::AsciiStrToLower(std::string(word));
}

absl::Status ReadBanner(const LineReader& lines, Header& header) {
  const auto& words = lines.words();
  if (words.size() != 5 || Lower(words[1]) != "matrix") {
    return lines.Error(
        "the banner must read '%%MatrixMarket matrix FORMAT FIELD SYMMETRY'");
  }
  const std::string format = Lower(words[2]);
  const std::string field = Lower(words[3]);
  const std::string symmetry = Lower(words[4]);
  header.coordinate = format == "coordinate";
  if (!header.coordinate && format != "array") {
    return lines.Error(absl::StrCat("the format ", Quote(words[2]),
                                    " is neither coordinate nor array"));
  }
  if (field == "complex") {
    return lines.Error("complex matrices are not supported");
  }
  header.pattern = field == "pattern";
  header.integer = field == "integer" || field == "unsigned-integer";
  if (!header.pattern && !header.integer && field != "real" &&
      field != "double" && field != "rational") {
    return lines.Error(
        absl::StrCat("the field ", Quote(words[3]),
                     " is not integer, real, rational or pattern"));
  }
  if (header.pattern && !header.coordinate) {
    return lines.Error("a pattern needs the coordinate format");
  }
  if (symmetry == "symmetric" || symmetry == "hermitian") {
    header.symmetry = Symmetry::kSymmetric;
  } else if (symmetry == "skew-symmetric" || symmetry == "skew") {
    header.symmetry = Symmetry::kSkew;
  } else if (symmetry != "general") {
    return lines.Error(
        absl::StrCat("the symmetry ", Quote(words[4]),
                     " is not general, symmetric or skew-symmetric"));
  }
  return absl::OkStatus();
}

absl::Status ReadSizes(LineReader& lines, Header& header) {
  if (!lines.Next() || lines.words().size() != (header.coordinate ? 3 : 2)) {
    return lines.Error(header.coordinate
                           ? "expected the size line 'ROWS COLUMNS ENTRIES'"
                           : "expected the size line 'ROWS COLUMNS'");
  }
  LACUNA_ASSIGN_OR_RETURN(header.rows,
                          lines.Count(0, "row count", kMaxDimension));
  LACUNA_ASSIGN_OR_RETURN(header.cols,
                          lines.Count(1, "column count", kMaxDimension));
  const size_t n = header.rows;
  if (header.symmetry != Symmetry::kGeneral && n != header.cols) {
    return lines.Error("a symmetric or skew-symmetric matrix must be square");
  }
  if (header.coordinate) {
    LACUNA_ASSIGN_OR_RETURN(header.entries,
                            lines.Count(2, "entry count", INT64_MAX));
  } else if (header.symmetry == Symmetry::kGeneral) {
    header.entries = n * header.cols;
  } else {
    header.entries =
        n * (n + 1) / 2 - (header.symmetry == Symmetry::kSkew ? n : 0);
  }
  return absl::OkStatus();
}

class EntryReader {
 public:
  EntryReader(LineReader& lines, const Header& header)
      : lines_(lines),
        header_(header),
        builder_(header.rows, header.cols),
        row_(FirstStoredRow(0)) {}

  absl::StatusOr<RationalMatrix> ReadAll() && {
    for (size_t k = 0; k < header_.entries; ++k) {
      if (!lines_.Next()) {
        return lines_.Error(absl::StrCat("the file ends after ", k, " of its ",
                                         header_.entries, " entries"));
      }
      LACUNA_RETURN_IF_ERROR(header_.coordinate ? ReadCoordinate()
                                                : ReadArrayEntry());
    }
    if (lines_.Next()) {
      return lines_.Error(absl::StrCat("more entries than the ",
                                       header_.entries,
                                       " that the size line gives"));
    }
    return std::move(builder_).Build();
  }

 private:
  size_t FirstStoredRow(size_t column) const {
    if (header_.symmetry == Symmetry::kGeneral) return 0;
    return column + (header_.symmetry == Symmetry::kSkew);
  }

  absl::Status WrongWordCount(const char* expected) const {
    return lines_.Error(absl::StrCat("expected ", expected,
                                     ", but the line has ",
                                     lines_.words().size(), " words"));
  }

  absl::Status ReadArrayEntry() {
    if (lines_.words().size() != 1) return WrongWordCount("one value");
    if (row_ == header_.rows) row_ = FirstStoredRow(++column_);
    return Store(row_++, column_, lines_.words()[0]);
  }

  absl::Status ReadCoordinate() {
    if (lines_.words().size() != (header_.pattern ? 2 : 3)) {
      return WrongWordCount(header_.pattern ? "'ROW COLUMN'"
                                            : "'ROW COLUMN VALUE'");
    }
    LACUNA_ASSIGN_OR_RETURN(const size_t i,
                            lines_.Index(0, "row", header_.rows));
    LACUNA_ASSIGN_OR_RETURN(const size_t j,
                            lines_.Index(1, "column", header_.cols));
    below_ |= i > j;
    above_ |= i < j;
    if (header_.symmetry != Symmetry::kGeneral && below_ && above_) {
      return lines_.Error(
          "entries on both sides of the diagonal: a symmetric or "
          "skew-symmetric "
          "file lists one triangle, and a 'general' one both");
    }
    return Store(i, j, header_.pattern ? "1" : lines_.words()[2]);
  }

  absl::Status Store(size_t i, size_t j, std::string_view word) {
    if (const absl::Status status = number_.Parse(word); !status.ok()) {
      return lines_.Error(status);
    }
    if (header_.integer && !number_.is_integer()) {
      return lines_.Error(absl::StrCat(
          Quote(word), " is not an integer, but the banner says 'integer'"));
    }
    const bool skew = header_.symmetry == Symmetry::kSkew;
    if (skew && i == j && !number_.is_zero()) {
      return lines_.Error("a skew-symmetric matrix has a zero diagonal");
    }
    number_.AddTo(builder_, i, j);
    if (header_.symmetry != Symmetry::kGeneral && i != j) {
      if (skew) number_.Negate();
      number_.AddTo(builder_, j, i);
    }
    return absl::OkStatus();
  }

  LineReader& lines_;
  const Header header_;
  RationalMatrix::Builder builder_;
  Number number_;
  size_t row_;  // With column_, where an array's next value goes.
  size_t column_ = 0;
  bool below_ = false;  // Whether an entry below the diagonal was seen.
  bool above_ = false;
};

}  // namespace

bool AtMatrixMarket(const LineReader& lines) {
  // A mistyped banner must get an error, and not pass for a comment.
  std::string start;
  for (size_t i = 0; i < 3 && i < lines.words().size(); ++i)
    start += Lower(lines.words()[i].substr(0, 32));
  const size_t text = start.find_first_not_of('%');
  if (text == 0 || text == std::string::npos ||
      start.compare(text, 12, "matrixmarket") != 0)
    return false;
  return text > 1 || lines.words()[0].size() > 1 || lines.words().size() == 6;
}

absl::StatusOr<RationalMatrix> ReadMatrixMarket(LineReader& lines) {
  Header header;
  LACUNA_RETURN_IF_ERROR(ReadBanner(lines, header));
  LACUNA_RETURN_IF_ERROR(ReadSizes(lines, header));
  return EntryReader(lines, header).ReadAll();
}

}  // namespace lacuna::internal
